// SPDX-License-Identifier: GPL-2.0-only
/*
 * The format is chapter 5 of the Devicetree Specification. We do not use libfdt, because a
 * static build must need only a C library, and one more shared library slows the command's start.
 */

#include <endian.h>
#include <string.h>

#include "../common/util.h"
#include "blob.h"

#define MAGIC		0xd00dfeed
#define CELL		sizeof(uint32_t)
#define PROPERTY_LIMIT	(64 << 10)

enum header_field { HEADER_MAGIC, HEADER_SIZE, HEADER_STRUCTURE, HEADER_STRINGS };
enum token { BEGIN_NODE = 1, END_NODE, PROPERTY, NOP, END = 9 };

size_t blob_cells(const struct blob_property *property)
{
	return property ? property->size / CELL : 0;
}

uint32_t blob_cell_at(const struct blob_property *property, size_t offset)
{
	uint32_t cell = 0;

	if (property && offset < property->size && property->size - offset >= CELL)
		memcpy(&cell, property->value + offset, CELL);
	return be32toh(cell);
}

uint32_t blob_cell(const struct blob_property *property, size_t index)
{
	return blob_cell_at(property, index * CELL);
}

struct blob_property *blob_property(const struct blob_node *node, const char *name)
{
	struct blob_property *property = node ? node->properties : NULL;

	while (property && !same(property->name, name))
		property = property->next;
	return property;
}

void blob_set(struct blob_node *node, const char *name, const void *value, size_t size)
{
	struct blob_property *property = blob_property(node, name);

	if (!property) {
		property = allocate(sizeof(*property));
		*property = (struct blob_property){ node->properties, node, name, NULL, 0 };
		node->properties = property;
	}
	property->value = memcpy(allocate(size + 1), value, size);
	property->size = size;
}

/* The property grows to hold the cell. */
void blob_set_cell_at(struct blob_node *node, const char *name, size_t offset, uint32_t cell)
{
	const struct blob_property *old = blob_property(node, name);
	size_t size = MAX(old ? old->size : 0, offset + CELL);
	char *value;

	if (!node || offset > PROPERTY_LIMIT)
		return;
	value = allocate(size);
	if (old)
		memcpy(value, old->value, old->size);
	cell = htobe32(cell);
	memcpy(value + offset, &cell, CELL);
	blob_set(node, name, value, size);
}

struct blob_node *blob_at(struct blob_node *node, const char *path)
{
	while (node && !same(node->path, path))
		node = node->next;
	return node;
}

struct blob_node *blob_of_phandle(struct blob_node *node, uint32_t phandle)
{
	while (node && blob_cell(blob_property(node, "phandle"), 0) != phandle)
		node = node->next;
	return phandle ? node : NULL;
}

static struct blob_node *new_node(struct blob_node *parent, const char *name)
{
	struct blob_node *node = allocate(sizeof(*node));

	node->parent = parent;
	node->root = parent ? parent->root : node;
	node->name = name;
	node->path = parent ? format("%s/%s", parent->path, name) : "";
	return node;
}

/* Its root, or NULL if the file cannot be read or is damaged */
struct blob_node *blob_read(const char *path)
{
	struct blob_node *first = NULL, **link = &first, *node = NULL;
	struct blob_property file = { };	/* so that blob_cell() checks the bounds */
	size_t at, strings;

	file.value = read_file(path, &file.size);
	if (!file.value || blob_cell(&file, HEADER_MAGIC) != MAGIC)
		return NULL;
	strings = blob_cell(&file, HEADER_STRINGS);

	for (at = blob_cell(&file, HEADER_STRUCTURE); strings <= file.size;) {
		uint32_t token = blob_cell_at(&file, at), size, name;

		at += CELL;
		if (token == BEGIN_NODE && (node || !first)) {
			node = new_node(node, file.value + at);
			*link = node;
			link = &node->next;
			at += roundup(strlen(node->name) + 1, CELL);
		} else if (token == END_NODE && node) {
			node = node->parent;
		} else if (token == PROPERTY && node) {
			size = blob_cell_at(&file, at);
			name = blob_cell_at(&file, at + CELL);
			at += 2 * CELL;
			if (at > file.size || size > file.size - at || name > file.size - strings)
				break;
			blob_set(node, file.value + strings + name, file.value + at, size);
			at += roundup(size, CELL);
		} else if (token != NOP) {
			return token == END ? first : NULL;
		}
	}
	return NULL;
}
