/* SPDX-License-Identifier: GPL-2.0-only */

#ifndef WINSTAR_FOLLOW_H
#define WINSTAR_FOLLOW_H

#include "page.h"

/* Show the newest rows of the text from @fd, until it ends. */
void follow(const struct page *page, int fd, const char *name, const struct options *options);

#endif
