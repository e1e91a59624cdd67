/* SPDX-License-Identifier: GPL-2.0-only */
/* The status screen's text, laid out for a glass of any size. Nothing here allocates. */

#ifndef WINSTAR_STATUS_SCREEN_H
#define WINSTAR_STATUS_SCREEN_H

#include <netinet/in.h>
#include <sys/utsname.h>

#include "../../lib/page.h"

/* readings.c */
#define MOST_IPV4	4
#define ALL_BUSY	100

/* Initialise it to zero. */
struct readings {
	struct utsname system;
	char ipv4[MOST_IPV4][INET_ADDRSTRLEN];
	int ipv4_count;
	/* These are empty if unknown. */
	char ipv6[INET6_ADDRSTRLEN];
	char time[8], temperature[24], load[24];

	/* The processors' use from one reading to the next, the newest last */
	unsigned char busy[MOST_WIDTH];
	unsigned long long idle_ticks, all_ticks;
};

void take_readings(struct readings *readings);

/* addresses.c: those by which the board can be reached now, the likeliest first */
void read_addresses(struct readings *readings);

/* status-screen.c */
#define ITEM_CELLS	HOST_NAME_MAX
/* The name, the addresses and three figures */
#define MOST_ITEMS	(1 + MOST_IPV4 + 1 + 3)

struct item {
	wchar_t cells[ITEM_CELLS];
	size_t length;
	wchar_t separator;	/* of an address, which is broken only after one; else 0 */
};

/* @rows point into @items. */
struct screen {
	struct item items[MOST_ITEMS];
	size_t count;
	struct row rows[MOST_ROWS];
};

/* Items that do not fit are spread over several pages, and @turn picks the page. */
void lay_out_status(struct screen *screen, const struct page *page, const struct readings *readings,
		    unsigned long turn);
/* Only the host's name, for when status stops */
void lay_out_name(struct screen *screen, const struct page *page, const struct readings *readings);

#endif
