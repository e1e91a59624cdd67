// SPDX-License-Identifier: GPL-2.0-only
/* A character display's next frame: from the screen, from a splash, or for a kernel panic. */

#include <linux/jhash.h>

#include "text.h"

#define GLYPH_ESCAPE	"\033[LG"
#define PANIC_TITLE	"Kernel panic"

/*
 * A splash is a message, which glyph definitions as on /dev/lcdN may precede.
 * Put those into @screen. Returns their size, or -EINVAL if one is malformed.
 */
static int render_splash_glyphs(const struct text_panel *panel, struct text_screen *screen,
				const char *bytes, size_t size)
{
	const size_t prefix = strlen(GLYPH_ESCAPE);
	size_t at = 0;

	while (size - at > prefix && !memcmp(bytes + at, GLYPH_ESCAPE, prefix)) {
		const char *glyph = bytes + at + prefix;
		const char *end = memchr(glyph, ';', size - at - prefix);

		if (!end || !winstar_text_define_glyph(panel, screen, glyph, end - glyph))
			return -EINVAL;
		at = end + 1 - bytes;
	}

	return at;
}

int winstar_text_check_splash(struct winstar_lcd *lcd, const u8 *bytes, size_t size, bool appended)
{
	const struct text_panel *panel = &to_winstar_text(lcd)->panel;
	struct text_screen scratch = { };
	unsigned int lines;
	int start;

	start = render_splash_glyphs(panel, &scratch, bytes, size);
	if (start < 0)
		return start;

	lines = winstar_text_count_lines(bytes + start, size - start);
	if (start > TEXT_MESSAGE_MAX || size - start > TEXT_MESSAGE_MAX || lines > panel->rows)
		return -EMSGSIZE;

	return lines > 0;
}

/* Start the worker's copy afresh: blank, on, with no cursor and nothing scrolling. */
static struct text_view render_blank_view(struct text_snapshot *copy, ktime_t now)
{
	struct text_view view = { &copy->panel, &copy->screen, &copy->lines, now };

	copy->screen = (struct text_screen) {
		.modes = { .on = true, .two_lines = copy->panel.rows > 1 },
	};
	memset(&copy->lines, 0, offsetof(struct text_long_lines, cells));
	winstar_text_set_rows(&view, 0, "", 0);

	return view;
}

static void render_copy_splash(struct text_snapshot *copy, const struct winstar_splash *splash)
{
	struct text_view view = render_blank_view(copy, splash->since);
	int start = render_splash_glyphs(&copy->panel, &copy->screen, splash->bytes, splash->size);

	winstar_text_set_rows(&view, 0, splash->bytes + start, splash->size - start);
}

static void render_copy_screen(struct text_snapshot *copy, const struct winstar_text *text)
{
	lockdep_assert_held(&text->lock);

	copy->screen = text->screen;
	memcpy(&copy->lines, &text->lines,
	       offsetof(struct text_long_lines, cells) + text->lines.used * sizeof(u32));
}

/* A hash of what can be seen. A line that scrolls has the same hash at every step. */
static u32 render_hash(const struct text_snapshot *copy)
{
	const struct text_screen *screen = &copy->screen;
	u32 hash = jhash(&screen->modes, sizeof(screen->modes), screen->shift);

	if (screen->modes.cursor || screen->modes.blink)
		hash = jhash_2words(screen->cursor_x, screen->cursor_y, hash);

	for (int row = 0; row < copy->panel.rows; row++) {
		const struct text_long_line *line = &copy->lines.rows[row];

		if (line->length)
			hash = jhash_1word(line->hash, hash);
		else
			hash = jhash2(screen->cells[row], copy->panel.columns, hash);
	}

	return jhash(screen->glyphs, sizeof(screen->glyphs), hash);
}

static void render_yield(struct text_fallback *fallback)
{
	struct winstar_text *text = container_of(fallback, struct winstar_text, slots.fallback);

	winstar_budget_use_cpu(&text->lcd.budget, 0);
}

/* Draw the long lines as they now stand, and ask for a refresh at their next step. */
static void render_scroll(struct winstar_text *text)
{
	struct text_view view = { &text->copy.panel, &text->copy.screen, &text->copy.lines };
	unsigned int step_ms = READ_ONCE(text->scroll_step_ms);
	struct text_ticker *tickers = text->slots.fallback.tickers;
	s64 too_soon_ns = winstar_frame_ns(&text->lcd.worker) - (s64)step_ms * NSEC_PER_MSEC;
	ktime_t next;

	view.now = ktime_get();
	next = winstar_text_scroll(&view, step_ms);

	memset(tickers, 0, sizeof(text->slots.fallback.tickers));
	if (next == KTIME_MAX)
		return;

	winstar_text_list_tickers(&view, tickers);
	/* If the steps come faster than max_fps allows, some are left out. */
	winstar_refresh_at(&text->lcd, next + max_t(s64, too_soon_ns, 0));
}

bool winstar_text_render_wanted(struct winstar_lcd *lcd, const struct winstar_splash *splash)
{
	struct winstar_text *text = to_winstar_text(lcd);
	struct text_snapshot *copy = &text->copy;
	u32 last_hash = text->hash;

	/* A writer may hold the lock for long, and other displays must not wait for that. */
	winstar_budget_release(&lcd->budget);
	mutex_lock(&text->lock);
	copy->panel = text->panel;
	if (!splash)
		render_copy_screen(copy, text);
	mutex_unlock(&text->lock);

	winstar_budget_use_cpu(&lcd->budget, 0);
	if (splash)
		render_copy_splash(copy, splash);
	render_scroll(text);

	text->slots.fallback.yield = render_yield;
	winstar_text_render(&copy->panel, &copy->screen, &text->slots, &text->frame);

	text->hash = render_hash(copy);
	return text->hash != last_hash;
}

/* The title, and then as much of the reason as fits. The worker will never run again. */
void winstar_text_render_panic(struct winstar_text *text, const char *reason)
{
	struct text_snapshot *copy = &text->copy;
	size_t left = strcspn(reason, "\n");
	struct text_view view;

	copy->panel = text->panel;
	view = render_blank_view(copy, 0);
	winstar_text_set_row(&view, 0, PANIC_TITLE, strlen(PANIC_TITLE));

	for (int row = 1; row < copy->panel.rows; row++) {
		size_t size = min_t(size_t, left, copy->panel.columns);

		winstar_text_set_row(&view, row, reason, size);
		reason += size;
		left -= size;
	}

	memset(&text->slots, 0, sizeof(text->slots));
	winstar_text_render(&copy->panel, &copy->screen, &text->slots, &text->frame);
}
