// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <fnmatch.h>
#include <ftw.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>

#include "../common/util.h"
#include "tree.h"

/* Read once: a board has a thousand nodes, and they are searched often. */
static char **nodes;
static long *phandles;
static size_t node_count;

static struct device {
	struct device *next;
	const char *directory;
	const char *node;
} *devices;

const char *tree_root(void)
{
	static const char *base;

	if (!base)
		base = realpath(format("%s/sys/firmware/devicetree/base", root), NULL);
	return base;
}

static int collect(const char *path, const struct stat *status, int type)
{
	if (type != FTW_D)
		return 0;
	nodes = resize(nodes, (node_count + 2) * sizeof(*nodes));
	phandles = resize(phandles, (node_count + 1) * sizeof(*phandles));
	phandles[node_count] = node_number(path, "phandle", 0);
	nodes[node_count++] = format("%s", path);
	nodes[node_count] = NULL;
	return 0;
}

char **tree_nodes(void)
{
	if (!nodes && tree_root())
		ftw(tree_root(), collect, 16);
	return nodes ?: allocate(sizeof(*nodes));
}

/* @table is "aliases" or "__symbols__", whose properties hold paths. */
static const char *node_named_in(const char *table, const char *name)
{
	const char *path = tree_root() ? read_value(format("%s/%s", tree_root(), table), name) :
					 NULL;

	return path && *path == '/' ? node_at(path) : NULL;
}

const char *node_at(const char *path_or_alias)
{
	if (*path_or_alias != '/')
		return node_named_in("aliases", path_or_alias);
	return tree_root() ? realpath(format("%s%s", tree_root(), path_or_alias), NULL) : NULL;
}

const char *node_labelled(const char *label)
{
	return node_named_in("__symbols__", label);
}

const char *node_of_phandle(uint32_t phandle)
{
	tree_nodes();
	for (size_t i = 0; phandle && i < node_count; i++)
		if ((uint32_t)phandles[i] == phandle)
			return nodes[i];
	return NULL;
}

/* The node that the first phandle of @property refers to */
const char *node_linked(const char *node, const char *property)
{
	return node_of_phandle(node_number(node, property, 0));
}

const char *node_parent(const char *node)
{
	return node && *node_path(node) ? dirname(format("%s", node)) : NULL;
}

/* The node, or the nearest above it, that a driver can bind to. */
const char *node_with_compatible(const char *node)
{
	while (node && !node_has(node, "compatible"))
		node = node_parent(node);
	return node;
}

const char *node_name(const char *node)
{
	return strrchr(node, '/') + 1;
}

/* Its path within the tree, such as "/soc/i2c@7e804000"; "" for the root */
const char *node_path(const char *node)
{
	return skip_prefix(node, tree_root() ?: "") ?: "";
}

bool node_has(const char *node, const char *property)
{
	return node && exists(format("%s/%s", node, property));
}

uint32_t *node_cells(const char *node, const char *property, size_t *count)
{
	size_t size = 0;
	uint32_t *cells = node ? (void *)read_file(format("%s/%s", node, property), &size) : NULL;

	*count = size / sizeof(*cells);
	for (size_t i = 0; i < *count; i++)
		cells[i] = be32toh(cells[i]);
	return cells;
}

long node_number(const char *node, const char *property, long fallback)
{
	size_t count;
	const uint32_t *cells = node_cells(node, property, &count);

	return count ? (long)cells[0] : fallback;
}

const char **node_strings(const char *node, const char *property)
{
	size_t size = 0, count = 0;
	const char *list = node ? read_file(format("%s/%s", node, property), &size) : NULL;
	const char **strings = allocate((size + 1) * sizeof(*strings));

	for (size_t at = 0; at < size; at += strlen(list + at) + 1)
		strings[count++] = list + at;
	return strings;
}

/* Whether one of its compatibles matches one of these shell patterns, which spaces separate */
bool node_is(const char *node, const char *patterns)
{
	const char **names = node_strings(node, "compatible");
	char *rest = format("%s", patterns), *pattern;

	while ((pattern = strsep(&rest, " ")))
		for (const char **name = names; *name; name++)
			if (!fnmatch(pattern, *name, 0))
				return true;
	return false;
}

bool bit_banged(const char *bus)
{
	return node_is(bus, "i2c-gpio");
}

bool node_enabled(const char *node)
{
	return skip_prefix(read_value(node, "status") ?: "okay", "ok");
}

const char *device_node(const char *device)
{
	return realpath(format("%s/of_node", device), NULL);
}

static const struct device *all_devices(void)
{
	if (devices)
		return devices;

	for (char **path = find_paths(root, "sys/bus/*/devices/*/of_node"); *path; path++) {
		struct device *device = allocate(sizeof(*device));

		device->next = devices;
		device->directory = dirname(*path);
		device->node = device_node(device->directory);
		devices = device;
	}
	return devices;
}

/* The sysfs directory of the node's device on a bus, such as "platform". */
const char *node_device(const char *node, const char *bus)
{
	const char *prefix = format("%s/sys/bus/%s/", root, bus);

	for (const struct device *device = all_devices(); device; device = device->next)
		if (same(device->node, node) && skip_prefix(device->directory, prefix))
			return device->directory;
	return NULL;
}

bool node_has_driver(const char *node)
{
	node = node_with_compatible(node);
	for (const struct device *device = all_devices(); device; device = device->next)
		if (same(device->node, node) && exists(format("%s/driver", device->directory)))
			return true;
	return false;
}
