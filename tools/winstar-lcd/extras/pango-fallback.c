// SPDX-License-Identifier: GPL-2.0-only
/*
 * FreeType alone, for the font files that Pango does not take: bitmap fonts such as BDF and
 * PCF, and Type 1 and WOFF. One letter follows another, in the order that FriBidi gives.
 */

#include <fribidi.h>
#include <ft2build.h>
#include FT_BITMAP_H
#include <glib.h>

#include "../common/extras.h"

#define ASCII_END	0x80
#define BDF_START	"STARTFONT"
#define UTF8_MARK	"\xef\xbb\xbf"

struct glyph {
	FT_Bitmap bitmap;	/* a byte for each dot */
	int left, top, advance;
};

static FT_Library library;
static FT_Face face;
/* By letter. FreeType unpacks a gzipped font anew for each glyph. */
static GHashTable *glyphs;

static FriBidiChar letters[TYPESET_MOST];
static size_t length;
static struct span {
	size_t start, end;
} lines[TYPESET_MOST + 1];
static int line_count;

static void free_glyph(void *data)
{
	struct glyph *glyph = data;

	FT_Bitmap_Done(library, &glyph->bitmap);
	g_free(glyph);
}

static int nearest_strike(int height)
{
	const FT_Bitmap_Size *sizes = face->available_sizes;
	int best = 0;

	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (abs(sizes[i].height - height) < abs(sizes[best].height - height))
			best = i;
	return best;
}

static int own_height(void)
{
	return FT_IS_SCALABLE(face) ? 0 :
	       (face->size->metrics.ascender - face->size->metrics.descender) / 64;
}

static bool open_face(const char *path)
{
	GMappedFile *file = g_mapped_file_new(path, false, NULL);
	size_t size = file ? g_mapped_file_get_length(file) : 0;
	const char *start, *end;
	GString *bdf;

	if (size < strlen(UTF8_MARK BDF_START))
		return false;

	/* FreeType refuses a BDF with an editor's byte-order mark, or with no last line feed. */
	start = g_mapped_file_get_contents(file);
	end = start + size;
	if (!memcmp(start, UTF8_MARK, strlen(UTF8_MARK)))
		start += strlen(UTF8_MARK);
	if (memcmp(start, BDF_START, strlen(BDF_START)))
		return !FT_New_Face(library, path, 0, &face);

	bdf = g_string_new_len(start, end - start);
	g_string_append_c(bdf, '\n');
	return !FT_New_Memory_Face(library, (const FT_Byte *)bdf->str, bdf->len, 0, &face);
}

static bool open_file(const char *path, int *height)
{
	if (FT_Init_FreeType(&library) || !open_face(path))
		return false;
	if (!face->charmap && face->num_charmaps)
		FT_Set_Charmap(face, face->charmaps[0]);
	if (!face->charmap)
		return false;
	if (!FT_IS_SCALABLE(face) &&
	    (FT_Select_Size(face, nearest_strike(*height)) || own_height() < 1))
		return false;

	glyphs = g_hash_table_new_full(NULL, NULL, NULL, free_glyph);
	*height = own_height();
	return true;
}

static void choose_em(int dots)
{
	if (FT_IS_SCALABLE(face)) {
		FT_Set_Pixel_Sizes(face, 0, dots);
		g_hash_table_remove_all(glyphs);
	}
}

/* In a font of some other code than Unicode, only ASCII is known to be in its place. */
static FT_UInt index_of(FriBidiChar letter)
{
	if (face->charmap->encoding != FT_ENCODING_UNICODE && letter >= ASCII_END)
		return 0;
	return FT_Get_Char_Index(face, letter);
}

static const struct glyph *glyph_of(FriBidiChar letter)
{
	struct glyph *glyph = g_hash_table_lookup(glyphs, GUINT_TO_POINTER(letter));

	if (glyph)
		return glyph;

	glyph = g_new0(struct glyph, 1);
	g_hash_table_insert(glyphs, GUINT_TO_POINTER(letter), glyph);
	if (g_unichar_type(letter) == G_UNICODE_FORMAT ||
	    FT_Load_Glyph(face, index_of(letter) ?: index_of('?'),
			  FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return glyph;

	FT_Bitmap_Convert(library, &face->glyph->bitmap, &glyph->bitmap, 1);
	glyph->left = face->glyph->bitmap_left;
	glyph->top = face->glyph->bitmap_top;
	glyph->advance = (face->glyph->advance.x + 32) / 64;
	return glyph;
}

/* Where the line that begins at @start ends: at a line feed, at a space or within a word */
static size_t find_end(size_t start, enum breaking breaking, int room)
{
	size_t at, space = start;

	for (at = start; at < length && letters[at] != '\n'; at++) {
		if (letters[at] == ' ')
			space = at;
		room -= glyph_of(letters[at])->advance;
		if (room >= 0 || breaking == BREAK_NOWHERE)
			continue;
		if (space > start)
			return space;
		if (breaking == BREAK_ANYWHERE && at > start)
			break;
	}
	return at;
}

static int set_text(struct row text, enum breaking breaking, int width)
{
	size_t start = 0, end;

	length = MIN(text.length, TYPESET_MOST);
	for (size_t i = 0; i < length; i++)
		letters[i] = text.text[i];

	line_count = 0;
	do {
		end = find_end(start, breaking, width);
		lines[line_count++] = (struct span){ start, end };
		start = end + (end < length && (letters[end] == ' ' || letters[end] == '\n'));
	} while (end < length);
	return line_count;
}

static size_t count_unknown(void)
{
	size_t count = 0;

	for (size_t i = 0; i < length; i++)
		count += g_unichar_isgraph(letters[i]) && !index_of(letters[i]);
	return count;
}

/* From left to right. Returns whether the line is read from the right. */
static bool put_in_order(struct span line, FriBidiChar *ordered)
{
	FriBidiParType direction = FRIBIDI_PAR_ON;

	return fribidi_log2vis(letters + line.start, line.end - line.start, &direction, ordered,
			       NULL, NULL, NULL) && direction == FRIBIDI_PAR_RTL;
}

static struct typeset_line measure(int number)
{
	struct typeset_line line = { .start = length };
	FriBidiChar ordered[TYPESET_MOST];
	int above = 0, below = 0;

	if (number >= line_count)
		return line;

	line.start = lines[number].start;
	line.leftwards = put_in_order(lines[number], ordered);
	for (size_t i = 0; i < lines[number].end - line.start; i++) {
		const struct glyph *glyph = glyph_of(ordered[i]);

		line.width += glyph->advance;
		above = MAX(above, glyph->top);
		below = MAX(below, (int)glyph->bitmap.rows - glyph->top);
	}

	/* A bitmap font's designer has placed its letters in the row. */
	line.ink_top = own_height() ? -face->size->metrics.ascender / 64 : -above;
	line.ink_height = own_height() ?: above + below;
	return line;
}

static void draw_glyph(struct canvas *canvas, const FT_Bitmap *bitmap, int left, int top)
{
	for (int y = MAX(top, 0); y < MIN(top + (int)bitmap->rows, canvas->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + (int)bitmap->width, canvas->width); x++)
			canvas->dots[y * canvas->width + x] |=
				bitmap->buffer[(y - top) * bitmap->pitch + x - left] >=
				bitmap->num_grays / 2;
}

static void draw(struct canvas *canvas, int number, int left, int baseline)
{
	FriBidiChar ordered[TYPESET_MOST];

	put_in_order(lines[number], ordered);
	for (size_t i = 0; i < lines[number].end - lines[number].start; i++) {
		const struct glyph *glyph = glyph_of(ordered[i]);

		draw_glyph(canvas, &glyph->bitmap, left + glyph->left, baseline - glyph->top);
		left += glyph->advance;
	}
}

const struct typesetter winstar_fallback_typesetter = {
	.open_file = open_file, .choose_em = choose_em, .set_text = set_text,
	.count_unknown = count_unknown, .measure = measure, .draw = draw,
};
