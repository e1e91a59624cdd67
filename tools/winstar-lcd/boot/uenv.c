// SPDX-License-Identifier: GPL-2.0-only
#include <fnmatch.h>
#include <libgen.h>
#include <string.h>

#include "../common/util.h"
#include "board.h"
#include "uenv.h"

#define OUR_COMMENT	"# winstar-lcd enable "
#define OVERLAYS_ON	"enable_uboot_overlays"
#define PRU_OVERLAY	"uboot_overlay_pru"
#define SLOT		"uboot_overlay_addr"
/* Slots 0 to 3 would replace the overlays of the capes that U-Boot detects. */
#define FIRST_SLOT	4
#define LAST_SLOT	7

/*
 * Whether the line ends in a backslash that continues a value on the next line.
 * @in_value is true if the line before it ended so.
 */
static bool is_continued(const struct line *line, bool in_value)
{
	size_t length = strlen(line->raw), count = 0;

	while (count < length && line->raw[length - 1 - count] == '\\')
		count++;
	return count % 2 && *line->end != '\r' &&
	       (in_value || (line->text[0] != '#' && strchr(line->text, '=')));
}

/* The next line that is not part of this one's value, or NULL. */
static struct line *next_statement(const struct line *line)
{
	for (bool in_value = false; line && is_continued(line, in_value); in_value = true)
		line = line->next;
	return line ? line->next : NULL;
}

/* The last assignment counts. A bare name, like an empty value, unsets a variable. */
static struct line *last_assignment(const struct config *config, const char *name)
{
	struct line *last = NULL;

	for (struct line *line = config->file->head.next; line; line = next_statement(line)) {
		const char *rest = skip_prefix(line->text, name);

		if (rest && (!*rest || *rest == '=') && !line->removed)
			last = line;
	}
	return last;
}

const char *uenv_value(const struct config *config, const char *name)
{
	const struct line *line = last_assignment(config, name);
	const char *value = line ? strchr(line->text, '=') : NULL;

	return value && value[1] ? value + 1 : NULL;
}

/* The overlay's path on the board. It is absolute, since U-Boot's search path varies. */
const char *uenv_dtbo_path(const struct params *params)
{
	const char *instance = params->value[INSTANCE];

	return format(UENV_OVERLAYS "/%s%s%s.dtbo", params->module->name, instance ? "." : "",
		      instance ?: "");
}

/* Our comment with the parameters, on the line before @slot; or NULL */
static struct line *comment_of(const struct line *slot)
{
	for (struct line *line = slot->file->head.next; line; line = line->next)
		if (line->next == slot && !line->kept == !slot->kept &&
		    skip_prefix(line_content(line), OUR_COMMENT))
			return line;
	return NULL;
}

static const char *why_ignored(const struct config *config, const struct line *line)
{
	const char *name = name_of(line->text);
	const struct line *last = last_assignment(config, name);

	if (fnmatch(SLOT "[0-7]", name, 0) && !same(name, "dtb_overlay"))
		return format("U-Boot knows no '%s'", name);
	if (last != line)
		return format("line %d sets %s again", last->number, name);
	if (!fnmatch(SLOT "[0-3]", name, 0) && uenv_value(config, format("disable_%s", name)))
		return format("disable_%s is set", name);
	return *line->end == '\r' ? "it ends in CR, which U-Boot may take for a letter" : NULL;
}

static void read_words(struct entry *entry, struct line *comment)
{
	char *words = format("%s", skip_prefix(line_content(comment), OUR_COMMENT));

	strsep(&words, " ");	/* the module's name */
	while (words) {
		const char *text = strsep(&words, " ");
		struct word *word = *text ? new_word(entry, comment, text) : NULL;

		if (word) {
			word->problem = params_assign(&entry->params, text);
			word->state = word->problem ? UNUSABLE : VALID;
		}
	}
}

/* Which of these places U-Boot searches for a bare name depends on its version. */
static void read_other(struct config *config, struct line *line, const char *path)
{
	const char *kernel = uenv_value(config, "uname_r") ?: "";
	const char *const places[] = {
		format("%s/boot/dtbs/%s/overlays/%s", root, kernel, path),
		format("%s/boot/dtbs/%s/%s", root, kernel, path),
		format("%s/lib/firmware/%s", root, path),
		format("%s/%s", root, path),
		NULL
	};

	if (!*path || line->kept || why_ignored(config, line))
		return;
	new_other(config, line, path, places);
	line->needs_prerequisite = true;
}

static void read_entry(struct config *config, struct line *line)
{
	const char *text = line_content(line), *path = strchr(text, '=');
	const struct module *module;
	struct line *comment;
	struct entry *entry;
	char *name;

	if (!path || !(skip_prefix(text, SLOT) || skip_prefix(text, "dtb_overlay")))
		return;
	path += 1 + strspn(path + 1, " \t");
	name = basename(format("%s", path));
	/* For "", basename() returns a constant string, which strsep() must not write to. */
	module = *path ? find_module(strsep(&name, ".")) : NULL;
	if (!module) {
		read_other(config, line, path);
		return;
	}

	entry = new_entry(config, module, line);
	entry->ignored = line->kept ? NULL : why_ignored(config, line);
	line->needs_prerequisite = !line->kept && !entry->ignored;
	entry->dtbo_paths = allocate(2 * sizeof(*entry->dtbo_paths));
	entry->dtbo_paths[0] = path[0] == '/' ? format("%s%s", root, path) : NULL;
	comment = comment_of(line);
	/* The owner may have pointed our line at another file, and left our comment. */
	entry->hand_compiled = !comment || !skip_prefix(path, UENV_OVERLAYS "/");
	if (comment)
		read_words(entry, comment);
	else if (skip_prefix(path, UENV_OVERLAYS "/") && name)
		params_assign(&entry->params, format("instance=%s", strsep(&name, ".")));
	params_complete(&entry->params);
}

static const char *why_overlays_off(const struct config *config)
{
	const struct line *mention = last_assignment(config, OVERLAYS_ON);

	if (uenv_value(config, OVERLAYS_ON))
		return NULL;
	for (struct line *line = config->file->head.next; line && !mention; line = line->next)
		if (skip_prefix(line->text + strspn(line->text, "# \t"), OVERLAYS_ON))
			mention = line;
	if (mention)
		return format("%s says '%s'", line_place(mention), mention->text);
	return format("%s lacks " OVERLAYS_ON "=1", config->file->path);
}

const char *uenv_read(struct config *config)
{
	for (struct line *line = config->file->head.next; line; line = next_statement(line))
		read_entry(config, line);
	if (uenv_value(config, PRU_OVERLAY))
		last_assignment(config, PRU_OVERLAY)->needs_prerequisite = true;
	config->overlays_off = why_overlays_off(config);
	return NULL;
}

void uenv_remove(struct entry *entry)
{
	struct line *comment = comment_of(entry->line);

	entry->line->removed = true;
	if (comment)
		comment->removed = true;
}

void uenv_comment_out(struct entry *entry)
{
	struct line *comment = comment_of(entry->line);

	if (comment)
		bootfile_comment_out(comment, comment->raw);
	bootfile_comment_out(entry->line, entry->line->raw);
}

static const char *free_slot(const struct config *config)
{
	for (int slot = FIRST_SLOT; slot <= LAST_SLOT; slot++)
		if (!uenv_value(config, format(SLOT "%d", slot)))
			return format(SLOT "%d", slot);
	errx(EXIT_FAILURE, "%s: " SLOT "%d to %d are all in use; free one", config->file->path,
	     FIRST_SLOT, LAST_SLOT);
}

/* Exits if U-Boot would take an appended line for a part of the file's last value. */
static void require_finished_value(const struct config *config)
{
	bool in_value = false;

	for (const struct line *line = config->file->head.next; line; line = line->next)
		if (!line->removed)
			in_value = is_continued(line, in_value);
	if (in_value)
		errx(EXIT_FAILURE, "%s ends in a backslash, which would swallow the next line",
		     line_place(bootfile_last(config->file)));
}

/* Whether @old can keep its slot. Another line may have taken it while @old was a comment. */
static bool has_its_slot(const struct config *config, const struct entry *old)
{
	if (old->line->kept)
		return !last_assignment(config, name_of(line_content(old->line)));
	return !old->ignored;
}

/* Writes a slot's line for @path, replacing @old if it can. @old and @comment may be NULL. */
static void write_lines(struct config *config, const struct entry *old, const char *comment,
			const char *path)
{
	bool in_place = old && has_its_slot(config, old);
	const char *slot = in_place ? name_of(line_content(old->line)) : free_slot(config);
	bool turn_on = !same(uenv_value(config, OVERLAYS_ON), "1");
	struct line *after;

	if (turn_on || !in_place)
		require_finished_value(config);
	/* U-Boot may take a CR for part of the path. */
	config->file->end = "\n";
	if (turn_on)
		bootfile_add_prerequisite(config->file, config->board->prerequisite);

	after = in_place ? old->line : bootfile_last(config->file);
	if (comment)
		after = bootfile_insert(after, comment);
	bootfile_insert(after, format("%s=%s", slot, path));
}

void uenv_add(struct config *config, const struct params *params, struct entry *old)
{
	char *comment = format(OUR_COMMENT "%s", params->module->name);

	for (int id = 0; id < PARAMETERS; id++)
		if (params->given[id])
			comment = format("%s %s=%s", comment, parameters[id].name,
					 params->given[id]);
	for (const struct word *word = old ? old->words : NULL; word; word = word->next)
		if (word->stays)
			comment = format("%s %s", comment, word->text);
	write_lines(config, old, comment, uenv_dtbo_path(params));
}

void uenv_uncomment(struct config *config, struct entry *entry)
{
	const struct line *comment = comment_of(entry->line);

	uenv_remove(entry);
	write_lines(config, entry, comment ? comment->kept : NULL,
		    strchr(line_content(entry->line), '=') + 1);
}
