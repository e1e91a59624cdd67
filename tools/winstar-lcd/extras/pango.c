// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pango is given plain text and never markup. It draws through FreeType with no greys,
 * so that letters are hinted.
 */

#include <assert.h>
#include <fribidi.h>
#include <pango/pangofc-fontmap.h>
#include <pango/pangoft2.h>

#include "../common/extras.h"

/* FriBidi is given the letters of a row as they are. */
static_assert(sizeof(FriBidiChar) == sizeof(wchar_t));

static PangoLayout *layout;
static PangoFontDescription *font;
static PangoFontMap *map;

static void ask_for_dots(FcPattern *pattern, void *unused)
{
	FcPatternDel(pattern, FC_ANTIALIAS);
	FcPatternAddBool(pattern, FC_ANTIALIAS, FcFalse);
	FcPatternDel(pattern, FC_COLOR);
	FcPatternAddBool(pattern, FC_COLOR, FcFalse);
	FcPatternDel(pattern, FC_HINT_STYLE);
	FcPatternAddInteger(pattern, FC_HINT_STYLE, FC_HINT_FULL);
}

static void make_layout(void)
{
	PangoAttrList *attributes;

	map = pango_ft2_font_map_new();
	pango_fc_font_map_set_default_substitute(PANGO_FC_FONT_MAP(map), ask_for_dots, NULL, NULL);
	layout = pango_layout_new(pango_font_map_create_context(map));
	font = pango_font_description_new();

	attributes = pango_attr_list_new();
	/* A hyphen where a long word breaks could be read as part of it. */
	pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(false));
	/* See join_arabic(). */
	pango_attr_list_insert(attributes, pango_attr_font_features_new("rlig=0"));
	pango_layout_set_attributes(layout, attributes);
}

static bool start(void)
{
	const FcFontSet *fonts = FcConfigGetFonts(NULL, FcSetSystem);

	if (!fonts || !fonts->nfont)
		return false;
	make_layout();
	return true;
}

/* Pango needs a font with outlines that HarfBuzz can read: TrueType or OpenType. */
static bool open_file(const char *path, int *height)
{
	FcConfig *config = FcConfigCreate();
	const FcFontSet *fonts;
	FcBool outline = FcFalse;

	if (!hb_face_count(hb_blob_create_from_file(path)) ||
	    !FcConfigAppFontAddFile(config, (const FcChar8 *)path))
		return false;
	fonts = FcConfigGetFonts(config, FcSetApplication);
	if (fonts->nfont)
		FcPatternGetBool(fonts->fonts[0], FC_OUTLINE, 0, &outline);
	if (!outline || !FcConfigSetCurrent(config))
		return false;

	make_layout();
	pango_font_description_set_family(font, "sans-serif");
	*height = 0;
	return true;
}

static bool is_family(const char *name)
{
	g_autofree PangoFontFamily **families = NULL;
	int count;

	pango_font_map_list_families(map, &families, &count);
	while (count--)
		if (!g_ascii_strcasecmp(name, pango_font_family_get_name(families[count])))
			return true;
	return !g_ascii_strcasecmp(name, "sans-serif");
}

static bool choose_family(const char *name)
{
	/* Whole at first, since the end of "Times New Roman" would be taken for a style */
	if (is_family(name)) {
		pango_font_description_set_family(font, name);
		return true;
	}
	pango_font_description_free(font);
	font = pango_font_description_from_string(name);
	return is_family(pango_font_description_get_family(font) ?: "");
}

static void choose_em(int dots)
{
	pango_font_description_set_absolute_size(font, dots * PANGO_SCALE);
	pango_layout_set_font_description(layout, font);
}

/*
 * For a font with no rules for Arabic, such as Unifont, HarfBuzz 6.0 makes up ligatures
 * of letters that are not there. So that feature, "rlig", is off, and FriBidi, which
 * comes with Pango, picks the forms and the one ligature that is required.
 */
static void join_arabic(FriBidiChar *text, int length)
{
	FriBidiCharType types[TYPESET_MOST];
	FriBidiArabicProp joins[TYPESET_MOST];
	FriBidiLevel leftwards[TYPESET_MOST];

	memset(leftwards, 1, length);
	fribidi_get_bidi_types(text, length, types);
	fribidi_get_joining_types(text, length, joins);
	fribidi_join_arabic(types, length, leftwards, joins);
	fribidi_shape_arabic(FRIBIDI_FLAG_SHAPE_ARAB_PRES | FRIBIDI_FLAG_SHAPE_ARAB_LIGA, leftwards,
			     length, joins, text);
}

static int set_text(struct row text, enum breaking breaking, int width)
{
	size_t length = MIN(text.length, TYPESET_MOST);
	g_autofree char *utf8 = NULL;
	FriBidiChar letters[TYPESET_MOST];

	if (length) {
		memcpy(letters, text.text, length * sizeof(*letters));
		join_arabic(letters, length);
		utf8 = g_ucs4_to_utf8(letters, length, NULL, NULL, NULL);
	}
	pango_layout_set_text(layout, utf8 ?: "", -1);
	pango_layout_set_width(layout, breaking == BREAK_NOWHERE ? -1 : width * PANGO_SCALE);
	pango_layout_set_wrap(layout,
			      breaking == BREAK_ANYWHERE ? PANGO_WRAP_WORD_CHAR : PANGO_WRAP_WORD);
	return pango_layout_get_line_count(layout);
}

static size_t count_unknown(void)
{
	return pango_layout_get_unknown_glyphs_count(layout);
}

static struct typeset_line measure(int number)
{
	PangoLayoutLine *line = pango_layout_get_line_readonly(layout, number);
	PangoRectangle ink, room;

	if (!line)
		return (struct typeset_line){ .start = pango_layout_get_character_count(layout) };

	pango_layout_line_get_pixel_extents(line, &ink, &room);
	return (struct typeset_line){
		.width = room.width, .ink_top = ink.y, .ink_height = ink.height,
		.start = g_utf8_strlen(pango_layout_get_text(layout), line->start_index),
		.leftwards = line->resolved_dir == PANGO_DIRECTION_RTL,
	};
}

static void draw(struct canvas *canvas, int line, int left, int baseline)
{
	unsigned char greys[MOST_DOTS] = { };
	FT_Bitmap bitmap = {
		.rows = canvas->height, .width = canvas->width, .pitch = canvas->width,
		.buffer = greys, .num_grays = 256, .pixel_mode = FT_PIXEL_MODE_GRAY,
	};

	pango_ft2_render_layout_line(&bitmap, pango_layout_get_line_readonly(layout, line), left,
				     baseline);
	for (int i = 0; i < canvas->width * canvas->height; i++)
		canvas->dots[i] |= greys[i] >= bitmap.num_grays / 2;
}

const struct typesetter winstar_typesetter = {
	start, choose_family, open_file, choose_em, set_text, count_unknown, measure, draw,
};
