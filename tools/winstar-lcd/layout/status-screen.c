// SPDX-License-Identifier: GPL-2.0-only
#include <stdint.h>
#include <stdio.h>

#include "../../lib/base.h"
#include "../../lib/letters.h"
#include "status-screen.h"

/* An IPv6 address takes several rows, which a smaller glass needs for the others. */
#define ROWS_FOR_IPV6	4

static void add_item(struct sheet *sheet, const struct page *page, const char *text)
{
	struct item *item = &sheet->items[sheet->count];

	item->length = bytes_to_cells(page->font, text, item->cells, ITEM_CELLS);
	sheet->count += item->length > 0;
}

static void add_addresses(struct sheet *sheet, const struct page *page,
			  const struct vitals *vitals)
{
	for (int i = 0; i < vitals->ipv4_count; i++)
		add_item(sheet, page, vitals->ipv4[i]);
	if (!vitals->ipv4_count || page->rows >= ROWS_FOR_IPV6)
		add_item(sheet, page, vitals->ipv6);
	if (!vitals->ipv4_count && !*vitals->ipv6)
		add_item(sheet, page, "offline");
}

/* Make the items from @first on into one, spread over a row. False if they do not fit. */
static bool spread(struct sheet *sheet, size_t first, size_t columns)
{
	struct item row = { .length = columns };
	size_t used = 0, gaps = sheet->count - first - 1, at = 0;

	for (size_t i = first; i < sheet->count; i++)
		used += sheet->items[i].length;
	if (sheet->count == first || used + gaps > columns)
		return false;

	wmemset(row.cells, ' ', columns);
	for (size_t i = 0; i <= gaps; i++) {
		const struct item *item = &sheet->items[first + i];

		wmemcpy(row.cells + at + (i ? (columns - used) * i / gaps : 0), item->cells,
			item->length);
		at += item->length;
	}
	sheet->items[first] = row;
	sheet->count = first + 1;
	return true;
}

/* Returns whether they are on one row. The load gives up its label for that. */
static bool add_figures(struct sheet *sheet, const struct page *page, const struct vitals *vitals)
{
	size_t first = sheet->count;
	char load[sizeof(vitals->load) + 8] = "";

	for (int labelled = 1; labelled >= 0; labelled--) {
		if (*vitals->load)
			snprintf(load, sizeof(load), "%s%s", labelled ? "load " : "", vitals->load);
		sheet->count = first;
		add_item(sheet, page, vitals->time);
		add_item(sheet, page, vitals->temperature);
		add_item(sheet, page, load);
		if (spread(sheet, first, page->columns))
			return true;
	}
	return false;
}

/*
 * Deal the items out over pages of @height rows, and fill @rows with page number
 * @wanted. An item that a page can hold is never split. Returns the count of pages.
 */
static size_t deal(const struct item *item, const struct item *end, size_t columns, size_t height,
		   size_t wanted, struct row *rows)
{
	size_t used = 0;

	for (; item < end; item++) {
		if (used % height + howmany(item->length, columns) > height)
			used = roundup(used, height);
		for (size_t at = 0; at < item->length; at += columns, used++)
			if (used / height == wanted)
				rows[used % height] = (struct row){
					item->cells + at, MIN(item->length - at, columns) };
	}
	return howmany(used, height);
}

static struct row whole(const struct item *item)
{
	return (struct row){ item->cells, item->length };
}

void lay_out_status(struct sheet *sheet, const struct page *page, const struct vitals *vitals,
		    unsigned long turn)
{
	const struct item *first = sheet->items, *end;
	size_t height = page->rows, pages;
	struct row *rows = sheet->rows;
	bool named, figures_in_a_row;

	*sheet = (struct sheet){ };
	add_item(sheet, page, vitals->system.nodename);
	named = sheet->count;
	add_addresses(sheet, page, vitals);
	figures_in_a_row = add_figures(sheet, page, vitals);
	end = first + sheet->count;

	/* As far as there is room, the figures stay at the bottom and the name at the top. */
	if (height > 1 && figures_in_a_row)
		rows[--height] = whole(--end);
	if (height > 1 && named && first->length <= page->columns) {
		*rows++ = whole(first++);
		height--;
	}

	pages = deal(first, end, page->columns, height, SIZE_MAX, rows);
	deal(first, end, page->columns, height, turn % pages, rows);
}

void lay_out_name(struct sheet *sheet, const struct page *page, const struct vitals *vitals)
{
	*sheet = (struct sheet){ };
	add_item(sheet, page, vitals->system.nodename);
	deal(sheet->items, sheet->items + sheet->count, page->columns, page->rows, 0, sheet->rows);
}
