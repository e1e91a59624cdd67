// SPDX-License-Identifier: GPL-2.0-only
/* The picture of a kernel panic: a title and the reason, in a small font of our own. */

#include <linux/string.h>

#include "font.h"
#include "mono.h"

#define CELL_WIDTH	(MONO_FONT_WIDTH + 1)
#define PANIC_TITLE	"Kernel panic\n"

struct panic_pen {
	const struct mono_panel *panel;
	u8 *pixels;
	unsigned int left, top;
};

static void panic_draw_letter(struct panic_pen *pen, char letter)
{
	unsigned int pitch = mono_pitch(pen->panel, 1);
	const u8 *rows;

	if (letter < MONO_FONT_FIRST || letter > MONO_FONT_LAST)
		letter = '?';
	rows = winstar_mono_font[letter - MONO_FONT_FIRST];

	for (unsigned int y = 0; y < MONO_FONT_HEIGHT; y++) {
		for (unsigned int i = 0; i < MONO_FONT_WIDTH; i++) {
			unsigned int x = pen->left + i;

			if (rows[y] & BIT(MONO_FONT_WIDTH - 1 - i))
				pen->pixels[(pen->top + y) * pitch + x / 8] |= BIT(x % 8);
		}
	}
}

static void panic_draw_text(struct panic_pen *pen, const char *text)
{
	for (; *text; text++) {
		if (*text == '\n' || pen->left + MONO_FONT_WIDTH > mono_xres(pen->panel)) {
			pen->left = 0;
			pen->top += MONO_FONT_HEIGHT;
		}
		if (pen->top + MONO_FONT_HEIGHT > mono_yres(pen->panel))
			return;

		if (*text != '\n') {
			panic_draw_letter(pen, *text);
			pen->left += CELL_WIDTH;
		}
	}
}

/* Returns the picture, at one bit a pixel. */
const u8 *winstar_mono_draw_panic(const struct mono_panel *panel, const char *reason)
{
	/* Not the framebuffer, in which the console may still draw */
	static u8 pixels[MONO_MAX_WIDTH * sizeof(u64)];
	struct panic_pen pen = { .panel = panel, .pixels = pixels };

	memset(pixels, 0, sizeof(pixels));
	panic_draw_text(&pen, PANIC_TITLE);
	panic_draw_text(&pen, reason);

	return pixels;
}
