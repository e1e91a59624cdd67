// SPDX-License-Identifier: GPL-2.0-only
/*
 * A few parameters can also be saved with "winstar-lcd set --save". A saved value is applied
 * after the overlay and would hide a new parameter, so enable comments it out.
 */

#include <stdio.h>
#include <strings.h>

#include "../common/util.h"
#include "request.h"

/* The name and model that the display will have. A heading in the saved file may give either. */
static struct display *display_after_boot(const struct params *params)
{
	struct display *display = allocate(sizeof(*display));
	const char *model = params->module->name;

	if (params->module->family & BACKPACK)
		model = params_oled(params) ? "ws0010" : "st7066u";
	snprintf(display->name, sizeof(display->name), "%s", params_node(params));
	snprintf(display->model, sizeof(display->model), "%s", model);
	return display;
}

/* Returns a message for the owner if a saved value was replaced, or else NULL. */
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
	/* A line above the first heading is for other displays too, so override it instead. */
	if (saved_find(file, display, name))
		saved_put(file, display, name, value);
	return format("%s=%s takes the place of the saved %s=%s, on line %d of %s", name, value,
		      name, saved_quote(last->value), last->number, file->path);
}

/* Only a typed parameter counts. One that carried over may be older than the saved value. */
const struct saved *supersede_settings(struct request *request, const struct params *params)
{
	static const enum parameter_id shared[] = { ROM, BUSY_US, EDGE_NS };
	const struct display *display = display_after_boot(params);
	struct saved *file = NULL;
	bool changed = false;

	for (size_t i = 0; i < ARRAY_SIZE(shared); i++) {
		const char *value = request->typed.given[shared[i]], *message;

		if (!value)
			continue;
		if (!file)
			file = read_saved();
		message = supersede(file, display, parameters[shared[i]].name, value);
		if (message)
			add_note(&request->notes, CAUTION, message);
		changed |= !!message;
	}
	return changed ? file : NULL;
}
