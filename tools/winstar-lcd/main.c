// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <getopt.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boot/catalog.h"
#include "common/util.h"
#include "verbs/verbs.h"

static const struct command {
	const char *name;
	int (*run)(const struct options *options, char **words);
	const char *options;
	int most_words;
} commands[] = {
	{ "enable", command_enable, "rnkPF", INT_MAX },
	{ "disable", command_disable, "rnk", 2 },
	{ "list", command_list, "r", 0 },
	{ "test", command_test, "rd", 0 },
	{ "set", command_set, "rds", INT_MAX },
	{ "restore", command_restore, "rd", 1 },
	{ "show", command_show, "rdefRabBS", INT_MAX },
	{ "clear", command_clear, "rdfRS", 0 },
	{ "print", command_print, "rdeftwCSL", INT_MAX },
	{ "run", command_run, "rd", INT_MAX },
	{ "image", command_image, "rdi", 1 },
	{ "status", command_status, "rdt", 0 },
	{ "doctor", command_doctor, "r", 0 },
	{ "paths", command_paths, "r", 0 },
};

/* The dash has words come in order, as A_WORD. The digits catch a negative number whole. */
#define A_WORD	1
static const char short_options[] = "-d:e:f:hknr:st:V0::1::2::3::4::5::6::7::8::9::.::";

static const struct option long_options[] = {
	{ "align", required_argument, NULL, 'a' },
	{ "bar", required_argument, NULL, 'b' },
	{ "big", no_argument, NULL, 'B' },
	{ "delay", required_argument, NULL, 't' },
	{ "display", required_argument, NULL, 'd' },
	{ "dry-run", no_argument, NULL, 'n' },
	{ "encoding", required_argument, NULL, 'e' },
	{ "follow", no_argument, NULL, 'w' },
	{ "font", required_argument, NULL, 'f' },
	{ "force", no_argument, NULL, 'F' },
	{ "help", no_argument, NULL, 'h' },
	{ "invert", no_argument, NULL, 'i' },
	{ "keep", no_argument, NULL, 'k' },
	{ "loop", no_argument, NULL, 'L' },
	{ "no-color", no_argument, NULL, 'C' },
	{ "no-colour", no_argument, NULL, 'C' },
	{ "replace", no_argument, NULL, 'P' },
	{ "root", required_argument, NULL, 'r' },
	{ "row", required_argument, NULL, 'R' },
	{ "save", no_argument, NULL, 's' },
	{ "size", required_argument, NULL, 'S' },
	{ "version", no_argument, NULL, 'V' },
	/* Abbreviations that releases took, and that newer names would make ambiguous */
	{ "f", required_argument, NULL, 'f' },
	{ "fo", required_argument, NULL, 'f' },
	{ "r", required_argument, NULL, 'r' },
	{ "ro", required_argument, NULL, 'r' },
	{ "s", no_argument, NULL, 's' },
	{ }
};

static const char usage[] =
	"Usage: winstar-lcd COMMAND [OPTION...]\n"
	"\n"
	"  enable MODULE [NAME=VALUE...]  load a display at boot and print its wiring\n"
	"  disable [MODULE [instance=N]]  undo that, for one display or for all\n"
	"  list                           show the displays that are running\n"
	"  test                           show a pattern that exposes wiring faults\n"
	"  set [NAME[=VALUE]...]          list, read or change settings, at once\n"
	"  restore [console]              apply the saved settings, as udev does\n"
	"  show ROW...                    show each argument as a row\n"
	"  clear                          blank the display\n"
	"  print [FILE]                   show a text file or standard input\n"
	"  run COMMAND [ARGUMENT...]      give a program a character display as its terminal\n"
	"  image [FILE]                   show a PNG or Netpbm picture on a graphic display\n"
	"  status                         keep showing host name, addresses, time and load\n"
	"  doctor                         find out why nothing is showing\n"
	"  paths                          list the boot files, and where overlays go\n"
	"\n"
	"  -n, --dry-run        enable, disable: show the change without making it\n"
	"  -k, --keep           enable: keep the other parameters; NAME= takes one out\n"
	"                       enable with no MODULE: take up all that disable kept\n"
	"                       disable: keep the line as a comment, for enable --keep\n"
	"      --replace        enable: drop the parameters that are not given again;\n"
	"                       without this or --keep, it refuses to drop any\n"
	"      --force          enable: go on although the display seems unable to work\n"
	"  -d, --display NAME   a running display, by any name that list shows\n"
	"  -s, --save           set: keep the settings over a boot\n"
	"      --row N          show, clear: from row N, and leave the others alone\n"
	"      --align WHERE    show: left, center or right\n"
	"      --bar PERCENT    show: a bar after the row that it follows\n"
	"      --big            show: figures at the full height, such as -21.5°C\n"
	"      --follow         print: each line as it comes, scrolling\n"
	"      --loop           print: the pages take turns until it is stopped\n"
	"      --invert         image: for the other kind of glass, or as a negative\n"
	"  -e, --encoding NAME  show, print: the text's encoding, such as cp1252\n"
	"  -f, --font FONT      show, clear, print: a console font, or a font family\n"
	"      --size DOTS      show, clear, print: the height of a row of text, or fit\n"
	"  -t, --delay MS       print, status: time for each page (3000)\n"
	"  -r, --root DIR       work on the system mounted at DIR\n"
	"  -h, --help           this; after 'enable MODULE', the module's parameters\n"
	"  -V, --version\n"
	"\n"
	"Exit status: 0 done, 1 failed or doctor found a fault, 2 bad usage.\n";

static int help(char **words)
{
	if (same(words[0], "enable") && words[1])
		describe_parameters(require_module(words[1]));
	else
		printf("%s\nModules: %s\n", usage, module_names());
	return EXIT_SUCCESS;
}

static int dispatch(const struct options *options, const bool *seen, int count, char **words)
{
	const struct command *command = NULL;

	if (!count) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (same(words[0], commands[i].name))
			command = &commands[i];
	if (!command)
		errx(EXIT_USAGE, "unknown command '%s'; try --help", words[0]);

	for (const struct option *option = long_options; option->name; option++)
		if (seen[option->val] && !strchr(command->options, option->val))
			errx(EXIT_USAGE, "%s does not take --%s", command->name, option->name);
	if (count - 1 > command->most_words)
		errx(EXIT_USAGE, "%s: unexpected '%s'", command->name,
		     words[1 + command->most_words]);
	return command->run(options, words + 1);
}

static enum align parse_align(const char *text)
{
	if (among(text, "center centre"))
		return ALIGN_CENTER;
	if (!among(text, "left right"))
		errx(EXIT_USAGE, "--align takes left, center or right, not '%s'", text);
	return same(text, "left") ? ALIGN_LEFT : ALIGN_RIGHT;
}

/* As other programs print it: 42, 42.5, 42,5 or " 42%" */
static int parse_percent(const char *text)
{
	char *number = format("%s", text), *comma = strchr(number, ','), *end;
	double percent;

	if (comma)
		*comma = '.';
	percent = strtod(number, &end);
	if (end == number || end[strspn(end, "% \r\n")] || !(percent >= 0 && percent <= 100))
		errx(EXIT_USAGE, "--bar takes 0 to 100, not '%s'", text);
	return percent * FULL_BAR / 100 + 0.5;
}

static long parse_size(const char *text)
{
	long size = SIZE_FIT;

	if (!find_word("fit", text) && (!parse_number(text, 10, &size) || !size))
		errx(EXIT_USAGE, "--size takes a number of dots, or fit, and not '%s'", text);
	return size;
}

/* A second value would replace the first in silence. Only --bar adds to it. */
static void refuse_second_value(int letter, const char *value)
{
	static const char *values[UCHAR_MAX + 1];
	const struct option *option = long_options;

	while (option->name && option->val != letter)
		option++;
	if (!option->has_arg || letter == 'b')
		return;

	if (values[letter] && !same(values[letter], value))
		errx(EXIT_USAGE, "--%s is given twice, as '%s' and '%s'", option->name,
		     printable(values[letter]), printable(value));
	values[letter] = value;
}

int main(int argc, char **argv)
{
	struct options options = { .delay_ms = 3000, .bars = allocate(argc * sizeof(struct bar)) };
	char **words = allocate((argc + 1) * sizeof(*words));
	bool seen[UCHAR_MAX + 1] = { };
	int letter, count = 0, status = EXIT_SUCCESS;

	/* A file size limit should fail the write, so that we can clean up. */
	signal(SIGXFSZ, SIG_IGN);

	/* What follows a program's name is that program's. */
	while (!(count == 2 && same(words[0], "run")) &&
	       (letter = getopt_long(argc, argv, short_options, long_options, NULL)) >= 0) {
		seen[letter] = true;
		refuse_second_value(letter, optarg);
		switch (letter) {
		case A_WORD:
			words[count++] = optarg;
			break;
		case '.':
		case '0' ... '9':
			if (argv[optind - 1][1] != letter || !same(words[0], "show"))
				errx(EXIT_USAGE, "unknown option '%s'", argv[optind - 1]);
			words[count++] = argv[optind - 1];
			break;
		case 'a':
			options.align = parse_align(optarg);
			break;
		case 'b':
			options.bars[options.bar_count++] = (struct bar){
				parse_percent(optarg), MAX(count - 1, 0) };
			break;
		case 'd':
			options.display = optarg;
			break;
		case 'e':
			options.encoding = optarg;
			break;
		case 'f':
			options.font = optarg;
			break;
		case 'r':
			root = optarg;
			if (!exists(root))
				err(EXIT_USAGE, "--root %s", root);
			break;
		case 'R':
			if (!parse_number(optarg, 10, &options.row) || options.row < 1)
				errx(EXIT_USAGE, "--row counts from 1, and cannot be '%s'", optarg);
			break;
		case 'S':
			options.size = parse_size(optarg);
			break;
		case 't':
			if (!parse_number(optarg, 10, &options.delay_ms))
				errx(EXIT_USAGE, "--delay takes milliseconds, not '%s'", optarg);
			break;
		case '?':
			errx(EXIT_USAGE, same(words[0], "show") ?
			     "put -- before a text that begins with a dash, or try --help" :
			     "try --help");
		}
	}
	while (optind < argc)
		words[count++] = argv[optind++];

	options.aligned = seen['a'];
	options.big = seen['B'];
	options.force = seen['F'];
	options.loop = seen['L'];
	options.replace = seen['P'];
	options.invert = seen['i'];
	options.keep = seen['k'];
	options.dry_run = seen['n'];
	options.save = seen['s'];
	options.delay_given = seen['t'];
	options.follow = seen['w'];

	if (seen['h'])
		status = help(words);
	else if (seen['V'])
		puts("winstar-lcd " VERSION);
	else
		status = dispatch(&options, seen, count, words);
	free(options.bars);
	free(words);

	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write to standard output");
	return status;
}
