// SPDX-License-Identifier: GPL-2.0-only
/* The driver's renderer, built for the host, for fallback.py to call. */

#include "../../lib/charset.c"

typedef __u64 u64;

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define __ffs			__builtin_ctzl
#define __ffs64			__builtin_ctzll
#define noinline
#define hweight8		__builtin_popcount
#define max(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ > b_ ? a_ : b_; })
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min_t(type, a, b)	({ type a_ = (a); type b_ = (b); a_ < b_ ? a_ : b_; })

#include "../../../drivers/text/output/fallback.c"
#include "../../../drivers/text/output/frame.c"

const size_t fallback_memory_size = sizeof(struct text_slots);

void fallback_set_ticker(struct text_slots *memory, int row, const u32 *cells, int length)
{
	memory->fallback.tickers[row] = (struct text_ticker) { cells, length, length, 1 };
}

/* @cells has the rows end to end, and @glass gets each cell's code and then the slots' rows. */
void fallback_render(struct text_slots *memory, const char *rom, int columns, int rows,
		     const u32 *cells, u8 *glass)
{
	struct text_panel panel = {
		.rom = winstar_text_rom_find(rom), .columns = columns, .rows = rows, .chips = 1,
		.ram_row_stride = rows > 2 ? columns : TEXT_LINE_CELLS, .slots = TEXT_SLOTS,
	};
	struct text_screen screen = { .modes = { .on = true, .two_lines = true } };
	struct text_frame frame;

	for (int row = 0; row < rows; row++)
		memcpy(screen.cells[row], cells + row * columns, columns * sizeof(*cells));
	winstar_text_render(&panel, &screen, memory, &frame);
	for (int row = 0; row < rows; row++)
		glass = mempcpy(glass, frame.codes[row], columns);
	memcpy(glass, frame.glyphs, sizeof(frame.glyphs));
}
