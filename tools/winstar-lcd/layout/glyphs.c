// SPDX-License-Identifier: GPL-2.0-only

#include <strings.h>
#include <sys/file.h>

#include "../../lib/device.h"
#include "../common/util.h"
#include "glyphs.h"
#include "layout.h"

#define FULL_ROW	((1 << CELL_WIDTH) - 1)
#define SPACES		" \t\r\n"
#define OPENING		"{[("
#define CLOSING		"}])"
/* They ask for a symbol's plain or coloured form, and come with it when it is pasted. */
#define VARIATION_SELECTORS	L"\ufe0e\ufe0f"

/* The list within the innermost brackets, as in "byte heart[8] = { ... };", or all of @text */
static char *strip_declaration(char *text)
{
	char *start = text, *end;

	for (char *next = text; *next && *next != ','; next++)
		if (strchr(OPENING, *next))
			start = next + 1;

	end = start + strcspn(start, CLOSING);
	if (start == text || !*end || end[strspn(end, CLOSING ";," SPACES)])
		return text;
	*end = '\0';
	return start;
}

/* 0x0a, 0b01010, Arduino's B01010, 01010 or 10. Returns -1 for anything else. */
static long parse_glyph_row(const char *word)
{
	const char *digits = word;
	int base = 10;

	if (!strncasecmp(word, "0x", 2)) {
		base = 16;
		digits += 2;
	} else if (!strncasecmp(word, "0b", 2) || *word == 'B') {
		base = 2;
		digits += *word == 'B' ? 1 : 2;
	} else if (strlen(word) == CELL_WIDTH) {
		base = 2;
	} else if (word[0] == '0' && word[1]) {
		/* This is octal, or hex without its 0x, in which the next row's 10 means 16. */
		return -1;
	}

	if (!*digits || digits[strspn(digits, base == 16 ? "0123456789abcdefABCDEF" :
					      base == 10 ? "0123456789" : "01")])
		return -1;
	return strtol(digits, NULL, base);
}

static void parse_glyph_rows(const char *name, const char *text, unsigned char rows[CELL_HEIGHT])
{
	char *list = strip_declaration(format("%s", text)), *word;
	int count = 0;

	while ((word = strsep(&list, "," SPACES))) {
		long row;

		if (!*word)
			continue;
		row = parse_glyph_row(word);
		if (row < 0 || row > FULL_ROW)
			errx(EXIT_USAGE,
			     "--glyph %s: '%.40s' is no row of %d dots, such as 0x1f, 0b11111 or 31",
			     name, printable(word), CELL_WIDTH);
		if (count < CELL_HEIGHT)
			rows[count] = row;
		count++;
	}
	/* Many generators leave out the last row, which is the cursor's. */
	if (count != CELL_HEIGHT && count != CELL_HEIGHT - 1)
		errx(EXIT_USAGE, "--glyph %s has %d rows, and takes %d or %d", name, count,
		     CELL_HEIGHT - 1, CELL_HEIGHT);
}

static wchar_t parse_character(const char *text, size_t size, const char *encoding)
{
	struct decoder decoder = new_decoder("--glyph", encoding);
	const wchar_t *letters = decode_part(&decoder, text, &size, true);

	if (decoder.bad_line || !*letters || letters[1 + wcsspn(letters + 1, VARIATION_SELECTORS)])
		return 0;
	return *letters;
}

static const struct own_glyph *find_glyph(const struct own_glyphs *glyphs, wchar_t letter)
{
	for (size_t i = 0; i < glyphs->count; i++)
		if (glyphs->list[i].letter == letter)
			return &glyphs->list[i];
	return NULL;
}

void add_glyph(struct own_glyphs *glyphs, const char *definition, const char *encoding)
{
	/* The character may be an equals sign itself. */
	const char *equals = *definition ? strchr(definition + 1, '=') : NULL, *name;
	const struct own_glyph *earlier;
	struct own_glyph glyph = { };

	if (equals)
		glyph.letter = parse_character(definition, equals - definition, encoding);
	if (!glyph.letter)
		errx(EXIT_USAGE, "--glyph takes one character, '=' and its rows, not '%s'",
		     printable(format("%.40s", definition)));
	name = printable(format("%.*s", (int)(equals - definition), definition));
	parse_glyph_rows(name, equals + 1, glyph.rows);

	earlier = find_glyph(glyphs, glyph.letter);
	if (earlier && memcmp(earlier->rows, glyph.rows, sizeof(glyph.rows)))
		errx(EXIT_USAGE, "--glyph %s is given twice, with different rows", name);
	if (earlier)
		return;
	if (glyphs->count == PLACEHOLDERS)
		errx(EXIT_USAGE, "--glyph can be given for at most %d characters", PLACEHOLDERS);
	glyphs->list[glyphs->count++] = glyph;
}

void insert_placeholders(const struct own_glyphs *glyphs, wchar_t *text)
{
	wchar_t *end = text;

	while (*text) {
		wchar_t letter = *text++;
		const struct own_glyph *glyph = find_glyph(glyphs, letter);

		if (glyph) {
			*end++ = FIRST_PLACEHOLDER + (glyph - glyphs->list);
			text += wcsspn(text, VARIATION_SELECTORS);
		} else {
			*end++ = is_placeholder(letter) ? '?' : letter;
		}
	}
	*end = '\0';
}

void draw_glyph(struct canvas *canvas, const struct own_glyphs *glyphs, wchar_t placeholder,
		int left, int top, int scale)
{
	const unsigned char *rows = glyphs->list[placeholder - FIRST_PLACEHOLDER].rows;

	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			if (rows[y] & 1 << (CELL_WIDTH - 1 - x))
				draw_box(canvas, left + x * scale, top + y * scale, scale, scale);
}

/* A mask of the slots that are in use above and below the @count rows from @first */
static unsigned int slots_of_other_rows(const struct display *display, size_t first, size_t count)
{
	unsigned int slots = 0;

	/* Held until we exit, so that two scripts cannot both choose the same free slot */
	flock(open_display(display), LOCK_EX);

	for (size_t y = 0; y < (size_t)display->height; y++) {
		size_t size;
		const char *text = read_file(format("%s/row%zu", display->directory, y + 1), &size);

		if (!text || (y >= first && y < first + count))
			continue;
		for (size_t i = 0; i < size; i++)
			if ((unsigned char)text[i] < MOST_GLYPHS)
				slots |= 1U << text[i];
	}
	return slots;
}

static bool rows_contain(const struct row *rows, size_t count, wchar_t cell)
{
	for (size_t y = 0; y < count; y++)
		if (wmemchr(rows[y].text, cell, rows[y].length))
			return true;
	return false;
}

static void replace_cells(struct row *rows, size_t count, wchar_t old, wchar_t new)
{
	for (struct row *row = rows; row < rows + count; row++) {
		wchar_t *cells = allocate((row->length + 1) * sizeof(*cells));

		for (size_t i = 0; i < row->length; i++)
			cells[i] = row->text[i] == old ? new : row->text[i];
		row->text = cells;
	}
}

/* The first slot from @start on, going round, that is not in the mask @taken; or -1 */
static int find_free_slot(unsigned int taken, int start, int slots)
{
	for (int i = 0; i < slots; i++)
		if (!(taken & 1U << (start + i) % slots))
			return (start + i) % slots;
	return -1;
}

void assign_slots(const struct display *display, const struct own_glyphs *glyphs, struct row *rows,
		  size_t first, size_t count, bool whole, struct term_buffer *definitions)
{
	int slots = empty_glyphs(display).limit;
	unsigned int others = whole ? 0 : slots_of_other_rows(display, first, count);
	unsigned int taken = others;
	/* Each row starts at a slot of its own, in case a container cannot read the others. */
	int start = first * slots / display->height;

	for (size_t i = 0; i < glyphs->count; i++) {
		int slot = find_free_slot(taken, start, slots);

		if (!rows_contain(rows, count, FIRST_PLACEHOLDER + i))
			continue;
		if (slot < 0)
			errx(EXIT_FAILURE, "%s can show %d glyphs at once%s", display->name, slots,
			     others ? format(", and its other rows have %d",
					     __builtin_popcount(others)) : "");

		taken |= 1U << slot;
		term_define_glyph(definitions, slot, glyphs->list[i].rows);
		replace_cells(rows, count, FIRST_PLACEHOLDER + i, slot);
	}
}
