// SPDX-License-Identifier: GPL-2.0-only
#include <stdint.h>
#include <stdio.h>

#include "../../lib/base.h"
#include "../../lib/letters.h"
#include "status-screen.h"

/* An IPv6 address takes several rows, which a smaller glass needs for the others. */
#define ROWS_FOR_IPV6	4

static void add_item(struct screen *screen, const struct page *page, const char *text)
{
	struct item *item = &screen->items[screen->count];

	item->length = bytes_to_cells(page->font, text, item->cells, ITEM_CELLS);
	item->separator = 0;
	screen->count += item->length > 0;
}

static void add_address(struct screen *screen, const struct page *page, const char *text,
			wchar_t separator)
{
	struct item *item = &screen->items[screen->count];

	add_item(screen, page, text);
	item->separator = separator;
}

static void add_addresses(struct screen *screen, const struct page *page,
			  const struct readings *readings)
{
	for (int i = 0; i < readings->ipv4_count; i++)
		add_address(screen, page, readings->ipv4[i], '.');
	if (!readings->ipv4_count || page->rows >= ROWS_FOR_IPV6)
		add_address(screen, page, readings->ipv6, ':');
	if (!readings->ipv4_count && !*readings->ipv6)
		add_item(screen, page, "offline");
}

/* Make the items from @first on into one, spread over a row. False if they do not fit. */
static bool spread(struct screen *screen, size_t first, size_t columns)
{
	struct item row = { .length = columns };
	size_t used = 0, gaps = screen->count - first - 1, at = 0;

	for (size_t i = first; i < screen->count; i++)
		used += screen->items[i].length;
	if (screen->count == first || used + gaps > columns)
		return false;

	wmemset(row.cells, ' ', columns);
	for (size_t i = 0; i <= gaps; i++) {
		const struct item *item = &screen->items[first + i];

		wmemcpy(row.cells + at + (i ? (columns - used) * i / gaps : 0), item->cells,
			item->length);
		at += item->length;
	}
	screen->items[first] = row;
	screen->count = first + 1;
	return true;
}

/* Returns whether they are on one row. If need be, the label "load" is dropped. */
static bool add_figures(struct screen *screen, const struct page *page,
			const struct readings *readings)
{
	size_t first = screen->count;
	char load[sizeof(readings->load) + 8] = "";

	for (int labelled = 1; labelled >= 0; labelled--) {
		if (*readings->load)
			snprintf(load, sizeof(load), "%s%s", labelled ? "load " : "",
				 readings->load);
		screen->count = first;
		add_item(screen, page, readings->time);
		add_item(screen, page, readings->temperature);
		add_item(screen, page, load);
		if (spread(screen, first, page->columns))
			return true;
	}
	return false;
}

/* The length of the row from cell @at. An address breaks only after its separator. */
static size_t row_length(const struct item *item, size_t at, size_t columns)
{
	size_t length = columns;

	if (item->length - at <= columns)
		return item->length - at;
	while (item->separator && length && item->cells[at + length - 1] != item->separator)
		length--;
	return length ?: columns;
}

static size_t count_rows(const struct item *item, size_t columns)
{
	size_t count = 0;

	for (size_t at = 0; at < item->length; at += row_length(item, at, columns))
		count++;
	return count;
}

/*
 * Spread the items over pages of @height rows, and fill @rows with page number
 * @wanted. An item that a page can hold is never split. Returns the count of pages.
 */
static size_t paginate(const struct item *item, const struct item *end, size_t columns,
		       size_t height, size_t wanted, struct row *rows)
{
	size_t used = 0;

	for (; item < end; item++) {
		if (used % height + count_rows(item, columns) > height)
			used = roundup(used, height);
		for (size_t at = 0; at < item->length; used++) {
			struct row row = { item->cells + at, row_length(item, at, columns) };

			if (used / height == wanted)
				rows[used % height] = row;
			at += row.length;
		}
	}
	return howmany(used, height);
}

static struct row whole(const struct item *item)
{
	return (struct row){ item->cells, item->length };
}

void lay_out_status(struct screen *screen, const struct page *page, const struct readings *readings,
		    unsigned long turn)
{
	const struct item *first = screen->items, *end;
	size_t height = page->rows, pages;
	struct row *rows = screen->rows;
	bool named, figures_in_a_row;

	*screen = (struct screen){ };
	add_item(screen, page, readings->system.nodename);
	named = screen->count;
	add_addresses(screen, page, readings);
	figures_in_a_row = add_figures(screen, page, readings);
	end = first + screen->count;

	/* As far as there is room, the figures stay at the bottom and the name at the top. */
	if (height > 1 && figures_in_a_row)
		rows[--height] = whole(--end);
	if (height > 1 && named && first->length <= page->columns) {
		*rows++ = whole(first++);
		height--;
	}

	pages = paginate(first, end, page->columns, height, SIZE_MAX, rows);
	paginate(first, end, page->columns, height, turn % pages, rows);
}

void lay_out_name(struct screen *screen, const struct page *page, const struct readings *readings)
{
	*screen = (struct screen){ };
	add_item(screen, page, readings->system.nodename);
	paginate(screen->items, screen->items + screen->count, page->columns, page->rows, 0,
		 screen->rows);
}
