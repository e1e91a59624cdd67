/* SPDX-License-Identifier: GPL-2.0-only */
/* The running kernel's device tree, and the GPIO lines that it names. */

#ifndef WINSTAR_TREE_H
#define WINSTAR_TREE_H

#include <stdbool.h>

char **tree_nodes(void);
bool node_is(const char *node, const char *const *compatibles);
bool node_enabled(const char *node);
bool node_belongs_to(const char *node, const char *device);
const char *node_device(const char *node);
const char *node_taken_line(const char *node);

#endif
