// SPDX-License-Identifier: GPL-2.0-only
/* The Raspberry Pi: overlays with parameters, named in config.txt. */

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "../util.h"
#include "board.h"

/* The firmware ignores the rest of a longer line. */
#define LINE_LIMIT	98

#define GPIO(number, position)	{ #number, #position, "GPIO" #number, "gpio", number, true }

static const struct header_pin pins[] = {
	GPIO(2, 3), GPIO(3, 5), GPIO(4, 7), GPIO(5, 29), GPIO(6, 31), GPIO(7, 26),
	GPIO(8, 24), GPIO(9, 21), GPIO(10, 19), GPIO(11, 23), GPIO(12, 32), GPIO(13, 33),
	GPIO(14, 8), GPIO(15, 10), GPIO(16, 36), GPIO(17, 11), GPIO(18, 12), GPIO(19, 35),
	GPIO(20, 38), GPIO(21, 40), GPIO(22, 15), GPIO(23, 16), GPIO(24, 18), GPIO(25, 22),
	GPIO(26, 37), GPIO(27, 13),
	{ }
};

static const struct {
	enum family families;
	const char *value[PARAMETERS];
} default_values[] = {
	{ PARALLEL, { "17", "27", "22", "5", "6", "13", "19", "26",
		      [PIN_RS] = "20", [PIN_EN] = "21" } },
	{ KS0108, { [PIN_CS1] = "23", [PIN_CS2] = "24" } },
	{ SED1520, { [PIN_EN2] = "16" } },
	{ ANY_ST7032, { [ADDR] = "0x3e" } },
	{ ST7032_GPIO, { [PIN_SDA] = "23", [PIN_SCL] = "24" } },
	{ SHARED_BUS, { [I2C_BUS] = "1" } },
	{ BACKPACK, { [ADDR] = "0x27" } },
};

static void defaults(struct settings *settings)
{
	enum family family = settings->module->family;

	for (size_t i = 0; i < ARRAY_SIZE(default_values); i++)
		for (int id = 0; id < PARAMETERS; id++)
			if (default_values[i].families & family && default_values[i].value[id])
				settings->value[id] = default_values[i].value[id];

	/* The pins of the other buses depend on the model. */
	if (family & SHARED_BUS && !settings->given[I2C_PATH] &&
	    same(settings->given[I2C_BUS] ?: "1", "1")) {
		settings->value[PIN_SDA] = "2";
		settings->value[PIN_SCL] = "3";
	}
}

static const char *locate(void)
{
	char *path = format("%s/boot/firmware/config.txt", root);

	if (exists(path))
		return path;

	/* Since Bookworm this one is only a note that names the other. */
	path = format("%s/boot/config.txt", root);
	if (!exists(path) || (strstr(read_file(path, NULL) ?: "", "/boot/firmware/config.txt") &&
			      exists(format("%s/boot/firmware", root))))
		return NULL;
	return path;
}

/* Filters add up until [all], so [none] hides whatever filter follows it. */
static const char *section_after(const char *section, const struct line *line)
{
	if (line->text[0] != '[')
		return section;
	if (!strncasecmp(line->text, "[all]", 5))
		return NULL;
	if (same(section, "[none]") || !strncasecmp(line->text, "[none]", 6))
		return "[none]";
	return line->text;
}

/* A copy of the list after "key=", or NULL if the line sets another key. */
static char *list_of(const struct line *line, const char *key)
{
	const char *rest = skip_prefix(line->text, key);

	rest = rest ? skip_prefix(rest + strspn(rest, " \t"), "=") : NULL;
	if (!rest)
		return NULL;
	rest += strspn(rest, " \t");
	return format("%.*s", (int)strcspn(rest, "#"), rest);
}

static char *next_word(char **list, const char *separators)
{
	char *word = strsep(list, separators);

	if (!word)
		return NULL;
	word += strspn(word, " \t");
	word[strcspn(word, " \t")] = '\0';
	return word;
}

/* The dtparam lines up to the next overlay or section may be the entry's. */
static struct line *next_dtparam(struct line *line)
{
	for (line = line->next; line; line = line->next) {
		if (line->text[0] == '[' || list_of(line, "dtoverlay"))
			break;
		if (list_of(line, "dtparam"))
			return line;
	}
	return NULL;
}

static const char *overlay_path(const struct bootfile *file, const struct settings *settings)
{
	return format("%s/overlays/%s.dtbo", file->directory, settings->module->name);
}

/* What is not a valid parameter of the overlay is left to the firmware. */
static void assign_all(struct settings *settings, char *list)
{
	while (list)
		settings_assign(settings, next_word(&list, ","));
}

static struct entry *parse_entry(struct bootfile *file, struct line *line)
{
	char *list = list_of(line, "dtoverlay");
	const char *name = list ? next_word(&list, ",:") : "";
	const struct module *module = find_module(name);
	struct entry *entry;

	if (same(name, "hd44780-lcd"))
		module = find_module("wh1602a");
	if (same(name, "hd44780-i2c-lcd"))
		module = find_module("pcf8574-lcd");
	if (!module)
		return NULL;

	entry = new_entry(&raspberrypi, module, line);
	if (!find_module(name))
		entry->name = name;
	entry->overlay = overlay_path(file, &entry->settings);
	assign_all(&entry->settings, list);
	while ((line = next_dtparam(line)))
		assign_all(&entry->settings, list_of(line, "dtparam"));
	settings_complete(&entry->settings);
	return entry;
}

static struct entry *entries(struct bootfile *file)
{
	struct entry *first = NULL, **link = &first;
	const char *section = NULL;

	for (struct line *line = file->head.next; line; line = line->next) {
		section = section_after(section, line);
		*link = same(section, "[none]") ? NULL : parse_entry(file, line);
		if (*link) {
			(*link)->section = section;
			link = &(*link)->next;
		}
	}
	return first;
}

/* A dtparam line may also hold parameters of the base tree, such as audio=on. */
static void remove_parameters(struct bootfile *file, struct line *line,
			      const struct module *module)
{
	char *list = list_of(line, "dtparam");
	const char *others = "";

	while (list) {
		char *word = next_word(&list, ",");

		if (find_parameter(module, format("%.*s", (int)strcspn(word, "="), word)) >= 0)
			line->removed = true;
		else if (*word)
			others = format("%s,%s", others, word);
	}
	if (line->removed && *others)
		bootfile_insert(file, line, format("dtparam=%s", others + 1));
}

static void remove_entry(struct bootfile *file, struct entry *entry)
{
	entry->line->removed = true;
	for (struct line *line = next_dtparam(entry->line); line; line = next_dtparam(line))
		remove_parameters(file, line, entry->settings.module);
}

static struct line *unfiltered_end(struct bootfile *file)
{
	const char *section = NULL;

	for (struct line *line = file->head.next; line; line = line->next)
		section = section_after(section, line);
	return section ? bootfile_open_tail(file, raspberrypi.tail) : bootfile_last(file);
}

static void add(struct bootfile *file, const struct settings *settings, struct entry *old)
{
	struct line *after = old ? old->line : unfiltered_end(file);
	char *text = format("dtoverlay=%s", settings->module->name);

	/* The last word wins, and so a pinout goes before single pins. */
	if (settings->given[PINOUT])
		text = format("%s,pinout=%s", text, settings->given[PINOUT]);

	for (int id = 0; id < PARAMETERS; id++) {
		char *word;

		if (!settings->given[id] || id == PINOUT)
			continue;
		word = format("%s=%s", parameters[id].name, settings->given[id]);
		if (strlen(text) + 1 + strlen(word) + strlen(file->end) <= LINE_LIMIT) {
			text = format("%s,%s", text, word);
		} else {
			after = bootfile_insert(file, after, text);
			text = format("dtparam=%s", word);
		}
	}
	bootfile_insert(file, after, text);
}

static char *overlay(const struct settings *settings, size_t *size)
{
	return read_installed(format("overlays/raspberrypi/%s.dtbo", settings->module->name), size);
}

const struct board raspberrypi = {
	.name = "Raspberry Pi",
	.pins = pins,
	.pin_advice = "a GPIO number from 2 to 27 (0 and 1 belong to the HAT EEPROM)",
	.pwm_pins = " 12 13 ",
	.ground = "6",
	.volts3 = "1",
	.volts5 = "2",
	.locate = locate,
	.defaults = defaults,
	.entries = entries,
	.add = add,
	.remove = remove_entry,
	.overlay_path = overlay_path,
	.overlay = overlay,
	.tail = "[all]",
};
