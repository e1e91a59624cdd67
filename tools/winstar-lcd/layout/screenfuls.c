// SPDX-License-Identifier: GPL-2.0-only
/* Running text, in the page's font or typeset. */

#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"
#include "typeset.h"

/* A text that is ready to be shown */
struct pages {
	const struct page *page;
	struct row *rows;	/* as wrapped, or for typesetting the lines */
	size_t count;
	int size;		/* if it is typeset */
};

static struct row whole_text(const struct pages *pages)
{
	const struct row *last = &pages->rows[pages->count - 1];

	return (struct row){ pages->rows->text, last->text + last->length - pages->rows->text };
}

static bool fits(const struct pages *pages, int size)
{
	const struct display *display = pages->page->display;
	int lines;

	typeset_size(size, true);
	lines = typeset(whole_text(pages), BREAK_BETWEEN_WORDS, display->width);
	for (int line = 0; line < lines; line++)
		if ((line + 1) * size > display->height || typeset_width(line) > display->width)
			return false;
	return true;
}

/* With @only_end, letters that have scrolled off the glass do not count. */
static struct pages prepare(const struct style *style, const wchar_t *text, bool only_end)
{
	const struct page *page = &style->page;
	struct pages pages = { .page = page, .size = style->size };

	if (!pages.size) {
		size_t first;

		pages.rows = wrap(page->font, text, page->columns, &pages.count);
		first = only_end ? pages.count - MIN(pages.count, page->rows) : 0;
		if (!typeset_has(find_lacking(style, pages.rows + first, pages.count - first)))
			return pages;
		free_rows(pages.rows);
		pages.size = SCRIPT_SIZE;
	}

	pages.rows = split_lines(text, &pages.count);
	if (pages.size != SIZE_FIT) {
		typeset_size(pages.size, false);
		return pages;
	}

	pages.size = page->display->height;
	while (!fits(&pages, pages.size) && pages.size > LEAST_FITTED)
		pages.size--;
	return pages;
}

/* Show the first screenful of @text, or with @end the last. Returns where the next begins. */
static size_t show_typeset(const struct pages *pages, struct row text, bool end)
{
	struct canvas canvas = blank_canvas(pages->page->display);
	int lines = typeset(text, BREAK_ANYWHERE, canvas.width);
	int shown = MIN(lines, canvas.height / pages->size), first = end ? lines - shown : 0;

	for (int line = first; line < first + shown; line++)
		typeset_draw(&canvas, line,
			     typeset_runs_leftwards(line) ? canvas.width - typeset_width(line) : 0,
			     (line - first) * pages->size);
	show_canvas(pages->page->display, &canvas);
	return typeset_start_of(first + shown);
}

/* Returns where the next screenful begins, or 0 after the last. */
static size_t show_from(const struct pages *pages, size_t at)
{
	struct row text = whole_text(pages);

	if (pages->size) {
		at += show_typeset(pages, (struct row){ text.text + at, text.length - at }, false);
		return at < text.length ? at : 0;
	}

	show_rows(pages->page, pages->rows + at, MIN(pages->count - at, pages->page->rows));
	at += pages->page->rows;
	return at < pages->count ? at : 0;
}

void show_screenfuls(const struct style *style, const wchar_t *text, long delay_ms, bool loop)
{
	struct timespec delay = timespec_of(delay_ms);
	struct pages pages = prepare(style, text, false);
	size_t at = 0;

	while ((at = show_from(&pages, at)) || loop) {
		do
			nanosleep(&delay, NULL);
		while (loop && console_is_in_use(style->page.display));
	}
}

void show_end(const struct style *style, const wchar_t *text)
{
	struct pages pages = prepare(style, text, true);
	struct row whole = whole_text(&pages);
	size_t kept = MIN(whole.length, TYPESET_MOST);

	if (pages.size)
		show_typeset(&pages, (struct row){ whole.text + whole.length - kept, kept }, true);
	else
		show_from(&pages, pages.count - MIN(pages.count, style->page.rows));
	free_rows(pages.rows);
}
