// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a compiled overlay, and applies its parameters as a Raspberry Pi's firmware would.
 * Its node __overrides__ has a property for each parameter, which says what to change. The
 * syntax is in the Raspberry Pi's documentation, under "Device Tree parameters". We only
 * want the overlay's pins, so we apply only the kinds that can move one: 32-bit cells,
 * strings, and switching fragments on and off.
 */

#include <stdlib.h>
#include <string.h>

#include "../common/util.h"
#include "blob.h"

/*
 * An overlay refers to the base tree by labels, such as &gpio. We do not have that tree, so
 * we make up a phandle for each label, above any that dtc gives to a node.
 */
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

/* A property of __fixups__ is named after a label, and lists its uses as PATH:PROPERTY:OFFSET. */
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

/* The @list "+0-1=2!3" turns fragment 0 on and 1 off, and sets 2 to @on and 3 to its opposite. */
static void choose_fragments(struct blob_node *root, const char *list, bool on)
{
	while (*list) {
		char operation = *list, *end;
		const char *name = format("fragment@%lu", strtoul(list + 1, &end, 10));
		bool enabled = operation == '+' || operation == (on ? '=' : '!');

		for (struct blob_node *node = root->next; node; node = node->next)
			if (same(node->parent->name, name) &&
			    among(node->name, "__overlay__ __dormant__"))
				node->name = enabled ? "__overlay__" : "__dormant__";
		list = end;
	}
}

/* The @table "a=1,b,=0" maps the key a to 1, b to itself, and any other to 0. */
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
 * Reads the declaration at *@at as one string, and moves *@at past it. A number may be stored
 * as a binary cell after a string that ends in "=", and a table then goes on in the next
 * string. So "gpios:4{a=", <21>, "b=6}" is returned as "gpios:4{a=21,b=6}".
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

/*
 * Carries out one declaration. @text is a property's name, then ":OFFSET" for a cell, "?" for
 * a boolean or nothing for a string, and then perhaps "=VALUE" or "{TABLE}". A boolean that is
 * off is emptied, which is enough to hide its pins. Other types are ignored.
 */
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

/* An override is a list of phandles, each followed by a declaration. 0 means the fragments. */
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
