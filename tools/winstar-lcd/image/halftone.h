/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_HALFTONE_H
#define WINSTAR_HALFTONE_H

#include "../../lib/canvas.h"
#include "raster.h"

/* Fill @canvas, a dot standing for white. @ground, 0 or WHITE, is the look of blank glass. */
void halftone(const struct raster *raster, int ground, struct canvas *canvas);

#endif
