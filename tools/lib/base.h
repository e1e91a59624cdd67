/* SPDX-License-Identifier: GPL-2.0-only */
/* Array and string helpers that nearly every file uses. */

#ifndef WINSTAR_BASE_H
#define WINSTAR_BASE_H

#include <stdbool.h>
#include <string.h>
#include <sys/param.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

/* NULL equals nothing, not even NULL. */
static inline bool same(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}

/* What follows the prefix, or NULL if the text does not start with it. */
static inline const char *skip_prefix(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return text && !strncmp(text, prefix, length) ? text + length : NULL;
}

#endif
