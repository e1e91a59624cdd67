/* SPDX-License-Identifier: GPL-2.0-only */
/* What the status screen tells of the system. Whatever cannot be read is left out. */

#ifndef WINSTAR_READINGS_H
#define WINSTAR_READINGS_H

#include <netinet/in.h>
#include <stdbool.h>
#include <sys/utsname.h>

#include "../../lib/display.h"

#define MOST_IPV4	4
#define ALL_BUSY	100

/* It starts as zeros. */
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

#endif
