// SPDX-License-Identifier: GPL-2.0-only
/* PBM, PGM and PPM, plain and raw, and PAM. Of several pictures, the first. */

#include <ctype.h>

#include "../common/util.h"
#include "source.h"

#define MOST_SAMPLE	65535
#define MOST_DIGITS	9

struct netpbm {
	const struct source *source;
	bool plain, bitmap;
	bool dos;		/* the first line ended in CR LF */
	unsigned long width, height, channels, most;
};

/* A comment counts as the line end that closes it. */
static int next_letter(const struct netpbm *pbm)
{
	int letter = getc_unlocked(pbm->source->file);

	if (letter == '#')
		while (letter != EOF && letter != '\n' && letter != '\r')
			letter = getc_unlocked(pbm->source->file);
	return letter;
}

static int first_letter(const struct netpbm *pbm)
{
	int letter;

	do
		letter = next_letter(pbm);
	while (isspace(letter));
	if (letter == EOF)
		give_up(pbm->source, "it ends too soon");
	return letter;
}

static bool take_byte(const struct netpbm *pbm, int wanted)
{
	int byte = getc(pbm->source->file);

	if (byte != wanted)
		ungetc(byte, pbm->source->file);
	return byte == wanted;
}

/* Raw samples begin straight after the one blank that ends the header. */
static void end_word(const struct netpbm *pbm, int letter)
{
	if (letter == '\r' && pbm->dos)
		take_byte(pbm, '\n');
}

static unsigned long read_decimal(const struct netpbm *pbm)
{
	int letter = first_letter(pbm), digits = 0;
	unsigned long number = 0;

	for (; isdigit(letter); letter = next_letter(pbm)) {
		if (++digits > MOST_DIGITS)
			give_up(pbm->source, "a number is too long");
		number = 10 * number + letter - '0';
	}
	if (!digits || (letter != EOF && !isspace(letter) && letter != '\x1a'))
		give_up(pbm->source, "it has something else where a number should be");
	end_word(pbm, letter);
	return number;
}

static void read_word(const struct netpbm *pbm, char *word, size_t size)
{
	int letter = first_letter(pbm);

	for (; letter != EOF && !isspace(letter); letter = next_letter(pbm)) {
		if (!--size)
			give_up(pbm->source, "its header has no end");
		*word++ = letter;
	}
	*word = '\0';
	end_word(pbm, letter);
}

/* The depth says all that TUPLTYPE would. */
static void read_pam_header(struct netpbm *pbm)
{
	char word[64];

	do {
		read_word(pbm, word, sizeof(word));
		if (same(word, "WIDTH"))
			pbm->width = read_decimal(pbm);
		else if (same(word, "HEIGHT"))
			pbm->height = read_decimal(pbm);
		else if (same(word, "DEPTH"))
			pbm->channels = read_decimal(pbm);
		else if (same(word, "MAXVAL"))
			pbm->most = read_decimal(pbm);
		else if (skip_prefix(word, "CMYK"))
			pbm->channels = 0;
	} while (!same(word, "ENDHDR"));

	if (pbm->channels < 1 || pbm->channels > 4)
		give_up(pbm->source, "it is neither grey nor RGB");
}

static void read_header(struct netpbm *pbm, char kind)
{
	pbm->dos = take_byte(pbm, '\r') && take_byte(pbm, '\n');
	pbm->plain = kind <= '3';
	pbm->bitmap = kind == '1' || kind == '4';

	if (kind == '7') {
		read_pam_header(pbm);
	} else {
		pbm->channels = kind == '3' || kind == '6' ? 3 : 1;
		pbm->width = read_decimal(pbm);
		pbm->height = read_decimal(pbm);
		pbm->most = pbm->bitmap ? 1 : read_decimal(pbm);
	}
	if (pbm->most < 1 || pbm->most > MOST_SAMPLE)
		give_up(pbm->source, "its largest sample is not from 1 to 65535");
}

/* In a bitmap, 1 is black. */
static void read_bits(const struct netpbm *pbm, unsigned char *row)
{
	unsigned char byte = 0;

	for (size_t x = 0; x < pbm->width; x++) {
		if (pbm->plain) {
			byte = first_letter(pbm);
			if (byte != '0' && byte != '1')
				give_up(pbm->source, "it has something else among its 0 and 1");
			row[x] = byte == '0';
		} else {
			if (x % 8 == 0)
				read_exactly(pbm->source, &byte, 1);
			row[x] = !(byte & 0x80 >> x % 8);
		}
	}
}

static void read_plain_samples(const struct netpbm *pbm, unsigned char *row)
{
	for (size_t i = 0; i < pbm->width * pbm->channels; i++) {
		unsigned long sample = read_decimal(pbm);

		if (sample > pbm->most)
			give_up(pbm->source, format("it has a sample above %lu", pbm->most));
		if (pbm->most > WHITE)
			*row++ = sample >> 8;
		*row++ = sample;
	}
}

static bool another_follows(const struct netpbm *pbm)
{
	int letter;

	do
		letter = next_letter(pbm);
	while (isspace(letter));
	return letter == 'P';
}

struct raster *read_netpbm(const struct source *source, char kind)
{
	struct netpbm pbm = { .source = source };
	struct raster *raster;
	unsigned char *row;
	size_t size;

	read_header(&pbm, kind);
	raster = begin_raster(source->name, pbm.width, pbm.height,
			      (struct samples){ pbm.channels, pbm.most }, source->glass);
	size = pbm.width * pbm.channels * (pbm.most > WHITE ? 2 : 1);
	row = allocate(size);

	for (size_t y = 0; y < pbm.height; y++) {
		if (pbm.bitmap)
			read_bits(&pbm, row);
		else if (pbm.plain)
			read_plain_samples(&pbm, row);
		else
			read_exactly(source, row, size);
		add_pixels(raster, row, y, 0, 1);
	}
	if (another_follows(&pbm))
		warn_of_more_frames(source);
	return raster;
}
