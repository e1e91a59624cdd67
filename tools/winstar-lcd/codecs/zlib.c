// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <zlib.h>

#include "../common/codecs.h"

static int unpack(const char *path, void *bytes, int size)
{
	gzFile file = gzopen(path, "r");

	if (!file)
		return -1;

	size = gzread(file, bytes, size);
	if (gzclose(file) || size < 0) {
		errno = EINVAL;
		return -1;
	}
	return size;
}

const struct gzip_reader winstar_gzip_reader = { unpack };
