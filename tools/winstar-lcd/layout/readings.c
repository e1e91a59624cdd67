// SPDX-License-Identifier: GPL-2.0-only
#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../../lib/base.h"
#include "../../lib/file.h"
#include "readings.h"

/* The fields of /proc/stat's first line, less the guests', which count twice */
enum { USER, NICE, SYSTEM, IDLE, IO_WAIT, IRQ, SOFT_IRQ, STOLEN, TICK_KINDS };

static void add_address(struct vitals *vitals, const struct sockaddr *address)
{
	const struct sockaddr_in6 *six = (const void *)address;
	const struct sockaddr_in *four = (const void *)address;

	if (address->sa_family == AF_INET && vitals->ipv4_count < MOST_IPV4)
		inet_ntop(AF_INET, &four->sin_addr, vitals->ipv4[vitals->ipv4_count++],
			  INET_ADDRSTRLEN);
	else if (address->sa_family == AF_INET6 && !*vitals->ipv6 &&
		 !IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr))
		inet_ntop(AF_INET6, &six->sin6_addr, vitals->ipv6, INET6_ADDRSTRLEN);
}

/* Those by which the board can be reached now: not that of a port with no cable. */
static void read_addresses(struct vitals *vitals)
{
	struct ifaddrs *list;

	vitals->ipv4_count = 0;
	*vitals->ipv6 = '\0';
	if (getifaddrs(&list))
		return;

	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next)
		if (entry->ifa_addr && entry->ifa_flags & IFF_RUNNING &&
		    !(entry->ifa_flags & IFF_LOOPBACK))
			add_address(vitals, entry->ifa_addr);
	freeifaddrs(list);
}

static void read_time(struct vitals *vitals)
{
	struct timespec now;
	struct tm local;

	/* time() may be a tick behind, and the zone may have been changed. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local) ||
	    !strftime(vitals->time, sizeof(vitals->time), "%H:%M", &local))
		*vitals->time = '\0';
}

static void read_temperature(struct vitals *vitals)
{
	char line[16], *end;
	long milli;

	*vitals->temperature = '\0';
	read_line(line, sizeof(line), "%s/sys/class/thermal/thermal_zone0/temp", root);
	milli = strtol(line, &end, 10);
	if (end > line)
		snprintf(vitals->temperature, sizeof(vitals->temperature), "%ld°C",
			 (milli + (milli < 0 ? -500 : 500)) / 1000);
}

/* In four cells: 0.15, 12.3, 123 */
static void read_load(struct vitals *vitals)
{
	char *load = vitals->load;

	read_line(load, sizeof(vitals->load), "%s/proc/loadavg", root);
	load[strspn(load, "0123456789.")] = '\0';
	load[strcspn(load, ".") > 2 ? strcspn(load, ".") : 4] = '\0';
}

static void read_busy(struct vitals *vitals)
{
	unsigned long long idle = 0, all = 0;
	unsigned char *newest = &vitals->busy[MOST_WIDTH - 1];
	char line[256], *next = line;

	read_line(line, sizeof(line), "%s/proc/stat", root);
	next += strcspn(line, " ");
	for (int kind = 0; kind < TICK_KINDS; kind++) {
		unsigned long long ticks = strtoull(next, &next, 10);

		all += ticks;
		idle += kind == IDLE || kind == IO_WAIT ? ticks : 0;
	}

	memmove(vitals->busy, vitals->busy + 1, MOST_WIDTH - 1);
	/* The time in I/O wait can go backwards. */
	if (vitals->all_ticks && all > vitals->all_ticks) {
		long long span = all - vitals->all_ticks, rest = idle - vitals->idle_ticks;

		*newest = ALL_BUSY - ALL_BUSY * MIN(MAX(rest, 0), span) / span;
	}
	vitals->idle_ticks = idle;
	vitals->all_ticks = all;
}

void read_vitals(struct vitals *vitals)
{
	uname(&vitals->system);
	read_addresses(vitals);
	read_time(vitals);
	read_temperature(vitals);
	read_load(vitals);
	read_busy(vitals);
}
