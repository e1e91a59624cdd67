// SPDX-License-Identifier: GPL-2.0-only
/* Doctor's check of LCDd.conf, which must lead LCDd to our plug-in. */

#include <fnmatch.h>
#include <libgen.h>
#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "checks.h"

#define LCDD_CONF	"/etc/LCDd.conf"
#define PLUGIN		"winstar.so"

struct lcdd {
	bool wants_us;
	const char *driver_path;
	const char *file;
};

static const char *unquoted(char *value)
{
	value = trim(value);
	if (*value == '"')
		return format("%.*s", (int)strcspn(value + 1, "\""), value + 1);
	return format("%.*s", (int)strcspn(value, " \t#;"), value);
}

/* LCDd ignores case in names, and takes the first value of any key but Driver. */
static void read_lcdd(struct lcdd *lcdd, char *text)
{
	const char *section = "";

	while (text) {
		char *value = trim(strsep(&text, "\n")), *key = strsep(&value, "=");

		key = trim(key + strspn(key, "\ufeff"));
		if (*key == '[')
			section = format("%.*s", (int)strcspn(key + 1, "]"), key + 1);
		if (!value)
			continue;
		key = format("%s.%s", section, key);
		if (!strcasecmp(key, "server.Driver"))
			lcdd->wants_us |= same(unquoted(value), "winstar");
		else if (!strcasecmp(key, "server.DriverPath") && !lcdd->driver_path)
			lcdd->driver_path = unquoted(value);
		else if (!strcasecmp(key, "winstar.File") && !lcdd->file)
			lcdd->file = unquoted(value);
	}
}

void check_lcdd(void)
{
	char **installed = find_paths(root, "usr/lib/*/lcdproc/" PLUGIN), *plugin;
	const char *path, *wanted, *remedy;
	struct lcdd lcdd = { };

	read_lcdd(&lcdd, read_file(format("%s" LCDD_CONF, root), NULL));
	path = lcdd.driver_path ?: "";
	/* LCDd joins the two as they are, with no slash between them. */
	wanted = format("%s%s", path, lcdd.file ?: PLUGIN);
	if (!lcdd.wants_us || exists(format("%s/%s", root, wanted)))
		return;

	plugin = *installed ? *installed + strlen(root) : NULL;
	if (!plugin)
		remedy = "Install winstar-lcd again: its plug-in is missing.";
	else if (!fnmatch("/*/", path, 0) && exists(format("%s%s", root, path)))
		remedy = format("Run 'sudo ln -sf %s %s', and restart LCDd.", shell_word(plugin),
				shell_word(wanted));
	else
		remedy = format("Set DriverPath=%s/ under [server], and restart LCDd.",
				dirname(plugin));
	fault(format("The DriverPath of " LCDD_CONF " leads LCDd to %s, which is not there.",
		     wanted), remedy);
}
