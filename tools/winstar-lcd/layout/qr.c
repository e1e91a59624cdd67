// SPDX-License-Identifier: GPL-2.0-only
/* A QR code in a square at the left of the glass, or at the top of one that stands on end. */

#include "../common/display.h"
#include "../common/util.h"
#include "layout.h"

/* Between the square and the rows, in dots */
#define GAP	2

static int side_of(const struct display *display)
{
	return MIN(display->width, display->height);
}

#ifdef WITH_LIBQRENCODE

#include <qrencode.h>

/* On each side, in modules. The standard's four would halve most codes on so small a glass. */
#define LEAST_QUIET_ZONE	1
/* No code that fits any glass holds as many bytes. */
#define MOST_TEXT		1024

/* The dots for each module; 0 if it cannot fit */
static int scale_of(const QRcode *code, int side)
{
	return code ? side / (code->width + 2 * LEAST_QUIET_ZONE) : 0;
}

static QRcode *encode(const char *text, QRecLevel level)
{
	return QRcode_encodeString(text, 0, level, QR_MODE_8, true);
}

static noreturn void refuse_length(const struct display *display, const char *text)
{
	int fitting = 0, too_long = MIN(strlen(text), MOST_TEXT);

	while (fitting + 1 < too_long) {
		int middle = (fitting + too_long) / 2;

		if (scale_of(encode(format("%.*s", middle, text), QR_ECLEVEL_L), side_of(display)))
			fitting = middle;
		else
			too_long = middle;
	}
	errx(EXIT_USAGE, "a QR code on %s can hold %d bytes of this text, which has %zu",
	     display->name, fitting, strlen(text));
}

/* The smallest code, with as much error correction as that has room for */
static const QRcode *choose_code(const struct display *display, const char *text)
{
	const QRcode *code = strlen(text) < MOST_TEXT ? encode(text, QR_ECLEVEL_L) : NULL;

	if (!scale_of(code, side_of(display)))
		refuse_length(display, text);

	for (QRecLevel level = QR_ECLEVEL_M; level <= QR_ECLEVEL_H; level++) {
		const QRcode *safer = encode(text, level);

		if (safer && safer->width == code->width)
			code = safer;
	}
	return code;
}

static void draw_code(struct canvas *canvas, const struct display *display, const char *text)
{
	const QRcode *code = choose_code(display, text);
	int side = side_of(display), scale = scale_of(code, side);
	int margin = (side - scale * code->width) / 2;
	bool dark = draws_dark(display);

	if (!dark)
		draw_box(canvas, 0, 0, side, side);
	for (int y = 0; y < scale * code->width; y++)
		for (int x = 0; x < scale * code->width; x++)
			if (code->data[y / scale * code->width + x / scale] & 1)
				canvas->dots[(margin + y) * canvas->width + margin + x] = dark;
}

#else

static void draw_code(struct canvas *canvas, const struct display *display, const char *text)
{
	errx(EXIT_FAILURE, "--qr needs libqrencode, and winstar-lcd was built without it");
}

#endif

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
