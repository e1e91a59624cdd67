// SPDX-License-Identifier: GPL-2.0-only
/* The show command: each argument as a row. */

#include "../common/display.h"
#include "../common/util.h"
#include "../layout/layout.h"
#include "verbs.h"

static struct {
	struct style_request style;
	struct rows_request rows;
	const char *row, *align, *seconds, *qr;
	const char **glyphs;
	size_t glyph_count;
} given;

static int parse_percent(const char *text)
{
	double percent;

	if (!parse_decimal(text, "%", &percent) || !(percent >= 0 && percent <= 100))
		errx(EXIT_USAGE, "--bar takes 0 to 100, not '%s'", text);
	return percent * FULL_BAR / 100 + 0.5;
}

static void add_bar(const char *value, size_t words_before)
{
	struct rows_request *request = &given.rows;

	request->bars = resize(request->bars, (request->bar_count + 1) * sizeof(struct bar));
	request->bars[request->bar_count++] = (struct bar){ parse_percent(value), words_before };
}

/* They are read later, when --encoding is known. */
static void keep_glyph(const char *value, size_t words_before)
{
	given.glyphs = resize(given.glyphs, (given.glyph_count + 1) * sizeof(*given.glyphs));
	given.glyphs[given.glyph_count++] = value;
}

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.style.display),
	{ "row", 0, "N", "begin at row N, and leave the others alone", .text = &given.row },
	{ "align", 0, "WHERE", "left, center or right", .text = &given.align },
	{ "bar", 0, "PERCENT", "add a bar after the row that this follows", .add = add_bar },
	{ "big", 0, NULL, "figures at the full height, such as -21.5°C", .flag = &given.rows.big },
	{ "qr", 0, "TEXT", "a QR code, with the rows beside it", .text = &given.qr },
	FOR_OPTION(&given.seconds),
	{ "scroll", 0, NULL, "graphic displays: stay, and scroll the long rows",
	  .flag = &given.rows.scroll },
	{ "glyph", 0, "CHARACTER=ROWS", "draw that character with these 8 rows of 5 dots",
	  .add = keep_glyph },
	ENCODING_OPTION(&given.rows.encoding),
	FONT_OPTION(&given.style.font),
	SIZE_OPTION(&given.style.size),
	{ }
};

static enum align parse_align(const char *text)
{
	if (!text || among(text, "left"))
		return ALIGN_LEFT;
	if (among(text, "center centre"))
		return ALIGN_CENTER;
	if (!among(text, "right"))
		errx(EXIT_USAGE, "--align takes left, center or right, not '%s'", text);
	return ALIGN_RIGHT;
}

/* The first of the options for a text that is given, or NULL */
static const char *text_option(void)
{
	if (given.rows.align != ALIGN_LEFT)
		return "align";
	if (given.rows.encoding)
		return "encoding";
	if (given.rows.scroll)
		return "scroll";
	return given.glyph_count ? "glyph" : NULL;
}

static int show_qr(char **words)
{
	struct rows_request *request = &given.rows;
	const char *sizing = given.style.size ? "size" : NULL;
	const char *needless = text_option() ?: given.style.font ? "font" : sizing;
	bool alone = !*words && !request->bar_count;
	struct style style;

	if (request->row || request->big || request->scroll)
		errx(EXIT_USAGE, "--qr fills the screen, and takes no --row, --big or --scroll");
	if (alone && needless)
		errx(EXIT_USAGE, "--%s is for a text, and there is only a QR code", needless);

	request->qr = make_qr(choose_display(given.style.display, false), given.qr);
	if (alone) {
		show_canvas(request->qr->display, &request->qr->canvas);
		return EXIT_SUCCESS;
	}
	given.style.area = &request->qr->beside;
	style = choose_style(&given.style);
	return show_words(&style, request, words);
}

static int command_show(char **words)
{
	struct rows_request *request = &given.rows;
	struct style style;

	request->row = parse_row(given.row);
	request->align = parse_align(given.align);
	request->aligned = given.align;
	for (size_t i = 0; i < given.glyph_count; i++)
		add_glyph(&request->glyphs, given.glyphs[i], request->encoding);
	show_as_alert(given.seconds);

	if (given.qr)
		return show_qr(words);
	if (!*words && !request->bar_count)
		errx(EXIT_USAGE, "show needs a text or --bar; 'winstar-lcd print' reads a pipe");
	if (!*words && text_option())
		errx(EXIT_USAGE, "--%s is for a text, and there is only a bar", text_option());
	if (given.seconds && (request->row || request->scroll))
		errx(EXIT_USAGE, "--for covers the whole screen, and takes no --row or --scroll");
	if (request->big && (given.glyph_count || request->scroll))
		errx(EXIT_USAGE, "--big takes no --glyph or --scroll");

	style = choose_style(&given.style);
	return show_words(&style, request, words);
}

const struct verb show_verb = {
	.name = "show",
	.synopsis = "ROW...",
	.summary = "show each argument as a row",
	.options = options,
	.most_words = ANY_NUMBER,
	.takes_text = true,
	.run = command_show,
};
