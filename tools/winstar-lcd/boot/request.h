/* SPDX-License-Identifier: GPL-2.0-only */
/* What enable was asked for, and the edit of the boot files that it leads to. */

#ifndef WINSTAR_REQUEST_H
#define WINSTAR_REQUEST_H

#include "config.h"

/* Something that the edit would drop from a boot file unasked. enable then needs --replace. */
struct loss {
	struct loss *next;
	const struct line *line;
	const char *what;
	/*
	 * The word that the suggested "enable --keep" needs for this loss: NAME=VALUE to retain
	 * the value, NAME= to give it up, or "" for no word. NULL if only --replace will do.
	 */
	const char *keep_word;
};

struct request {
	struct params typed;	/* from the command line alone */
	const char **cleared;	/* the names typed as NAME=, to be removed; NULL ends the list */
	bool keep;
	bool replace;

	/* Filled in by request_apply() */
	const char *section;	/* of the display's line */
	struct loss *losses;
	struct note *conflicts;	/* with other displays; --force does not override these */
	struct note *notes;
};

void request_read(struct request *request, char **words);
const struct params *request_apply(struct request *request, struct config *config);

/* supersede.c. Returns the saved settings if they have changed, or else NULL. */
const struct saved *supersede_settings(struct request *request, const struct params *params);

#endif
