// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pango is loaded only when a text needs it. It is given plain text and never
 * markup, and draws through FreeType with no greys, so that letters are hinted.
 */

#include <dlfcn.h>
#include <strings.h>

#include "../../lib/utf8.h"
#include "../common/util.h"
#include "pango-abi.h"
#include "typeset.h"

#define LIBRARY		"libpangoft2-1.0.so.0"
#define FONT_PACKAGE	"fonts-unifont"
#define DOT_FAMILY	"Unifont"
#define PLAIN_FAMILY	"sans-serif"
/* From the top of an accent to the foot of a descender */
#define TALL_TEXT	L"Åg"

/* A function of the library, with the type that it is declared with */
#define PANGO(name)	((typeof(pango_##name) *)dlsym(pango.library, "pango_" #name))
#define FRIBIDI(name)	((typeof(fribidi_##name) *)dlsym(pango.library, "fribidi_" #name))

static struct {
	void *library, *map, *layout, *font;
	bool tried, warned, has_family;
	int baseline;
	char text[TYPESET_MOST * UTF8_MAX + 1];
} pango;

static bool lacking(const char *what, const char *packages)
{
	if (!pango.warned)
		warnx("this needs %s: run 'sudo apt install %s'", what, packages);
	pango.warned = true;
	return false;
}

static void insist_on(void *pattern, const char *add, const char *name, int value)
{
	((fc_delete_fn *)dlsym(pango.library, "FcPatternDel"))(pattern, name);
	((fc_add_fn *)dlsym(pango.library, add))(pattern, name, value);
}

static void ask_for_dots(void *pattern, void *unused)
{
	insist_on(pattern, "FcPatternAddBool", "antialias", false);
	insist_on(pattern, "FcPatternAddBool", "color", false);
	insist_on(pattern, "FcPatternAddInteger", "hintstyle", FC_HINT_FULL);
}

bool typeset_start(void)
{
	const int *fonts;
	void *attributes;

	if (pango.tried)
		return pango.layout;
	pango.tried = true;

	pango.library = dlopen(LIBRARY, RTLD_LAZY);
	if (!pango.library || PANGO(version)() < PANGO_LEAST_VERSION)
		return lacking("Pango 1.50 or later", "libpangoft2-1.0-0 " FONT_PACKAGE);
	fonts = ((fc_get_fonts_fn *)dlsym(pango.library, "FcConfigGetFonts"))(NULL, FC_SET_SYSTEM);
	if (!fonts || !*fonts)
		return lacking("a font", FONT_PACKAGE);

	pango.map = PANGO(ft2_font_map_new)();
	PANGO(fc_font_map_set_default_substitute)(pango.map, ask_for_dots, NULL, NULL);
	pango.layout = PANGO(layout_new)(PANGO(font_map_create_context)(pango.map));
	pango.font = PANGO(font_description_from_string)(PLAIN_FAMILY);

	/* A hyphen where a long word breaks could be read as part of it. */
	attributes = PANGO(attr_list_new)();
	PANGO(attr_list_insert)(attributes, PANGO(attr_insert_hyphens_new)(false));
	/* See join_arabic(). */
	PANGO(attr_list_insert)(attributes, PANGO(attr_font_features_new)("rlig=0"));
	PANGO(layout_set_attributes)(pango.layout, attributes);
	return true;
}

static size_t count_unknown(void)
{
	int count = PANGO(layout_get_unknown_glyphs_count)(pango.layout);

	if (count)
		lacking("a font with more letters, such as Unifont or Noto", FONT_PACKAGE);
	return count;
}

bool typeset_has(struct row letters)
{
	if (!letters.length || !typeset_start())
		return false;

	typeset_size(SCRIPT_SIZE, false);
	typeset(letters, BREAK_NOWHERE, 0);
	return count_unknown() < letters.length;
}

static bool is_family(const char *name)
{
	const char *(*name_of)(void *family) = PANGO(font_family_get_name);
	void **families;
	int count;

	PANGO(font_map_list_families)(pango.map, &families, &count);
	while (count--)
		if (!strcasecmp(name, name_of(families[count])))
			return true;
	return !strcasecmp(name, PLAIN_FAMILY);
}

bool typeset_choose_family(const char *name)
{
	pango.has_family = true;

	/* Whole at first, since the end of "Times New Roman" would be taken for a style */
	if (is_family(name)) {
		PANGO(font_description_set_family)(pango.font, name);
		return true;
	}
	pango.font = PANGO(font_description_from_string)(name);
	return is_family(PANGO(font_description_get_family)(pango.font) ?: "");
}

static void *line_at(int line)
{
	return PANGO(layout_get_line_readonly)(pango.layout, line);
}

static struct pango_rectangle measure_at(int em)
{
	struct pango_rectangle ink;

	PANGO(font_description_set_absolute_size)(pango.font, em * PANGO_SCALE);
	PANGO(layout_set_font_description)(pango.layout, pango.font);
	typeset((struct row){ TALL_TEXT, wcslen(TALL_TEXT) }, BREAK_NOWHERE, 0);
	PANGO(layout_line_get_pixel_extents)(line_at(0), &ink, NULL);
	return ink;
}

void typeset_size(int height, bool fitted)
{
	struct pango_rectangle ink;
	int em = height;

	/* Unifont is drawn in dots, and is clean only at whole multiples of its size. */
	if (!pango.has_family)
		PANGO(font_description_set_family)(pango.font, fitted || height % SCRIPT_SIZE ?
						   PLAIN_FAMILY : DOT_FAMILY);

	while ((ink = measure_at(em)).height > height && em > 1)
		em--;
	pango.baseline = (height - ink.height) / 2 - ink.y;
}

/*
 * For a font with no rules for Arabic, such as Unifont, HarfBuzz 6.0 makes up ligatures
 * of letters that are not there. So that feature, "rlig", is off, and FriBidi, which
 * comes with Pango, picks the forms and the one ligature that is required.
 */
static void join_arabic(wchar_t *text, int length)
{
	uint32_t types[TYPESET_MOST];
	uint8_t joins[TYPESET_MOST];
	int8_t leftwards[TYPESET_MOST];

	memset(leftwards, 1, length);
	FRIBIDI(get_bidi_types)(text, length, types);
	FRIBIDI(get_joining_types)(text, length, joins);
	FRIBIDI(join_arabic)(types, length, leftwards, joins);
	FRIBIDI(shape_arabic)(FRIBIDI_ARABIC_FORMS | FRIBIDI_ARABIC_LIGATURES, leftwards, length,
			      joins, text);
}

int typeset(struct row text, enum breaking breaking, int width)
{
	size_t length = MIN(text.length, TYPESET_MOST);
	wchar_t letters[TYPESET_MOST];

	wmemcpy(letters, text.text, length);
	if (length)
		join_arabic(letters, length);
	utf8_spell(pango.text, letters, length);
	PANGO(layout_set_text)(pango.layout, pango.text, -1);
	PANGO(layout_set_width)(pango.layout, breaking == BREAK_NOWHERE ? -1 : width * PANGO_SCALE);
	PANGO(layout_set_wrap)(pango.layout, breaking == BREAK_ANYWHERE ? PANGO_WRAP_WORD_CHAR :
									  PANGO_WRAP_WORD);
	return PANGO(layout_get_line_count)(pango.layout);
}

size_t typeset_start_of(int line)
{
	size_t size = line_at(line) ? (size_t)PANGO(layout_line_get_start_index)(line_at(line)) :
				      strlen(pango.text), count = 0;
	wchar_t letter;

	for (size_t at = 0; at < size; count++)
		at += utf8_next(pango.text + at, size - at, &letter);
	return count;
}

int typeset_width(int line)
{
	struct pango_rectangle room;

	PANGO(layout_line_get_pixel_extents)(line_at(line), NULL, &room);
	return room.width;
}

bool typeset_runs_leftwards(int line)
{
	return PANGO(layout_line_get_resolved_direction)(line_at(line)) == PANGO_DIRECTION_RTL;
}

void typeset_draw(struct canvas *canvas, int line, int left, int top)
{
	unsigned char greys[MOST_DOTS] = { };
	struct ft_bitmap bitmap = {
		.rows = canvas->height, .width = canvas->width, .pitch = canvas->width,
		.buffer = greys, .num_grays = 256, .pixel_mode = FT_PIXEL_MODE_GRAY,
	};

	count_unknown();
	PANGO(ft2_render_layout_line)(&bitmap, line_at(line), left, top + pango.baseline);
	for (int i = 0; i < canvas->width * canvas->height; i++)
		canvas->dots[i] |= greys[i] >= bitmap.num_grays / 2;
}
