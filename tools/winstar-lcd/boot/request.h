/* SPDX-License-Identifier: GPL-2.0-only */
/* What enable was asked for, and the edit of the boot files that it leads to. */

#ifndef WINSTAR_REQUEST_H
#define WINSTAR_REQUEST_H

#include "config.h"

/* Something in a boot file that the edit drops, although the command line does not name it */
struct loss {
	struct loss *next;
	const struct line *line;
	const char *what;
	/* What --keep needs in addition, to settle it: a word, or "". NULL if nothing can. */
	const char *answer;
};

struct request {
	struct params typed;
	const char **cleared;	/* the names typed as NAME=; NULL ends them */
	bool keep;
	bool replace;

	/* Filled in by request_apply() */
	const char *section;	/* of the display's line */
	struct loss *losses;
	struct note *conflicts;	/* with other displays */
	struct note *notes;
};

void request_read(struct request *request, char **words);
const struct params *request_apply(struct request *request, struct config *config);

/* supersede.c. Returns the saved settings if they have to be written, or NULL. */
const struct saved *supersede_settings(struct request *request, const struct params *params);

#endif
