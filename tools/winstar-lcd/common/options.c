// SPDX-License-Identifier: GPL-2.0-only
/* The command line. Options may stand anywhere in it, even before the verb. */

#include <ctype.h>
#include <getopt.h>
#include <stdio.h>

#include "options.h"
#include "util.h"

#define MOST_OPTIONS	32

/*
 * The dash makes getopt return words in order, as WORD, and the colon keeps it quiet.
 * A digit or point with an optional value catches a negative number whole.
 */
#define SHORT_PREFIX	"-:0::1::2::3::4::5::6::7::8::9::.::"
#define WORD		1
/* What getopt returns for the first option of the table, if that has no letter */
#define FIRST_LONG	(UCHAR_MAX + 1)

/* A verb's options and the common ones, in the forms that getopt_long() takes */
struct parser {
	const struct verb_option *options[MOST_OPTIONS + 1];
	struct option longs[MOST_OPTIONS + 1];
	char shorts[sizeof(SHORT_PREFIX) + 2 * MOST_OPTIONS];
	int count;
};

static struct {
	const char *root;
	bool help, version;
} given;

static const struct verb_option common_options[] = {
	{ "root", 'r', "DIR", "work on the system mounted at DIR", .text = &given.root },
	{ "help", 'h', NULL, "show this help", .flag = &given.help },
	{ "version", 'V', NULL, "show the version", .flag = &given.version },
	{ }
};

static void add_options(struct parser *parser, const struct verb_option *options)
{
	for (const struct verb_option *option = options; option && option->name; option++) {
		if (parser->count == MOST_OPTIONS)
			abort();
		parser->longs[parser->count] = (struct option){
			.name = option->name,
			.has_arg = option->value ? required_argument : no_argument,
			.val = option->letter ?: FIRST_LONG + parser->count,
		};
		parser->options[parser->count++] = option;
		if (option->letter)
			sprintf(strchr(parser->shorts, '\0'), "%c%s", option->letter,
				option->value ? ":" : "");
	}
}

static void start_parser(struct parser *parser, const struct verb *verb)
{
	*parser = (struct parser){ .shorts = SHORT_PREFIX };
	add_options(parser, verb ? verb->options : NULL);
	add_options(parser, common_options);
	/* This makes getopt start again. */
	optind = 0;
}

static const struct verb_option *find_option(const struct parser *parser, int code)
{
	for (int i = 0; i < parser->count; i++)
		if (parser->longs[i].val == code)
			return parser->options[i];
	return NULL;
}

/* Whether the verb's name is the first word, after nothing but options that it takes */
static bool begins_with(const struct verb *verb, int argc, char **argv)
{
	struct parser parser;
	int code;

	start_parser(&parser, verb);
	do {
		code = getopt_long(argc, argv, parser.shorts, parser.longs, NULL);
	} while (find_option(&parser, code));

	if (code < 0)
		return same(argv[optind], verb->name);
	return code == WORD && same(optarg, verb->name);
}

static const struct verb *find_verb(const struct verb *const *verbs, int argc, char **argv)
{
	for (const struct verb *const *verb = verbs; *verb; verb++)
		if (begins_with(*verb, argc, argv))
			return *verb;

	/* The line is wrong. Guess the verb, so that the message can name the wrong option. */
	for (int i = 1; i < argc; i++)
		for (const struct verb *const *verb = verbs; *verb; verb++)
			if (same(argv[i], (*verb)->name))
				return *verb;
	return NULL;
}

static void take_option(const struct verb_option *option, const char *value, size_t words_before)
{
	if (option->flag)
		*option->flag = true;
	if (option->add)
		option->add(value, words_before);
	if (!option->text)
		return;

	if (*option->text && !same(*option->text, value))
		errx(EXIT_USAGE, "--%s is given twice, as '%s' and '%s'", option->name,
		     printable(*option->text), printable(value));
	*option->text = value;
}

static bool is_negative_number(const char *argument)
{
	return isdigit((unsigned char)argument[1]) || argument[1] == '.';
}

static noreturn void refuse_option(const struct verb *verb, const char *argument)
{
	if (!verb)
		errx(EXIT_USAGE, "no known command goes with '%s'; try --help",
		     printable(argument));
	if (is_negative_number(argument))
		errx(EXIT_USAGE, "unknown option '%s'; try --help", printable(argument));
	errx(EXIT_USAGE, "%s does not take %s; %stry 'winstar-lcd %s --help'", verb->name,
	     printable(argument),
	     verb->takes_text ? "put -- before a text that begins with a dash, or " : "",
	     verb->name);
}

/* The first word is the verb's own name, and is left out of the list. */
static void add_word(struct command_line *line, int *count, char *word)
{
	if (*count >= 0)
		line->words[*count] = word;
	else if (!line->verb || !same(word, line->verb->name))
		errx(EXIT_USAGE, "unknown command '%s'; try --help", printable(word));
	++*count;
}

struct command_line parse_command_line(const struct verb *const *verbs, int argc, char **argv)
{
	const struct verb *verb = find_verb(verbs, argc, argv);
	struct command_line line = { .verb = verb, .words = allocate((argc + 1) * sizeof(char *)) };
	struct parser parser;
	int count = -1;

	start_parser(&parser, verb);
	while (count < 1 || !verb->takes_command) {
		char *argument = argv[MAX(optind, 1)];
		int code = getopt_long(argc, argv, parser.shorts, parser.longs, NULL);
		const struct verb_option *option = find_option(&parser, code);

		if (code < 0)
			break;
		if (option)
			take_option(option, optarg, MAX(count, 0));
		else if (code == ':')
			errx(EXIT_USAGE, "%s needs a value", printable(argument));
		else if (code == WORD)
			add_word(&line, &count, argument);
		else if (count >= 0 && verb->takes_text && is_negative_number(argument))
			add_word(&line, &count, argument);
		else
			refuse_option(verb, argument);
	}
	while (optind < argc)
		add_word(&line, &count, argv[optind++]);

	if (given.root && !exists(given.root))
		err(EXIT_USAGE, "--root %s", given.root);
	if (given.root)
		root = given.root;

	line.help = given.help;
	line.version = given.version;
	if (verb && count > verb->most_words && !line.help && !line.version)
		errx(EXIT_USAGE, "%s: unexpected '%s'", verb->name, line.words[verb->most_words]);
	return line;
}

const char *verb_usage(const struct verb *verb)
{
	return verb->synopsis ? format("%s %s", verb->name, verb->synopsis) : verb->name;
}

static void print_table(const struct verb_option *options)
{
	for (const struct verb_option *option = options; option && option->name; option++)
		if (option->help)
			printf("  %-3s --%-21s %s\n",
			       option->letter ? format("-%c,", option->letter) : "",
			       format("%s %s", option->name, option->value ?: ""), option->help);
}

void print_options(const struct verb *verb)
{
	print_table(verb ? verb->options : NULL);
	print_table(common_options);
}

void print_help(const struct verb *verb)
{
	printf("Usage: winstar-lcd %s\n%c%s.\n\n", verb_usage(verb), toupper(*verb->summary),
	       verb->summary + 1);
	print_options(verb);
}

long parse_delay(const char *text, long otherwise)
{
	long delay_ms = otherwise;

	if (text && !parse_number(text, 10, &delay_ms))
		errx(EXIT_USAGE, "--delay takes milliseconds, not '%s'", text);
	return delay_ms;
}
