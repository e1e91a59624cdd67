// SPDX-License-Identifier: GPL-2.0-only
/* The test command: pictures in which a wiring fault is plain to see. */

#include <errno.h>
#include <stdio.h>

#include "../../lib/device.h"
#include "../common/display.h"
#include "../common/util.h"
#include "../settings/settings.h"
#include "verbs.h"

static struct {
	const char *display;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ }
};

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
	puts("  Other letters, or none: data lines are swapped or loose.");
	/* An OLED has whichever table the driver selects. */
	if (among(read_value(display->directory, "rom") ?: "", OLED_ROMS ", " WIDE_OLED_ROMS))
		return;

	puts("  The three signs before the full stop tell the ROM:\n"
	     "    αβμ a00    àâä a02    βδζ 0b    áó¢ 0d    ДЩф cyrillic");
	printf("  To change it: %s rom=NAME\n", set_command(display));
}

/* The chips follow one another along the glass's long side, whether it lies or stands. */
struct pattern {
	struct canvas canvas;
	int breadth;
	bool portrait;
};

static void mark(struct pattern *pattern, int along, int across)
{
	draw_dot(&pattern->canvas, pattern->portrait ? across : along,
		 pattern->portrait ? along : across);
}

static void draw_letter(struct pattern *pattern, int along, const unsigned char rows[7])
{
	int scale = pattern->breadth / 16;
	int left = pattern->portrait ? 3 : along, top = pattern->portrait ? along : 3;

	for (int y = 0; y < 7 * scale; y++)
		for (int x = 0; x < 5 * scale; x++)
			if (rows[y / scale] & 0x10 >> x / scale)
				draw_dot(&pattern->canvas, left + x, top + y);
}

static void test_dots(const struct display *display)
{
	static const unsigned char l[] = { 0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1f };
	static const unsigned char r[] = { 0x1e, 0x11, 0x11, 0x1e, 0x14, 0x12, 0x11 };
	int length = MAX(display->width, display->height);
	int breadth = MIN(display->width, display->height);
	struct pattern pattern = { blank_canvas(display), breadth, length > display->width };

	draw_frame(&pattern.canvas, 0, 0, display->width, display->height, 1);
	/* A byte is eight dots across the glass, so a slope uses each line in turn. */
	for (int along = 0; along < length; along++)
		mark(&pattern, along, breadth / 2 + 1 + along % (breadth / 2 - 3));
	draw_letter(&pattern, 4, l);
	draw_letter(&pattern, length / 2 + 4, r);
	show_canvas(display, &pattern.canvas);

	printf("%s should show L and then R %s straight slopes, in a closed frame.\n",
	       display->name, pattern.portrait ? "beside" : "over");
	puts("  R before L: the halves are swapped (CS1 and CS2, or E1 and E2).\n"
	     "  Kinks in the slopes: data lines are swapped.\n"
	     "  A mirrored letter, on a SED1520: 'enable --keep' with mirror_left or mirror_right.");
}

static int command_test(char **words)
{
	for (struct display *display = choose_display(given.display, true); display;
	     display = display->next) {
		if (display->graphic)
			test_dots(display);
		else
			test_characters(display);
	}
	return EXIT_SUCCESS;
}

const struct verb test_verb = {
	.name = "test",
	.summary = "show a pattern that exposes wiring faults",
	.options = options,
	.run = command_test,
};
