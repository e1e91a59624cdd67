/* SPDX-License-Identifier: GPL-2.0-only */
/* Text of any script and size, through Pango. It holds one text at a time. Sizes are in dots. */

#ifndef WINSTAR_TYPESET_H
#define WINSTAR_TYPESET_H

#include "../common/extras.h"

/* Unifont's own, and the least at which Chinese is legible */
#define SCRIPT_SIZE	16
/* Smaller outlines are hard to read. */
#define LEAST_FITTED	10

/* Whether there is Pango and a font. If not, the first call has named the package. */
bool typeset_start(void);
/* The same, and whether some font has any of these letters */
bool typeset_has(struct row letters);
/* For the rest of the run. False if there is no such family. */
bool typeset_choose_family(const char *name);
/*
 * In place of typeset_start(): use that font file alone. @height is the one that is wanted. It
 * becomes a bitmap font's own, or 0 for any other. False if FreeType cannot read the file.
 */
bool typeset_open(const char *path, int *height);
/* Whether the font that is chosen has all of these */
bool typeset_knows(struct row letters);
/* Choose the largest letters that lines of this height can hold. */
void typeset_size(int height, bool fitted);

/* Returns the number of lines. */
int typeset(struct row text, enum breaking breaking, int width);
/* Where a line of that text begins, in characters; past the last line, where the text ended */
size_t typeset_start_of(int line);
int typeset_width(int line);
bool typeset_runs_leftwards(int line);
void typeset_draw(struct canvas *canvas, int line, int left, int top);

#endif
