// SPDX-License-Identifier: GPL-2.0-only
/* Which font and size Pango is to use. It is loaded only when a text needs it. */

#include "../common/util.h"
#include "typeset.h"

#define FONT_PACKAGE	"fonts-unifont"
#define DOT_FAMILY	"Unifont"
#define PLAIN_FAMILY	"sans-serif"
/* From the top of an accent to the foot of a descender */
#define TALL_TEXT	L"Åg"
#define PLAIN_TALL_TEXT	L"Ag"

static const struct typesetter *typesetter;
/* The family that it has, and whether the command line named it */
static const char *family;
static bool family_is_named;
static const char *file;	/* the only font, if the command line named one */
static struct row tall_text = { TALL_TEXT, 2 };
static int baseline;

static void warn_once(const char *lacking)
{
	static bool warned;

	if (!warned && file)
		warnx("%s lacks some of these letters", file);
	else if (!warned)
		warnx("this needs %s: run 'sudo apt install " FONT_PACKAGE "'", lacking);
	warned = true;
}

bool typeset_start(void)
{
	static bool tried;

	if (tried || typesetter)
		return typesetter;
	tried = true;

	typesetter = load_extra("winstar_typesetter", "Pango", EXTRAS_PACKAGES " " FONT_PACKAGE);
	if (typesetter && !typesetter->start()) {
		warn_once("a font");
		typesetter = NULL;
	}
	return typesetter;
}

bool typeset_open(const char *path, int *height)
{
	typesetter = load_extra("winstar_typesetter", "Pango", EXTRAS_PACKAGES);
	if (!typesetter)
		return false;
	if (!typesetter->open_file(path, height)) {
		typesetter = load_extra("winstar_fallback_typesetter", "Pango", EXTRAS_PACKAGES);
		if (!typesetter || !typesetter->open_file(path, height))
			return false;
	}

	file = path;
	family_is_named = true;
	typesetter->choose_em(SCRIPT_SIZE);
	if (!typeset_knows(tall_text))
		tall_text.text = PLAIN_TALL_TEXT;
	return true;
}

bool typeset_knows(struct row letters)
{
	typeset(letters, BREAK_NOWHERE, 0);
	return !typesetter->count_unknown();
}

static size_t count_unknown(void)
{
	size_t count = typesetter->count_unknown();

	if (count)
		warn_once("a font with more letters, such as Unifont or Noto");
	return count;
}

bool typeset_has(struct row letters)
{
	if (!letters.length || !typeset_start())
		return false;

	typeset_size(SCRIPT_SIZE, false);
	typeset(letters, BREAK_NOWHERE, 0);
	return count_unknown() < letters.length;
}

bool typeset_choose_family(const char *name)
{
	family_is_named = true;
	return typesetter->choose_family(name);
}

static struct typeset_line measure_at(int em)
{
	typesetter->choose_em(em);
	typeset(tall_text, BREAK_NOWHERE, 0);
	return typesetter->measure(0);
}

void typeset_size(int height, bool fitted)
{
	/* Unifont is drawn in dots, and is clean only at whole multiples of its size. */
	const char *wanted = fitted || height % SCRIPT_SIZE ? PLAIN_FAMILY : DOT_FAMILY;
	struct typeset_line tall;
	int em = height;

	if (!family_is_named && !same(family, wanted)) {
		family = wanted;
		typesetter->choose_family(family);
	}

	while ((tall = measure_at(em)).ink_height > height && em > 1)
		em--;
	baseline = (height - tall.ink_height) / 2 - tall.ink_top;
}

int typeset(struct row text, enum breaking breaking, int width)
{
	return typesetter->set_text(text, breaking, width);
}

size_t typeset_start_of(int line)
{
	return typesetter->measure(line).start;
}

int typeset_width(int line)
{
	return typesetter->measure(line).width;
}

bool typeset_runs_leftwards(int line)
{
	return typesetter->measure(line).leftwards;
}

void typeset_draw(struct canvas *canvas, int line, int left, int top)
{
	count_unknown();
	typesetter->draw(canvas, line, left, top + baseline);
}
