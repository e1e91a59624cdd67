// SPDX-License-Identifier: GPL-2.0-only
/* A saved setting is applied after the overlay, so an older one must make way for a parameter. */

#include <stdio.h>
#include <strings.h>

#include "../common/util.h"
#include "request.h"

/* As much of the display as decides which headings of the file mean it */
static struct display *future_display(const struct params *params)
{
	struct display *display = allocate(sizeof(*display));
	const char *model = params->module->name;

	if (params->module->family & BACKPACK)
		model = params_oled(params) ? "ws0010" : "st7066u";
	snprintf(display->name, sizeof(display->name), "%s", params_node(params));
	snprintf(display->model, sizeof(display->model), "%s", model);
	return display;
}

/* Returns what has made way, or NULL. */
static const char *supersede(struct saved *file, const struct display *display, const char *name,
			     const char *value)
{
	const struct saved_line *last = saved_find(file, display, name);

	if (!last || !strcasecmp(last->value, value))
		return NULL;
	for (struct saved_line *line = file->lines; line; line = line->next) {
		if (line->display && same(line->name, name) && saved_applies(line, display)) {
			line->raw = format("# Replaced by winstar-lcd enable: %s", line->raw);
			line->name = NULL;
		}
	}
	/* A line above the first heading stays, since it is for other displays too. */
	if (saved_find(file, display, name))
		saved_put(file, display, name, value);
	return format("%s=%s takes the place of the saved %s=%s, on line %d of %s", name, value,
		      name, saved_quote(last->value), last->number, file->path);
}

/* Only what was typed counts: a parameter that is merely kept may be the older of the two. */
const struct saved *supersede_settings(struct request *request, const struct params *params)
{
	static const enum parameter_id shared[] = { ROM, BUSY_US, EDGE_NS };
	const struct display *display = future_display(params);
	struct saved *file = NULL;
	bool changed = false;

	for (size_t i = 0; i < ARRAY_SIZE(shared); i++) {
		const char *value = request->typed.given[shared[i]], *said;

		if (!value)
			continue;
		file = file ?: read_saved();
		said = supersede(file, display, parameters[shared[i]].name, value);
		if (said)
			add_note(&request->notes, CAUTION, said);
		changed |= !!said;
	}
	return changed ? file : NULL;
}
