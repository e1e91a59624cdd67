/* SPDX-License-Identifier: GPL-2.0-only */
/* How a verb describes itself and its options, and the parser that reads the description. */

#ifndef WINSTAR_OPTIONS_H
#define WINSTAR_OPTIONS_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define ANY_NUMBER		INT_MAX
#define DEFAULT_DELAY_MS	3000
/* For what repeats for ever */
#define LEAST_DELAY_MS		10

/* An option with none of @flag, @text and @add is accepted and ignored. */
struct verb_option {
	const char *name;
	char letter;		/* the short form, or 0 */
	const char *value;	/* what --help calls its value; NULL if it takes none */
	const char *help;	/* NULL to leave it out of --help */

	bool *flag;		/* set if the option is given */
	const char **text;	/* receives the value. A second, different value is refused. */
	/* For an option that may be repeated: called with each value */
	void (*add)(const char *value, size_t words_before);
};

#define DISPLAY_OPTION(place) \
	{ "display", 'd', "NAME", "the display, by any name that 'list' shows", .text = (place) }

struct verb {
	const char *name;
	const char *synopsis;			/* of its words, or NULL */
	const char *summary;
	const struct verb_option *options;	/* ended by one without a name; or NULL */
	int most_words;
	bool takes_text;			/* so "-5" is a word, and not an option */
	bool takes_command;			/* so its options end at the first word */

	/* Returns the exit status. @words are what is left without the verb and the options. */
	int (*run)(char **words);
	/* Optional, in place of print_help() */
	void (*help)(char **words);
};

struct command_line {
	const struct verb *verb;	/* NULL if there is none */
	char **words;			/* for free() */
	bool help, version;
};

/* Fills in what the verb's options point to. Exits on bad usage. @verbs ends with NULL. */
struct command_line parse_command_line(const struct verb *const *verbs, int argc, char **argv);
/* The verb's name and synopsis */
const char *verb_usage(const struct verb *verb);
void print_help(const struct verb *verb);
/* The verb's own, if there is a @verb, and then those that every verb takes */
void print_options(const struct verb *verb);

/* The value of --delay, or @otherwise if @text is NULL */
long parse_delay(const char *text, long otherwise);

#endif
