// SPDX-License-Identifier: GPL-2.0-only
/* What the status screen tells of the system. Whatever cannot be read is left out. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../../lib/base.h"
#include "../../lib/file.h"
#include "status-screen.h"

/* The fields of /proc/stat's first line. Guest time is left out, since USER includes it. */
enum { USER, NICE, SYSTEM, IDLE, IO_WAIT, IRQ, SOFT_IRQ, STOLEN, TICK_KINDS };

static void read_time(struct readings *readings)
{
	struct timespec now;
	struct tm local;

	/* time() may be a tick behind, and the zone may have been changed. */
	clock_gettime(CLOCK_REALTIME, &now);
	tzset();
	if (!localtime_r(&now.tv_sec, &local) ||
	    !strftime(readings->time, sizeof(readings->time), "%H:%M", &local))
		*readings->time = '\0';
}

static void read_temperature(struct readings *readings)
{
	char line[16], *end;
	long milli;

	*readings->temperature = '\0';
	read_line(line, sizeof(line), "%s/sys/class/thermal/thermal_zone0/temp", root);
	milli = strtol(line, &end, 10);
	if (end > line)
		snprintf(readings->temperature, sizeof(readings->temperature), "%ld°C",
			 (milli + (milli < 0 ? -500 : 500)) / 1000);
}

/* In four cells: 0.15, 12.3, 123 */
static void read_load(struct readings *readings)
{
	char *load = readings->load;

	read_line(load, sizeof(readings->load), "%s/proc/loadavg", root);
	load[strspn(load, "0123456789.")] = '\0';
	load[strcspn(load, ".") > 2 ? strcspn(load, ".") : 4] = '\0';
}

static void read_busy(struct readings *readings)
{
	unsigned long long idle = 0, all = 0;
	unsigned char *newest = &readings->busy[MOST_WIDTH - 1];
	char line[256], *next = line;

	read_line(line, sizeof(line), "%s/proc/stat", root);
	next += strcspn(line, " ");
	for (int kind = 0; kind < TICK_KINDS; kind++) {
		unsigned long long ticks = strtoull(next, &next, 10);

		all += ticks;
		idle += kind == IDLE || kind == IO_WAIT ? ticks : 0;
	}

	memmove(readings->busy, readings->busy + 1, MOST_WIDTH - 1);
	/* The time in I/O wait can go backwards. */
	if (readings->all_ticks && all > readings->all_ticks) {
		long long span = all - readings->all_ticks, rest = idle - readings->idle_ticks;

		*newest = ALL_BUSY - ALL_BUSY * MIN(MAX(rest, 0), span) / span;
	}
	readings->idle_ticks = idle;
	readings->all_ticks = all;
}

void take_readings(struct readings *readings)
{
	uname(&readings->system);
	read_addresses(readings);
	read_time(readings);
	read_temperature(readings);
	read_load(readings);
	read_busy(readings);
}
