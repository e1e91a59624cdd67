// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay as the boot loader would apply it. Of a Raspberry Pi's parameters, those
 * kinds are heeded that can move a pin: cells, strings, and the choice of fragments.
 */

#include <stdlib.h>
#include <string.h>

#include "../common/util.h"
#include "blob.h"

/* Above every phandle that dtc gives to a node */
#define FIRST_LABEL	0x80000000u

static const char **labels;
static uint32_t label_count;

uint32_t label_phandle(const char *label)
{
	for (uint32_t i = 0; i < label_count; i++)
		if (same(labels[i], label))
			return FIRST_LABEL + i;
	labels = resize(labels, (label_count + 1) * sizeof(*labels));
	labels[label_count] = label;
	return FIRST_LABEL + label_count++;
}

const char *phandle_label(uint32_t phandle)
{
	return phandle - FIRST_LABEL < label_count ? labels[phandle - FIRST_LABEL] : NULL;
}

/* Each use of a label is a string "PATH:PROPERTY:OFFSET". */
static void fix_up(struct blob_node *root, const struct blob_property *uses)
{
	for (size_t at = 0; at < uses->size; at += strlen(uses->value + at) + 1) {
		char *rest = format("%s", uses->value + at);
		const char *path = strsep(&rest, ":"), *name = strsep(&rest, ":");

		if (rest)
			blob_set_cell_at(blob_at(root, path), name, strtoul(rest, NULL, 10),
					 label_phandle(uses->name));
	}
}

static long number_of(const char *value)
{
	return find_word(ON_WORDS " okay", value) ? 1 : strtol(value, NULL, 0);
}

/* Such as "+0-1=2!3": on, off, as the value says, and the opposite */
static void choose_fragments(struct blob_node *root, const char *list, bool on)
{
	while (*list) {
		char operation = *list, *end;
		const char *name = format("fragment@%lu", strtoul(list + 1, &end, 10));
		bool awake = operation == '+' || operation == (on ? '=' : '!');

		for (struct blob_node *node = root->next; node; node = node->next)
			if (same(node->parent->name, name) &&
			    among(node->name, "__overlay__ __dormant__"))
				node->name = awake ? "__overlay__" : "__dormant__";
		list = end;
	}
}

/* In a table such as "a=1,b,=0", a key alone stands for itself, and no key for any other. */
static const char *look_up(char *table, const char *key)
{
	const char *otherwise = key;

	while (table) {
		char *value = strsep(&table, ",}");
		const char *name = strsep(&value, "=");

		if (same(name, key))
			return value ?: key;
		if (!*name && value)
			otherwise = value;
	}
	return otherwise;
}

/*
 * The declaration at @at, with the cells that stand in it for values spelt as numbers.
 * Such a cell follows a string that ends in "=", and a table goes on after it.
 */
static char *read_declaration(const struct blob_property *override, size_t *at)
{
	char *text = "";

	while (*at < override->size) {
		const char *part = override->value + *at;

		*at += strlen(part) + 1;
		text = format("%s%s%s", text, strchr(text, '{') ? "," : "", part);
		if (!same(strrchr(part, '='), "=") || !strpbrk(text, ":{"))
			break;
		text = format("%s%d", text, (int32_t)blob_cell_at(override, *at));
		*at += sizeof(uint32_t);
		if (!strchr(text, '{'))
			break;
	}
	return text;
}

/* @text is PROPERTY, a mark of its type, and perhaps "=VALUE" or "{TABLE}". */
static void assign(struct blob_node *node, char *text, const char *value)
{
	size_t length = strcspn(text, ".;:#?![={");
	const char *name = format("%.*s", (int)length, text);
	char *source = strpbrk(text, "={");

	if (source)
		value = *source == '=' ? source + 1 : look_up(source + 1, value);
	if (text[length] == ':')
		blob_set_cell_at(node, name, strtoul(text + length + 1, NULL, 10),
				 number_of(value));
	else if (text[length] == '?' && !number_of(value))
		blob_set(node, name, "", 0);
	else if (same(name, "status") && !number_of(value))
		blob_set(node, name, "disabled", sizeof("disabled"));
	else if (same(name, "status"))
		blob_set(node, name, "okay", sizeof("okay"));
	else if (strchr("={", text[length]))
		blob_set(node, name, value, strlen(value) + 1);
}

/* An override is a list of phandles, each followed by a declaration. */
static void apply(struct blob_node *root, const struct blob_property *override, const char *value)
{
	for (size_t at = 0; override && at + sizeof(uint32_t) < override->size;) {
		uint32_t phandle = blob_cell_at(override, at);
		struct blob_node *node = blob_of_phandle(root, phandle);
		char *text;

		at += sizeof(uint32_t);
		text = read_declaration(override, &at);
		if (node)
			assign(node, text, value);
		else if (!phandle)
			choose_fragments(root, text, number_of(value));
	}
}

/* @words are its parameters, with commas between them. NULL if it cannot be read. */
struct blob_node *dtbo_read(const char *path, const char *words)
{
	struct blob_node *root = blob_read(path), *fixups = blob_at(root, "/__fixups__");
	const struct blob_node *overrides = blob_at(root, "/__overrides__");
	char *rest = format("%s", words);

	for (const struct blob_property *p = fixups ? fixups->properties : NULL; p; p = p->next)
		fix_up(root, p);
	while (rest) {
		char *value = trim(strsep(&rest, ","));
		const char *name = strsep(&value, "=");

		apply(root, blob_property(overrides, name), value && *value ? value : "on");
	}
	return root;
}
