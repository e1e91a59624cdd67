// SPDX-License-Identifier: GPL-2.0-only
/* Console fonts, as Debian installs them. */

#include <errno.h>
#include <sys/stat.h>

#include "../common/codecs.h"
#include "../common/util.h"
#include "layout.h"

const char *find_console_font(const char *name)
{
	static const char *const forms[] = { "", ".psf", ".psf.gz", ".psfu.gz" };
	struct stat file;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(forms); i++) {
		const char *path = *name == '/' ? format("%s%s", root, name) :
				   format("%s" FONTDIR "/%s%s%s", root, i % 2 ? "" : "winstar-",
					  name, forms[i / 2]);

		if (!stat(path, &file) && S_ISREG(file.st_mode))
			return path;
	}
	return NULL;
}

/* As load_font() */
static struct font *load_gzipped_font(const char *path)
{
	char *data = allocate(FILE_LIMIT + 1);
	int size = CODEC(winstar_gzip_reader, "zlib")->read(path, data, FILE_LIMIT + 1);
	struct font *font = NULL;

	if (size > FILE_LIMIT)
		errno = EFBIG;
	else if (size >= 0)
		font = parse_font(data, size);
	free(data);
	return font;
}

const struct font *read_font(const char *path)
{
	bool gzipped = path && same(strrchr(path, '.'), ".gz");
	const struct font *font = gzipped ? load_gzipped_font(path) : load_font(path);

	if (!font && path && (errno == EINVAL || errno == EFBIG))
		return NULL;
	if (!font)
		err(EXIT_FAILURE, "cannot read the font %s", path ?: FONT_PATH);
	return font;
}
