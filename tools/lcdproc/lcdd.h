/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What passes between LCDd and a plug-in, in version 0.5 of its interface. No
 * package has LCDproc's header, and its struct Driver differs between builds of
 * one version, so we use no member of that: LCDd finds our functions by name,
 * and exports the two of its own that we need.
 */

#ifndef WINSTAR_LCDD_H
#define WINSTAR_LCDD_H

/* Ours, in LCDd.conf */
#define SECTION		"winstar"
#define PROMILLE	1000

struct lcdd_driver;

enum lcdd_level {
	LCDD_ERROR = 1,
	LCDD_WARNING,
	LCDD_NOTICE,
};

enum lcdd_cursor {
	LCDD_CURSOR_OFF = 0,
	LCDD_CURSOR_ON = 1,
	LCDD_CURSOR_BLOCK = 4,
	LCDD_CURSOR_UNDER = 5,
};

[[gnu::format(printf, 2, 3)]] void report(int level, const char *fmt, ...);
const char *config_get_string(const char *section, const char *key, int skip,
			      const char *otherwise);

extern const char *api_version, *symbol_prefix;
extern int stay_in_foreground, supports_multiple;

int winstar_init(struct lcdd_driver *driver);
void winstar_close(struct lcdd_driver *driver);
int winstar_width(struct lcdd_driver *driver);
int winstar_height(struct lcdd_driver *driver);
int winstar_cellwidth(struct lcdd_driver *driver);
int winstar_cellheight(struct lcdd_driver *driver);

/* Each frame begins with clear and ends with flush. Columns and rows count from 1. */
void winstar_clear(struct lcdd_driver *driver);
void winstar_backlight(struct lcdd_driver *driver, int on);
void winstar_string(struct lcdd_driver *driver, int x, int y, const char *text);
void winstar_chr(struct lcdd_driver *driver, int x, int y, char letter);
void winstar_hbar(struct lcdd_driver *driver, int x, int y, int cells, int promille, int pattern);
void winstar_vbar(struct lcdd_driver *driver, int x, int y, int cells, int promille, int pattern);
int winstar_icon(struct lcdd_driver *driver, int x, int y, int icon);
void winstar_num(struct lcdd_driver *driver, int x, int figure);
void winstar_cursor(struct lcdd_driver *driver, int x, int y, int kind);
void winstar_flush(struct lcdd_driver *driver);

/* The name of the next key that was pressed, or NULL */
const char *winstar_get_key(struct lcdd_driver *driver);

#endif
