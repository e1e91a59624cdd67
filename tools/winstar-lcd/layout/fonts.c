// SPDX-License-Identifier: GPL-2.0-only
/* Console fonts, as Debian installs them. */

#include <dlfcn.h>
#include <errno.h>
#include <sys/stat.h>

#include "../common/util.h"
#include "layout.h"
#include "zlib-abi.h"

/* It is loaded only for a font that needs it. */
#define ZLIB(name)	((typeof(name) *)dlsym(zlib, #name))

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
	void *zlib = dlopen("libz.so.1", RTLD_LAZY), *file;
	char *data = allocate(FILE_LIMIT + 1);
	struct font *font = NULL;
	int size;

	if (!zlib)
		errx(EXIT_FAILURE, "%s needs zlib: run 'sudo apt install zlib1g'", path);
	file = ZLIB(gzopen)(path, "r");
	if (!file)
		return NULL;

	size = ZLIB(gzread)(file, data, FILE_LIMIT + 1);
	if (ZLIB(gzclose)(file) || size < 0)
		errno = EINVAL;
	else if (size > FILE_LIMIT)
		errno = EFBIG;
	else
		font = parse_font(data, size);
	free(data);
	return font;
}

const struct font *read_font(const char *path)
{
	bool gzipped = path && same(strrchr(path, '.'), ".gz");
	const struct font *font = gzipped ? load_gzipped_font(path) : load_font(path);

	if (!font && errno == EINVAL)
		errx(EXIT_FAILURE, "%s is not a console font of up to 64x64 dots%s",
		     path ?: FONT_PATH,
		     "; for TrueType or OpenType, install it and name its family");
	if (!font)
		err(EXIT_FAILURE, "cannot read the font %s", path ?: FONT_PATH);
	return font;
}
