// SPDX-License-Identifier: GPL-2.0-only
/*
 * What gdk-pixbuf overlooks. It shows a JPEG or a BMP that is cut short with no word, and
 * it refuses an icon that is stored as a PNG.
 */

#include <endian.h>

#include "../common/util.h"
#include "source.h"

#define JPEG_MARKER		0xff
#define JPEG_START_OF_SCAN	0xda
#define JPEG_END		"\xff\xd9"
#define BMP_WINDOWS_HEADER	40
#define BMP_UNCOMPRESSED	0
#define ICON_COUNT_AT		4
#define ICON_ENTRIES_AT		6

/* What follows "BM". A header that is shorter than Windows's differs from @width on. */
struct bmp_header {
	uint32_t file_size, reserved, pixels_at, header_size, width, height;
	uint16_t planes, depth;
	uint32_t compression;
};

struct icon_entry {
	uint8_t width, height, colours[6];	/* a side of 0 is 256 */
	uint32_t size, offset;
};

static bool starts_with(struct span file, const char *bytes, size_t size)
{
	return file.size >= size && !memcmp(file.bytes, bytes, size);
}

/* The segments before the first scan are stepped over, since a thumbnail has an end too. */
static bool jpeg_is_whole(struct span file)
{
	const unsigned char *byte = file.bytes;
	size_t at = MAGIC_SIZE;

	while (at + 3 < file.size && byte[at] == JPEG_MARKER && byte[at + 1] != JPEG_START_OF_SCAN)
		at += byte[at + 1] == JPEG_MARKER ? 1 : 2 + (byte[at + 2] << 8 | byte[at + 3]);
	return at < file.size && memmem(byte + at, file.size - at, JPEG_END, strlen(JPEG_END));
}

static bool bmp_is_whole(struct span file)
{
	struct bmp_header header = { };
	uint64_t pitch, rows;

	memcpy(&header, file.bytes + MAGIC_SIZE, MIN(sizeof(header), file.size - MAGIC_SIZE));
	if (le32toh(header.header_size) < BMP_WINDOWS_HEADER ||
	    le32toh(header.compression) != BMP_UNCOMPRESSED)
		return file.size >= le32toh(header.file_size);

	/* Some programs leave the file's size 0. A negative height puts the top row first. */
	pitch = howmany(1ULL * le32toh(header.width) * le16toh(header.depth), 32) * 4;
	rows = llabs((int32_t)le32toh(header.height));
	return file.size >= le32toh(header.pixels_at) &&
	       (!rows || (file.size - le32toh(header.pixels_at)) / rows >= pitch);
}

/* The widest of its pictures if that is a PNG, or else the file */
static struct span unwrap_icon(const struct source *source, struct span file)
{
	size_t count = file.size > ICON_COUNT_AT ? file.bytes[ICON_COUNT_AT] : 0;
	struct span widest = { };
	int most = 0;

	if (file.size < ICON_ENTRIES_AT + count * sizeof(struct icon_entry))
		give_up(source, "it ends too soon");

	for (size_t i = 0; i < count; i++) {
		struct icon_entry entry;
		size_t offset, size;

		memcpy(&entry, file.bytes + ICON_ENTRIES_AT + i * sizeof(entry), sizeof(entry));
		offset = le32toh(entry.offset);
		size = le32toh(entry.size);
		if (offset > file.size || size > file.size - offset)
			give_up(source, "it ends too soon");
		if ((entry.width ?: 256) > most) {
			most = entry.width ?: 256;
			widest = (struct span){ file.bytes + offset, size };
		}
	}
	return starts_with(widest, "\x89PNG", 4) ? widest : file;
}

struct span check_framing(const struct source *source, struct span file)
{
	if ((starts_with(file, "\xff\xd8\xff", 3) && !jpeg_is_whole(file)) ||
	    (starts_with(file, "BM", 2) && !bmp_is_whole(file)))
		give_up(source, "it ends too soon");
	return starts_with(file, "\0\0\1\0", 4) ? unwrap_icon(source, file) : file;
}
