/* SPDX-License-Identifier: GPL-2.0-only */
/* A .dtb or .dtbo file, unpacked into nodes and properties that can be changed. */

#ifndef WINSTAR_BLOB_H
#define WINSTAR_BLOB_H

#include <stddef.h>
#include <stdint.h>

struct blob_property {
	struct blob_property *next;
	struct blob_node *node;
	const char *name;
	char *value;		/* followed by a NUL */
	size_t size;
};

struct blob_node {
	struct blob_node *next;	/* the next of all nodes, depth first */
	struct blob_node *parent, *root;
	const char *name;
	const char *path;	/* as it was in the file; "" for the root */
	struct blob_property *properties;
};

/*
 * blob.c. A missing node or property is NULL, which all but blob_set() accept. A missing cell
 * reads as 0. An @index counts cells, and an @offset counts bytes.
 */
struct blob_node *blob_read(const char *path);
struct blob_node *blob_at(struct blob_node *root, const char *path);
struct blob_node *blob_of_phandle(struct blob_node *root, uint32_t phandle);
struct blob_property *blob_property(const struct blob_node *node, const char *name);
size_t blob_cells(const struct blob_property *property);
uint32_t blob_cell(const struct blob_property *property, size_t index);
uint32_t blob_cell_at(const struct blob_property *property, size_t offset);
void blob_set(struct blob_node *node, const char *name, const void *value, size_t size);
void blob_set_cell_at(struct blob_node *node, const char *name, size_t offset, uint32_t cell);

/* dtbo.c. A label of the base tree gets a made-up phandle, the same in every overlay. */
struct blob_node *dtbo_read(const char *path, const char *words);
uint32_t label_phandle(const char *label);
const char *phandle_label(uint32_t phandle);

#endif
