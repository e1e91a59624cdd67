/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_BIG_H
#define WINSTAR_BIG_H

#include "page.h"

/* Replace the screen with @row, its figures at the full height. False if they do not fit. */
bool show_big(const struct page *page, const struct row *row, enum align align);

#endif
