// SPDX-License-Identifier: GPL-2.0-only
/* Running text, in the page's font or typeset. */

#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"
#include "typeset.h"

/* A text that is ready to be shown */
struct copy {
	const struct page *page;
	struct row *rows;	/* as wrapped, or for typesetting the lines */
	size_t count;
	int size;		/* if it is typeset */
};

static struct row whole_text(const struct copy *copy)
{
	const struct row *last = &copy->rows[copy->count - 1];

	return (struct row){ copy->rows->text, last->text + last->length - copy->rows->text };
}

static bool fits(const struct copy *copy, int size)
{
	const struct display *display = copy->page->display;
	int lines;

	typeset_size(size, true);
	lines = typeset(whole_text(copy), BREAK_BETWEEN_WORDS, display->width);
	for (int line = 0; line < lines; line++)
		if ((line + 1) * size > display->height || typeset_width(line) > display->width)
			return false;
	return true;
}

/* With @only_end, letters that have scrolled off the glass do not count. */
static struct copy prepare(const struct style *style, const wchar_t *text, bool only_end)
{
	const struct page *page = &style->page;
	struct copy copy = { .page = page, .size = style->size };

	if (!copy.size) {
		size_t first;

		copy.rows = wrap(page->font, text, page->columns, &copy.count);
		first = only_end ? copy.count - MIN(copy.count, page->rows) : 0;
		if (!typeset_has(find_lacking(style, copy.rows + first, copy.count - first)))
			return copy;
		free_rows(copy.rows);
		copy.size = SCRIPT_SIZE;
	}

	copy.rows = split_lines(text, &copy.count);
	if (copy.size != SIZE_FIT) {
		typeset_size(copy.size, false);
		return copy;
	}

	copy.size = page->display->height;
	while (!fits(&copy, copy.size) && copy.size > LEAST_FITTED)
		copy.size--;
	return copy;
}

/* The start of @text, or its end. Returns how many characters that leaves behind. */
static size_t show_typeset(const struct copy *copy, struct row text, bool end)
{
	struct canvas canvas = blank_canvas(copy->page->display);
	int lines = typeset(text, BREAK_ANYWHERE, canvas.width);
	int shown = MIN(lines, canvas.height / copy->size), first = end ? lines - shown : 0;

	for (int line = first; line < first + shown; line++)
		typeset_draw(&canvas, line,
			     typeset_runs_leftwards(line) ? canvas.width - typeset_width(line) : 0,
			     (line - first) * copy->size);
	show_canvas(copy->page->display, &canvas);
	return typeset_start_of(first + shown);
}

/* Returns where the next screenful begins, or 0 after the last. */
static size_t show_from(const struct copy *copy, size_t at)
{
	struct row text = whole_text(copy);

	if (copy->size) {
		at += show_typeset(copy, (struct row){ text.text + at, text.length - at }, false);
		return at < text.length ? at : 0;
	}

	show_rows(copy->page, copy->rows + at, MIN(copy->count - at, copy->page->rows));
	at += copy->page->rows;
	return at < copy->count ? at : 0;
}

void show_screenfuls(const struct style *style, const wchar_t *text, long delay_ms, bool loop)
{
	struct timespec delay = timespec_of(delay_ms);
	struct copy copy = prepare(style, text, false);
	size_t at = 0;

	while ((at = show_from(&copy, at)) || loop)
		nanosleep(&delay, NULL);
}

void show_end(const struct style *style, const wchar_t *text)
{
	struct copy copy = prepare(style, text, true);
	struct row whole = whole_text(&copy);
	size_t kept = MIN(whole.length, TYPESET_MOST);

	if (copy.size)
		show_typeset(&copy, (struct row){ whole.text + whole.length - kept, kept }, true);
	else
		show_from(&copy, copy.count - MIN(copy.count, style->page.rows));
	free_rows(copy.rows);
}
