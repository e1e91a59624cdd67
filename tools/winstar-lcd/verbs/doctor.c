// SPDX-License-Identifier: GPL-2.0-only
/* The doctor command: check each step from the boot file to a running display. */

#include <stdio.h>
#include <unistd.h>

#include "../boot/tree.h"
#include "../checks/checks.h"
#include "../common/util.h"
#include "verbs.h"

static void offer_pinouts(const struct live *live)
{
	printf("    If the light is off or flickers, or one row stays blocks, try each pinout:\n"
	       "    %s. The backpack's name may tell:\n", change_advice(live, "pinout=NAME"));
	for (const struct pinout *pinout = pinouts; pinout->name; pinout++)
		printf("      %-8s %s\n", pinout->name, pinout->boards);
}

static void advise(void)
{
	puts("\nThe software is in order. If 'winstar-lcd test' leaves the glass blank or black,\n"
	     "it is something that software cannot see, most often the contrast voltage:");
	for (const struct live *live = live_displays(); live; live = live->next) {
		if (!live->driver)
			continue;
		printf("  %s: %s\n", live->name, live->panel->blank_advice);
		if (!live->client)
			printf("    For garbage, or a dead display behind a level shifter,\n"
			       "    try 'sudo winstar-lcd set%s edge_ns=5000'.\n",
			       live_displays()->next ? format(" -d %s", live->name) : "");
		else if (!same(live->client, live->node) && !node_is(live->client, "*,mcp230*"))
			offer_pinouts(live);
		else if (node_has(live->node, "winstar,ignore-nak") && bit_banged(live->bus))
			puts("    With ignore_nak, a loose wire goes unnoticed too.");
	}
}

static int command_doctor(char **words)
{
	const char *remedy, *unfit = kernel_unfit(&remedy);

	for (const struct live *live = live_displays(); live; live = live->next) {
		if (live->driver) {
			check_display(live);
			unfit = NULL;
		}
	}
	/* With a display in the tree, its missing module has led to this already. */
	if (unfit && tree_root())
		fault(format("No display can run: %s.", unfit), remedy);
	check_boot_files();
	check_device_files();
	check_headings();
	check_lcdd();
	if (geteuid())
		note("Without sudo, the kernel's log, pins and others' programs may be hidden.");
	if (faults)
		return EXIT_FAILURE;
	advise();
	return EXIT_SUCCESS;
}

const struct verb doctor_verb = {
	.name = "doctor",
	.summary = "find out why nothing is showing",
	.run = command_doctor,
};
