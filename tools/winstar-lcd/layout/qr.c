// SPDX-License-Identifier: GPL-2.0-only
/* A QR code in a square at the left of the glass, or at the top of one that stands on end. */

#include "../common/codecs.h"
#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"

/* Between the square and the rows, in dots */
#define GAP			2
/* On each side, in modules. The standard's four would halve most codes on so small a glass. */
#define LEAST_QUIET_ZONE	1
/* No code that fits any glass holds as many bytes. */
#define MOST_TEXT		1024

static int side_of(const struct display *display)
{
	return MIN(display->width, display->height);
}

/* The dots for each module; 0 if it cannot fit */
static int scale_of(struct qr_code code, int side)
{
	return code.width ? side / (code.width + 2 * LEAST_QUIET_ZONE) : 0;
}

static struct qr_code encode(const char *text, int level)
{
	return CODEC(winstar_qr_encoder, "libqrencode")->encode(text, level);
}

static noreturn void refuse_length(const struct display *display, const char *text)
{
	int fitting = 0, too_long = MIN(strlen(text), MOST_TEXT);

	while (fitting + 1 < too_long) {
		int middle = (fitting + too_long) / 2;

		if (scale_of(encode(format("%.*s", middle, text), 0), side_of(display)))
			fitting = middle;
		else
			too_long = middle;
	}
	errx(EXIT_USAGE, "a QR code on %s can hold %d bytes of this text, which has %zu",
	     display->name, fitting, strlen(text));
}

/* The smallest code, with as much error correction as that has room for */
static struct qr_code choose_code(const struct display *display, const char *text)
{
	struct qr_code code = strlen(text) < MOST_TEXT ? encode(text, 0) : (struct qr_code){ };

	if (!scale_of(code, side_of(display)))
		refuse_length(display, text);

	for (int level = 1; level < QR_LEVELS; level++) {
		struct qr_code safer = encode(text, level);

		if (safer.width == code.width)
			code = safer;
	}
	return code;
}

static void draw_code(struct canvas *canvas, const struct display *display, const char *text)
{
	struct qr_code code = choose_code(display, text);
	int side = side_of(display), scale = scale_of(code, side);
	int margin = (side - scale * code.width) / 2;
	bool dark = draws_dark(display);

	if (!dark)
		draw_box(canvas, 0, 0, side, side);
	for (int y = 0; y < scale * code.width; y++)
		for (int x = 0; x < scale * code.width; x++)
			if (code.modules[y / scale * code.width + x / scale] & 1)
				canvas->dots[(margin + y) * canvas->width + margin + x] = dark;
}

const struct qr *make_qr(const struct display *display, const char *text)
{
	struct qr *qr = allocate(sizeof(*qr));

	if (!display->graphic)
		errx(EXIT_USAGE, "--qr is for graphic displays, and %s is none", display->name);
	if (!*text)
		errx(EXIT_USAGE, "--qr needs a text to encode");

	qr->display = display;
	qr->canvas = blank_canvas(display);
	draw_code(&qr->canvas, display, text);

	qr->beside = *display;
	if (display->width > display->height)
		qr->beside.width -= side_of(display) + GAP;
	else
		qr->beside.height = MAX(display->height - side_of(display) - GAP, 0);
	return qr;
}

void show_beside_qr(const struct qr *qr, const struct canvas *rows, int height)
{
	struct canvas canvas = qr->canvas;
	int left = canvas.width - rows->width;
	int top = canvas.height - rows->height + (left ? (rows->height - height) / 2 : 0);

	for (int y = 0; y < rows->height; y++)
		for (int x = 0; x < rows->width; x++)
			if (rows->dots[y * rows->width + x])
				draw_dot(&canvas, left + x, top + y);
	show_canvas(qr->display, &canvas);
}
