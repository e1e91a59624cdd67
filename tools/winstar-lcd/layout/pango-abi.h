/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What we use of the stable interfaces of Pango 1.50 and the libraries under it.
 * Their own headers would bring X11's and Cairo's to every board that builds this.
 */

#ifndef WINSTAR_PANGO_ABI_H
#define WINSTAR_PANGO_ABI_H

#include <stdint.h>
#include <wchar.h>

#define PANGO_LEAST_VERSION	15000
#define PANGO_SCALE		1024
#define PANGO_WRAP_WORD		0
#define PANGO_WRAP_WORD_CHAR	2
#define PANGO_DIRECTION_RTL	1
#define FC_HINT_FULL		3
#define FC_SET_SYSTEM		0
#define FT_PIXEL_MODE_GRAY	2
#define FRIBIDI_ARABIC_FORMS	0x100
#define FRIBIDI_ARABIC_LIGATURES	0x200

struct pango_rectangle {
	int x, y, width, height;
};

struct ft_bitmap {
	unsigned int rows, width;
	int pitch;
	unsigned char *buffer;
	unsigned short num_grays;
	unsigned char pixel_mode, palette_mode;
	void *palette;
};

/* Fontconfig's functions, by names in our style */
typedef int fc_delete_fn(void *pattern, const char *name);
typedef int fc_add_fn(void *pattern, const char *name, int value);
/* The set that it returns begins with the number of its fonts. */
typedef void *(fc_get_fonts_fn)(void *config, int which);

typedef void pango_substitute_fn(void *pattern, void *data);

int pango_version(void);
void *pango_ft2_font_map_new(void);
void pango_fc_font_map_set_default_substitute(void *map, pango_substitute_fn *substitute,
					      void *data, void (*destroy)(void *data));
void *pango_font_map_create_context(void *map);
void pango_font_map_list_families(void *map, void ***families, int *count);
const char *pango_font_family_get_name(void *family);

void *pango_font_description_from_string(const char *text);
const char *pango_font_description_get_family(const void *font);
void pango_font_description_set_family(void *font, const char *family);
void pango_font_description_set_absolute_size(void *font, double size);

void *pango_attr_list_new(void);
void *pango_attr_insert_hyphens_new(int insert);
void *pango_attr_font_features_new(const char *features);
void pango_attr_list_insert(void *list, void *attribute);

void *pango_layout_new(void *context);
void pango_layout_set_attributes(void *layout, void *list);
void pango_layout_set_font_description(void *layout, const void *font);
void pango_layout_set_text(void *layout, const char *text, int size);
void pango_layout_set_width(void *layout, int width);
void pango_layout_set_wrap(void *layout, int mode);
int pango_layout_get_unknown_glyphs_count(void *layout);
int pango_layout_get_line_count(void *layout);
void *pango_layout_get_line_readonly(void *layout, int number);
void pango_layout_line_get_pixel_extents(void *line, struct pango_rectangle *ink,
					 struct pango_rectangle *logical);
int pango_layout_line_get_start_index(void *line);
int pango_layout_line_get_resolved_direction(void *line);
void pango_ft2_render_layout_line(struct ft_bitmap *bitmap, void *line, int x, int baseline);

void fribidi_get_bidi_types(const wchar_t *text, int length, uint32_t *types);
void fribidi_get_joining_types(const wchar_t *text, int length, uint8_t *joins);
void fribidi_join_arabic(const uint32_t *types, int length, const int8_t *levels, uint8_t *joins);
void fribidi_shape_arabic(uint32_t flags, const int8_t *levels, int length, uint8_t *joins,
			  wchar_t *text);

#endif
