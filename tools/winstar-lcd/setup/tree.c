// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <fcntl.h>
#include <ftw.h>
#include <libgen.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../util.h"
#include "tree.h"

static char **nodes;
static size_t node_count;

static int collect(const char *path, const struct stat *status, int type)
{
	(void)status;
	if (type != FTW_D)
		return 0;
	nodes = resize(nodes, (node_count + 2) * sizeof(*nodes));
	nodes[node_count++] = format("%s", path);
	nodes[node_count] = NULL;
	return 0;
}

/* The directory of every node, ended by NULL. */
char **tree_nodes(void)
{
	char *base = realpath(format("%s/sys/firmware/devicetree/base", root), NULL);

	if (!nodes && base)
		ftw(base, collect, 16);
	return nodes ?: allocate(sizeof(*nodes));
}

/* Whether it has any of @compatibles, which NULL ends. */
bool node_is(const char *node, const char *const *compatibles)
{
	size_t size;
	const char *list = read_file(format("%s/compatible", node), &size);

	for (const char *item = list; list && item < list + size; item += strlen(item) + 1)
		for (const char *const *wanted = compatibles; *wanted; wanted++)
			if (same(item, *wanted))
				return true;
	return false;
}

bool node_enabled(const char *node)
{
	return skip_prefix(read_value(node, "status") ?: "okay", "ok");
}

bool node_belongs_to(const char *node, const char *device)
{
	return same(realpath(format("%s/of_node", device), NULL), node);
}

static const char *find_device(const char *node, const char *bus)
{
	for (char **path = find_paths(root, format("sys/bus/%s/devices/*", bus)); *path; path++)
		if (node_belongs_to(node, *path))
			return *path;
	return NULL;
}

/* The sysfs directory of the device made for a node, or NULL. */
const char *node_device(const char *node)
{
	return find_device(node, "platform") ?: find_device(node, "i2c");
}

static const __be32 *read_cells(const char *path, size_t *count)
{
	size_t size = 0;
	const void *cells = read_file(path, &size);

	*count = size / sizeof(__be32);
	return cells;
}

static const char *node_of_phandle(__be32 phandle)
{
	for (char **node = tree_nodes(); *node; node++)
		if (file_holds(format("%s/phandle", *node), &phandle, sizeof(phandle)))
			return *node;
	return NULL;
}

static const char *line_owner(const char *controller, unsigned int line)
{
	struct gpio_v2_line_info info = { .offset = line };
	const char *chip = find_device(controller, "gpio");
	int fd = chip ? open(format("%s/dev%s", root, strrchr(chip, '/')), O_RDONLY) : -1;
	bool used;

	if (fd < 0)
		return NULL;
	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	if (!used)
		return NULL;
	return info.consumer[0] ? format("'%s'", info.consumer) : "another function of the pin";
}

/* For a node without a driver: which of its lines is in use, or NULL. */
const char *node_taken_line(const char *node)
{
	for (char **property = find_paths(node, "*-gpios"); *property; property++) {
		size_t count;
		const __be32 *cells = read_cells(*property, &count);

		/* Both boards' controllers take a line and its flags. */
		for (size_t i = 0; i + 3 <= count; i += 3) {
			const char *controller = node_of_phandle(cells[i]);
			unsigned int line = be32toh(cells[i + 1]);
			const char *owner = controller ? line_owner(controller, line) : NULL;

			if (owner)
				return format("line %u of %s, in %s, is owned by %s", line,
					      strrchr(controller, '/') + 1,
					      strrchr(*property, '/') + 1, owner);
		}
	}
	return NULL;
}
