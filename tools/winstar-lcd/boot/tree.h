/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The running kernel's device tree. A node is named by the path of its directory in sysfs,
 * and a missing one is NULL. Lists end with NULL.
 */

#ifndef WINSTAR_TREE_H
#define WINSTAR_TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* NULL on an image, where nothing runs. */
const char *tree_root(void);
char **tree_nodes(void);

const char *node_at(const char *path_or_alias);
const char *node_labelled(const char *label);
const char *node_of_phandle(uint32_t phandle);
const char *node_linked(const char *node, const char *property);
const char *node_parent(const char *node);
const char *node_with_compatible(const char *node);

const char *node_name(const char *node);
const char *node_path(const char *node);
bool node_has(const char *node, const char *property);
uint32_t *node_cells(const char *node, const char *property, size_t *count);
long node_number(const char *node, const char *property, long fallback);
const char **node_strings(const char *node, const char *property);
bool node_is(const char *node, const char *patterns);
bool bit_banged(const char *bus);
bool node_enabled(const char *node);

const char *device_node(const char *device);
const char *node_device(const char *node, const char *bus);
bool node_has_driver(const char *node);

#endif
