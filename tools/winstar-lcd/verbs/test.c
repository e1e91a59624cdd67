// SPDX-License-Identifier: GPL-2.0-only
/* The test command: pictures in which a wiring fault is plain to see. */

#include <errno.h>
#include <stdio.h>

#include "../../lib/device.h"
#include "../common/display.h"
#include "../common/util.h"
#include "verbs.h"

/* The first five differ from '@' in one data line each; the digits set DB5. */
#define DATA_LINES	"ABDHP 0123456789"
/* Not UTF-8, so they reach the glass as they are. Each ROM has others there. */
#define ROM_CODES	"\xe0\xe2\xe4"

static void test_characters(const struct display *display)
{
	const char *text = format("%.*s", display->width, DATA_LINES);

	if (display->height == 1)
		text = format("%.4s" ROM_CODES ".", text);
	else
		text = format("%s\nROM " ROM_CODES ".", text);
	for (int row = 3; row <= display->height; row++)
		text = format("%s\nrow %d", text, row);
	if (!send_message(display, text))
		errx(EXIT_FAILURE, "cannot write %s/message: %s%s", display->directory,
		     strerror(errno), access_advice(errno));

	printf("%s should start with \"%.*s\"%s.\n", display->name,
	       display->height == 1 ? 4 : display->width, DATA_LINES,
	       display->height > 2 ? " and number its lower rows" : "");
	puts("  Other letters, or none: data lines are swapped or loose.\n"
	     "  The three signs before the full stop tell the ROM:\n"
	     "    αβμ a00    àâä a02    βδζ 0b    áó¢ 0d    ДЩф cyrillic");
	printf("  To change it: %s rom=NAME\n", set_command(display));
}

static void draw_letter(struct canvas *canvas, int left, const unsigned char rows[7])
{
	int scale = canvas->height / 16;

	for (int y = 0; y < 7 * scale; y++)
		for (int x = 0; x < 5 * scale; x++)
			if (rows[y / scale] & 0x10 >> x / scale)
				draw_dot(canvas, left + x, 3 + y);
}

static void test_dots(const struct display *display)
{
	static const unsigned char l[] = { 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1f };
	static const unsigned char r[] = { 0x1e, 0x11, 0x11, 0x1e, 0x14, 0x12, 0x11 };
	struct canvas canvas = blank_canvas(display);
	int right = canvas.width - 1, bottom = canvas.height - 1;

	for (int x = 0; x <= right; x++) {
		draw_dot(&canvas, x, 0);
		draw_dot(&canvas, x, bottom);
		/* A byte is a column of eight dots, so a slope uses each line in turn. */
		draw_dot(&canvas, x, canvas.height / 2 + 1 + x % (canvas.height / 2 - 3));
	}
	for (int y = 0; y <= bottom; y++) {
		draw_dot(&canvas, 0, y);
		draw_dot(&canvas, right, y);
	}
	draw_letter(&canvas, 4, l);
	draw_letter(&canvas, canvas.width / 2 + 4, r);
	show_canvas(display, &canvas);

	printf("%s should show L and then R over straight slopes, in a closed frame.\n",
	       display->name);
	puts("  R before L: the halves are swapped (CS1 and CS2, or E1 and E2).\n"
	     "  Kinks in the slopes: data lines are swapped.\n"
	     "  A mirrored letter, on a SED1520: 'enable --keep' with mirror_left or mirror_right.");
}

int command_test(const struct options *options, char **words)
{
	for (struct display *display = choose_display(options->display, true); display;
	     display = display->next) {
		if (display->graphic)
			test_dots(display);
		else
			test_characters(display);
	}
	return EXIT_SUCCESS;
}
