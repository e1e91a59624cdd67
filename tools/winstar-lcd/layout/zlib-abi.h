/* SPDX-License-Identifier: GPL-2.0-only */
/* What we use of zlib's stable interface, so that a build needs no package for it. */

#ifndef WINSTAR_ZLIB_ABI_H
#define WINSTAR_ZLIB_ABI_H

void *gzopen(const char *path, const char *mode);
int gzread(void *file, void *bytes, unsigned int size);
int gzclose(void *file);

#endif
