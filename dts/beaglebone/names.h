/* SPDX-License-Identifier: GPL-2.0-only */
/* Node names and strings made from an overlay's settings. */

#ifndef WINSTAR_NAMES_H
#define WINSTAR_NAMES_H

#ifndef INSTANCE
#define INSTANCE
#endif

#define PASTE(a, b)	a##b
#define JOIN(a, b)	PASTE(a, b)
#define NUMBERED(name)	JOIN(name, INSTANCE)

#define QUOTE(word)	#word
#define STRING(word)	QUOTE(word)

#endif
