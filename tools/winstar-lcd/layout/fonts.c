// SPDX-License-Identifier: GPL-2.0-only
/* Console fonts, as Debian installs them. */

#include <errno.h>
#include <sys/stat.h>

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

#ifdef WITH_ZLIB

#include <zlib.h>

/* As load_font() */
static struct font *load_gzipped_font(const char *path)
{
	gzFile file = gzopen(path, "r");
	char *data = allocate(FILE_LIMIT + 1);
	struct font *font = NULL;
	int size;

	if (!file)
		return NULL;

	size = gzread(file, data, FILE_LIMIT + 1);
	if (gzclose(file) || size < 0)
		errno = EINVAL;
	else if (size > FILE_LIMIT)
		errno = EFBIG;
	else
		font = parse_font(data, size);
	free(data);
	return font;
}

#else

static struct font *load_gzipped_font(const char *path)
{
	errx(EXIT_FAILURE, "%s needs zlib, and winstar-lcd was built without it", path);
}

#endif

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
