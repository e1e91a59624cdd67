// SPDX-License-Identifier: GPL-2.0-only
/* The list of verbs. Each has its options, its help and its work in verbs/. */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "boot/catalog.h"
#include "common/util.h"
#include "verbs/verbs.h"

static const struct verb *const verbs[] = {
	&enable_verb, &disable_verb, &list_verb, &test_verb, &set_verb, &restore_verb,
	&show_verb, &clear_verb, &print_verb, &run_verb, &image_verb, &status_verb,
	&doctor_verb, &paths_verb, NULL
};

static void list_verbs(FILE *stream)
{
	fputs("Usage: winstar-lcd COMMAND [OPTION...]\n\n", stream);
	for (const struct verb *const *verb = verbs; *verb; verb++)
		fprintf(stream, "  %-30s %s\n", verb_usage(*verb), (*verb)->summary);
	fputs("\n'winstar-lcd COMMAND --help' lists the options of a command.\n", stream);
}

static void help(const struct command_line *line)
{
	if (!line->verb) {
		list_verbs(stdout);
		print_options(NULL);
		printf("\nExit status: 0 done, 1 failed or doctor found a fault, 2 bad usage.\n"
		       "\nModules: %s\n", module_names());
	} else if (line->verb->help) {
		line->verb->help(line->words);
	} else {
		print_help(line->verb);
	}
}

int main(int argc, char **argv)
{
	struct command_line line = parse_command_line(verbs, argc, argv);
	int status = EXIT_SUCCESS;

	/* A file size limit should fail the write, so that we can clean up. */
	signal(SIGXFSZ, SIG_IGN);

	if (line.help) {
		help(&line);
	} else if (line.version) {
		puts("winstar-lcd " VERSION);
	} else if (line.verb) {
		status = line.verb->run(line.words);
	} else {
		list_verbs(stderr);
		status = EXIT_USAGE;
	}
	free(line.words);

	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");
	return status;
}
