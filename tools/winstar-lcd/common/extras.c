// SPDX-License-Identifier: GPL-2.0-only

#include <dlfcn.h>
#include <libgen.h>

#include "extras.h"
#include "util.h"

/* Found from the command's own place, so that the two are always of one build */
#define EXTRAS	"/../libexec/winstar-lcd/extras.so"

const void *load_extra(const char *name, const char *library, const char *package)
{
	char *command = realpath("/proc/self/exe", NULL);
	const char *path = format("%s" EXTRAS, dirname(command));
	void *module = exists(path) ? dlopen(path, RTLD_LAZY) : NULL;
	const void *table = module ? dlsym(module, name) : NULL;

	if (!module && exists(path))
		warnx("this needs %s: run 'sudo apt install %s' (%s)", library, package, dlerror());
	else if (!table)
		warnx("this needs %s, and winstar-lcd was installed without it", library);
	return table;
}
