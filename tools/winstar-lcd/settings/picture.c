// SPDX-License-Identifier: GPL-2.0-only
/*
 * The settings "greeting_picture" and "farewell_picture". Each shares its attribute with
 * the text of that name. After the dots comes a NUL, for an empty text, and the file's path.
 */

#include <errno.h>
#include <sys/stat.h>

#include "../common/util.h"
#include "../image/image.h"
#include "settings.h"

/* Beside the saved settings, and so on a disk that is there when they are restored */
#define COPIES	"/etc/winstar-lcd/"

static const char *picture_path(const struct setting *setting, const struct display *display)
{
	const char *path = format("%s/%s", display->directory, setting->name);

	return exists(path) ? path : NULL;
}

static const char *picture_get(const struct setting *setting, const struct display *display)
{
	size_t size, start = picture_size(display);
	const char *bytes = read_file(picture_path(setting, display) ?: "", &size);

	return bytes && size > start && !bytes[start] ? bytes + start + 1 : "";
}

static const char *locate(const char *path)
{
	return skip_prefix(path, COPIES) ? format("%s%s", root, path) : path;
}

static const char *picture_parse(const struct setting *setting, const struct display *display,
				 const char *text)
{
	const char *path = !*text || skip_prefix(text, COPIES) ? text : realpath(text, NULL);
	struct stat file;

	if (!*text)
		return text;
	if (!path || strlen(path) >= MESSAGE_LIMIT || stat(locate(path), &file))
		return NULL;
	return S_ISREG(file.st_mode) ? path : NULL;
}

static const char *picture_allowed(const struct setting *setting, const struct display *display)
{
	return "a picture file that exists, or nothing";
}

/* On failure this says why. */
static const struct canvas *load(const struct display *display, const char *path)
{
	FILE *file = fopen(locate(path), "r");
	const struct picture *picture;

	if (!file) {
		warn("cannot read %s", path);
		return NULL;
	}
	picture = read_picture(file, path, display, false);
	fclose(file);
	if (picture && picture->count > 1) {
		warnx("%s is an animation, and this takes a still picture", path);
		return NULL;
	}
	return picture ? &picture->frames[0].canvas : NULL;
}

static bool picture_put(const struct setting *setting, const struct display *display,
			const char *path)
{
	size_t start = picture_size(display), size = start + 1 + strlen(path);
	unsigned char *bytes = allocate(size);
	const struct canvas *canvas;

	if (!*path)
		return !*picture_get(setting, display) ||
		       restore_greeting(find_setting(setting->replaces), display);

	canvas = load(display, path);
	if (!canvas)
		return false;
	pack_dots(canvas, 0, canvas->height, 1, bytes);
	memcpy(bytes + start + 1, path, strlen(path));
	return write_attribute_bytes(picture_path(setting, display), bytes, size);
}

const struct setting_kind picture_kind = {
	picture_path, picture_get, picture_parse, picture_allowed, picture_put,
};

const char *picture_copy_path(const struct setting *setting, const struct display *display)
{
	char *name = format("%s", display->name);

	while (strchr(name, '/'))
		*strchr(name, '/') = '_';
	return format(COPIES "%s%s%s", name, *name ? "-" : "", setting->replaces);
}

/* The size of the glass is not known, so the file itself is kept, once it has proved readable. */
static const char *copy_for_any_display(const char *path, size_t *size)
{
	static const struct display any = { .width = MOST_WIDTH, .height = MOST_DOTS / MOST_WIDTH };
	const char *bytes = read_file(locate(path), size);

	if (!bytes && errno == EFBIG)
		errx(EXIT_FAILURE, "with no display running, %s may have at most %d MiB", path,
		     FILE_LIMIT >> 20);
	if (!bytes)
		err(EXIT_FAILURE, "cannot read %s", path);
	if (!load(&any, path))
		exit(EXIT_FAILURE);
	return bytes;
}

/* The group video can write the attribute, so the path that it holds is never opened. */
const char *copy_present_picture(const struct setting *setting, const struct display *display,
				 size_t *size)
{
	const char *bytes = read_greeting_file(setting, display, size), *pbm;
	struct canvas canvas = blank_canvas(display);
	int pitch = howmany(canvas.width, 8);

	if (*size < picture_size(display))
		errx(EXIT_FAILURE, "cannot read %s", picture_path(setting, display));
	for (int y = 0; y < canvas.height; y++)
		for (int x = 0; x < canvas.width; x++)
			if (isset(bytes + y * pitch, x))
				draw_dot(&canvas, x, y);

	pbm = picture_as_pbm(&canvas, display);
	*size = strlen(pbm);
	return pbm;
}

/* As Netpbm at the size of the glass, which a boot reads quickly and with no library */
const char *copy_picture(const struct display *display, const char *path, size_t *size)
{
	const struct canvas *canvas;
	const char *pbm;

	if (is_offline(display))
		return copy_for_any_display(path, size);

	canvas = load(display, path);
	if (!canvas)
		exit(EXIT_FAILURE);
	pbm = picture_as_pbm(canvas, display);
	*size = strlen(pbm);
	return pbm;
}
