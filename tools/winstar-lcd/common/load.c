// SPDX-License-Identifier: GPL-2.0-only
/* Loading codecs.so and extras.so, when they are first needed. */

#include <dlfcn.h>
#include <libgen.h>

#include "codecs.h"
#include "extras.h"
#include "util.h"

/* Found from the command's own place, so that they are always of one build with it */
#define MODULES	"/../libexec/winstar-lcd/"
/* The names of the libraries themselves differ between releases of Debian. */
#define CODECS_PACKAGES	"libpng-dev libqrencode-dev"

/* If there is no table of that @name, this says why and returns NULL. */
static const void *load(const char *file, const char *name, const char *library,
			const char *packages)
{
	char *command = realpath("/proc/self/exe", NULL);
	const char *path = format("%s" MODULES "%s", dirname(command), file);
	void *module = exists(path) ? dlopen(path, RTLD_LAZY) : NULL;
	const void *table = module ? dlsym(module, name) : NULL;

	if (!command)
		warnx("this needs %s, which cannot be found until /proc is mounted", library);
	else if (!module && exists(path))
		warnx("this needs %s: run 'sudo apt install %s' (%s)", library, packages,
		      dlerror());
	else if (!table)
		warnx("this needs %s, and winstar-lcd was installed without it", library);
	return table;
}

const void *find_codec(const void *linked, const char *name, const char *library)
{
	const void *table = linked ?: load("codecs.so", name, library, CODECS_PACKAGES);

	if (!table)
		exit(EXIT_FAILURE);
	return table;
}

const void *load_extra(const char *name, const char *library, const char *packages)
{
	return load("extras.so", name, library, packages);
}
