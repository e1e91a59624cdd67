// SPDX-License-Identifier: GPL-2.0-only
/* The firmware's rules: filters, included files, and where overlays are looked for. */

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../common/util.h"
#include "config-txt.h"
#include "tree.h"

#define INCLUDE_LIMIT	32
#define VALUE_LIMIT	8	/* how many possible values of one setting we follow */

static const struct {
	const char *filter;
	const char *compatible;
} models[] = {
	{ "[pi0]", "raspberrypi,model-zero*" },
	{ "[pi02]", "raspberrypi,model-zero-2*" },
	{ "[pi0w]", "raspberrypi,model-zero*-w" },
	{ "[pi1]", "raspberrypi,model-[ab]* raspberrypi,compute-module" },
	{ "[pi2]", "raspberrypi,2-*" },
	{ "[pi3]", "raspberrypi,3-*" },
	{ "[pi3+]", "raspberrypi,3-*-plus" },
	{ "[pi4]", "brcm,bcm2711" },
	{ "[pi400]", "raspberrypi,400" },
	{ "[cm4]", "raspberrypi,4-compute-module" },
	{ "[pi5]", "brcm,bcm2712" },
	{ "[pi500]", "raspberrypi,500*" },
	{ "[cm5]", "raspberrypi,5-compute-module" },
};

/* The filters in force. A new one replaces the last of its kind, and [all] clears them all. */
struct filters {
	const char *model;	/* such as [pi4] */
	const char *other;	/* such as [gpio4=1], which we cannot evaluate */
	bool none;
};

struct reader {
	struct config *config;
	struct statement **link, **kept_link;	/* the ends of the two lists */
	struct filters filters;
	int includes, overlays;			/* how many have been read */
	bool target_is_for_owner;		/* the target is named like userconfig.txt */
};

/* A file that is being read, and the statement that included it. They form a stack. */
struct open_file {
	const struct open_file *outer;
	const struct bootfile *file;
	const struct statement *include;
};

static enum tristate model_applies(const char *filter)
{
	if (!filter)
		return YES;
	if (!node_is(tree_root(), "raspberrypi,*"))
		return MAYBE;
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(filter, models[i].filter))
			return node_is(tree_root(), models[i].compatible) ? YES : NO;
	return MAYBE;
}

static void apply_filter(struct filters *filters, const char *text)
{
	const char *filter = format("%.*s", (int)strcspn(text, "]") + 1, text);

	if (!strcasecmp(filter, "[all]"))
		*filters = (struct filters){ };
	else if (!strcasecmp(filter, "[none]"))
		filters->none = true;
	else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3))
		filters->model = filter;
	else
		filters->other = filter;
}

static struct statement *add_statement(struct reader *reader, struct line *line,
				       const struct statement *include)
{
	struct statement *statement = allocate(sizeof(*statement));
	const struct filters *filters = &reader->filters;
	const char *section = format("%s%s", filters->model ?: "", filters->other ?: "");

	statement->line = line;
	statement->model = filters->model;
	statement->applies = model_applies(filters->model);
	if (filters->other && statement->applies)
		statement->applies = MAYBE;

	/* An [all] in an included file cannot undo the filter over its include line. */
	if (include && include->section && !strstr(section, include->section)) {
		section = format("%s%s", include->section, section);
		statement->model = statement->model ?: include->model;
		if (include->applies < statement->applies)
			statement->applies = include->applies;
	}
	statement->section = *section ? section : NULL;

	statement->overlays_before = reader->overlays;
	if (line->kept) {
		*reader->kept_link = statement;
		reader->kept_link = &statement->next;
	} else {
		*reader->link = statement;
		reader->link = &statement->next;
		reader->overlays += !!statement_overlay(statement);
	}
	return statement;
}

/* A copy of what follows "key=" or "include ", without any comment. NULL for another key. */
char *statement_value(const struct statement *statement, const char *key)
{
	const char *rest = skip_prefix(line_content(statement->line), key);
	const char *value = rest ? rest + strspn(rest, " \t") : NULL;

	if (skip_prefix(value, "="))
		value += 1 + strspn(value + 1, " \t");
	else if (value == rest || !same(key, "include"))
		return NULL;
	return trim(format("%.*s", (int)strcspn(value, "#"), value));
}

char *statement_overlay(const struct statement *statement)
{
	return statement_value(statement, "dtoverlay") ?:
	       statement_value(statement, "device_tree_overlay");
}

char *statement_dtparam(const struct statement *statement)
{
	return statement_value(statement, "dtparam") ?:
	       statement_value(statement, "device_tree_param");
}

/* Whether the distribution manages the file: a comment says that an update replaces it */
static bool is_managed(const struct bootfile *file)
{
	static const char *const phrases[] = {
		"do not edit", "don't edit", "do not modify", "don't modify", "not be edited",
		"not to be edited", "be overwritten", "is managed",
	};

	for (const struct line *line = file->head.next; line; line = line->next)
		for (size_t i = 0; i < ARRAY_SIZE(phrases); i++)
			if (line->text[0] == '#' && strcasestr(line->text, phrases[i]))
				return true;
	return false;
}

/* Whether Debian's package raspi-firmware is known to generate config.txt */
bool config_txt_is_debians(const struct config *config)
{
	const char *text = config->file->original;

	return strcasestr(text, "# Do not modify") &&
	       (strstr(text, "raspi-firmware") ||
		exists(format("%s/etc/default/raspi-firmware", root)));
}

/* Whether an update will erase the line, and moving it to the target file would save it */
bool config_txt_will_lose(const struct config *config, const struct line *line)
{
	const struct bootfile *target = config->firmware->target;

	return !config->persistent && target != config->file && line->file != target &&
	       is_managed(line->file);
}

static bool is_filtered(const struct filters *filters)
{
	return filters->model || filters->other || filters->none;
}

/*
 * If config.txt is managed, new lines go into a file that it includes under no filter.
 * This is called after each such include, with a @file of NULL if it is missing. The best
 * is one that is named like userconfig.txt, even if we must create it. The next best is
 * the last one that is not managed.
 */
static void consider_target(struct reader *reader, const char *name, struct bootfile *file)
{
	struct config *config = reader->config;
	const char *path = format("%s/%s", config->directory, name);
	bool is_for_owner = strcasestr(name, "user") || strcasestr(name, "custom");

	if (!is_managed(config->file) || file == config->file)
		return;
	/* Debian has config->persistent. With an included file too, the line would load twice. */
	if (config_txt_is_debians(config))
		return;
	if (!file && is_for_owner && !strchr(name, '/') && !exists(path)) {
		file = bootfile_new(path);
		file->next = config->file->next;
		config->file->next = file;
	}
	if (!file)
		return;
	if (!is_for_owner && (reader->target_is_for_owner || is_managed(file)))
		return;
	reader->target_is_for_owner = is_for_owner;
	config->firmware->target = file;
	config->firmware->after_target = reader->link;
	config->firmware->ends_filtered = is_filtered(&reader->filters);
}

/* NULL if the file is missing, which the firmware allows, or outside the boot directory. */
static struct bootfile *open_included(struct config *config, const char *name)
{
	char *path = realpath(format("%s/%s", config->directory, name), NULL);
	struct bootfile **link = &config->file;
	const char *problem;

	if (!skip_prefix(path, format("%s/", config->directory)))
		return NULL;
	for (; *link; link = &(*link)->next)
		if (same((*link)->path, path))
			return *link;
	*link = bootfile_read(path, &problem);
	if (!*link)
		add_note(&config->suspect_lines, CAUTION, problem);
	return *link;
}

static bool is_open(const struct open_file *current, const struct bootfile *file)
{
	while (current && current->file != file)
		current = current->outer;
	return current;
}

static void read_statements(struct reader *reader, const struct open_file *current)
{
	struct config *config = reader->config;

	for (struct line *line = current->file->head.next; line; line = line->next) {
		struct open_file inner = { .outer = current };
		struct filters before = reader->filters;
		struct bootfile *file;
		const char *name;

		if (line->text[0] == '[')
			apply_filter(&reader->filters, line->text);
		if (line->kept && !reader->filters.none)
			add_statement(reader, line, current->include);
		if (!line->text[0] || strchr("[#", line->text[0]) || reader->filters.none)
			continue;

		inner.include = add_statement(reader, line, current->include);
		name = statement_value(inner.include, "include");
		if (!name || ++reader->includes > INCLUDE_LIMIT)
			continue;
		file = open_included(config, name);
		inner.file = file;
		if (is_open(current, inner.file))
			add_note(&config->suspect_lines, CAUTION,
				 format("%s includes a file in a circle", line_place(line)));
		else if (inner.file)
			read_statements(reader, &inner);

		/* Not every board reads a filtered include, so its own filters end with it. */
		if (inner.include->section)
			reader->filters = before;
		else if (!current->outer)
			consider_target(reader, name, file);
	}
}

/* The last value of @key that may apply to this board, or NULL. */
const char *config_txt_setting(const struct config *config, const char *key)
{
	const char *value = NULL;

	for (const struct statement *s = config->firmware->statements; s; s = s->next)
		if (s->applies)
			value = statement_value(s, key) ?: value;
	return value;
}

/* The dtparam line that turns @name on, such as audio. NULL if it is off in the end. */
const struct statement *config_txt_turned_on(const struct config *config, const char *name)
{
	const struct statement *on = NULL;

	for (const struct statement *s = config->firmware->statements; s; s = s->next) {
		char *list = s->applies ? statement_dtparam(s) : NULL;

		while (list) {
			const char *value = skip_prefix(trim(strsep(&list, ",")), name);

			if (same(value, "") || skip_prefix(value, "="))
				on = !*value || among(value + 1, ON_WORDS) ? s : NULL;
		}
	}
	return on;
}

/*
 * Every value that @key may end up with, given the filters that we cannot evaluate.
 * @otherwise is its default. Returns NULL if there are more than VALUE_LIMIT.
 */
static const char **possible_values(const struct config *config, const char *key,
				    const char *otherwise, bool with_tryboot)
{
	const char **values = allocate((VALUE_LIMIT + 1) * sizeof(*values));

	values[0] = otherwise;
	for (const struct statement *s = config->firmware->statements; s; s = s->next) {
		const char *value = s->applies ? statement_value(s, key) : NULL;

		if (!value || (!with_tryboot && strcasestr(s->section ?: "", "[tryboot]")))
			continue;
		if (s->applies == YES)
			memset(values, 0, VALUE_LIMIT * sizeof(*values));
		add_once(values, value);
		if (values[VALUE_LIMIT])
			return NULL;
	}
	return values;
}

/* Whether the boot directory has a file whose path is @prefix followed by the glob @pattern */
static bool found_under(const struct config *config, const char *prefix, const char *pattern)
{
	const char *slash = strrchr(prefix, '/'), *start = slash ? slash + 1 : prefix;

	return *find_paths(format("%s/%.*s", config->directory, (int)(start - prefix), prefix),
			   format("%s%s", start, pattern));
}

/* Whether the file that @key names, or else @usual, exists under @prefix */
static bool has_file(const struct config *config, const char *prefix, const char *key,
		     const char *usual)
{
	const char **names = possible_values(config, key, usual, true);

	for (; names && *names; names++)
		if (found_under(config, **names == '/' ? "" : prefix, *names))
			return true;
	return false;
}

/*
 * Whether the firmware puts the os_prefix @os before the overlay_prefix @overlays. It does
 * so only if it finds a kernel, a device tree and the overlays' README there.
 */
static bool has_own_overlays(const struct config *config, const char *os, const char *overlays)
{
	return *overlays != '/' && has_file(config, os, "kernel", "kernel*.img") &&
	       has_file(config, os, "device_tree", "*.dtb") &&
	       exists(format("%s/%s%sREADME", config->directory, os, overlays));
}

static const char *find_overlay_prefixes(struct config *config)
{
	const char *upstream = same(config_txt_setting(config, "upstream_kernel"), "1") ?
			       "upstream/" : "";
	const char **without_tryboot = possible_values(config, "os_prefix", upstream, false);
	const char **os_prefixes = possible_values(config, "os_prefix", upstream, true);
	const char **overlays = possible_values(config, "overlay_prefix", "overlays/", true);
	const char **found = allocate((VALUE_LIMIT + 2) * VALUE_LIMIT * sizeof(*found));

	if (!os_prefixes || !overlays)
		return format("%s has more than %d values for os_prefix or overlay_prefix",
			      config->file->path, VALUE_LIMIT);

	for (; *overlays; overlays++) {
		for (const char **os = os_prefixes; *os; os++) {
			bool own = has_own_overlays(config, *os, *overlays);
			const char *prefix = format("%s%s", own ? *os : "", *overlays);

			if (strstr(prefix, "../"))
				return format("%s: the overlays' prefix, %s, leaves its directory",
					      config->file->path, prefix);
			/* An os_prefix that only [tryboot] sets counts if it has overlays. */
			if (own || listed(without_tryboot, *os))
				add_once(found, format("%s/%s", config->directory,
						       prefix + strspn(prefix, "/")));
		}
	}
	config->firmware->overlay_prefixes = found;
	return NULL;
}

/* Fills in config->firmware. Returns an error message, or NULL. */
const char *config_txt_read(struct config *config)
{
	struct config_txt *firmware = allocate(sizeof(*firmware));
	struct reader reader = { .config = config, .link = &firmware->statements,
				 .kept_link = &firmware->kept };

	config->firmware = firmware;
	firmware->target = config->file;
	read_statements(&reader, &(struct open_file){ .file = config->file });
	if (reader.includes > INCLUDE_LIMIT)
		return format("%s includes more than %d files", config->file->path, INCLUDE_LIMIT);
	if (firmware->target == config->file)
		firmware->ends_filtered = is_filtered(&reader.filters);
	return find_overlay_prefixes(config);
}
