// SPDX-License-Identifier: GPL-2.0-only
/* Sending a frame to a graphic display, and the repair that may come before it. */

#include "mono.h"

#define STATUS_OFF	BIT(5)

static int mono_write(void *context, unsigned int chips, bool rs, u8 byte)
{
	struct winstar_lcd *lcd = context;
	int ret;

	lcd->counters.writes++;
	ret = winstar_bus_write(lcd->hw.bus, chips, rs, byte);
	if (ret)
		return ret;

	/* After the write, since the planner has already recorded a new start line. */
	return READ_ONCE(lcd->worker.paused) ? winstar_check_cancel(lcd) : 0;
}

static int mono_instruct(struct winstar_mono *mono, u8 instruction)
{
	struct winstar_bus *bus = mono->lcd.hw.bus;

	mono->lcd.counters.writes++;
	return winstar_bus_write(bus, winstar_bus_all(bus), false, instruction);
}

static int mono_send_sequence(struct winstar_mono *mono, const u8 sequence[MONO_SEQUENCE_MAX])
{
	int ret = 0;

	for (int i = 0; i < MONO_SEQUENCE_MAX && sequence[i] && !ret; i++)
		ret = mono_instruct(mono, sequence[i]);

	return ret;
}

/*
 * A bus with nothing on it may read as 0, and so does a KS0108 that is on. So a
 * status of 0 does not bring back a chip that was reported as silent.
 */
static int mono_check_presence(struct winstar_mono *mono, bool off)
{
	struct winstar_bus *bus = mono->lcd.hw.bus;
	u8 on = mono->controller->status_on;

	for (int chip = 0; chip < bus->chips; chip++) {
		bool may_be_on = !off && (on || !(bus->unresponsive & BIT(chip)));
		int status = winstar_bus_read(bus, chip, false);
		bool plausible = status == (on | STATUS_OFF) || (status == on && may_be_on);

		if (status >= 0)
			winstar_bus_set_answers(bus, chip, plausible);
		else if (status != -ENODATA)
			return status;
	}

	return 0;
}

/* Read a page of every chip into what is shown, so that the planner rewrites what is wrong. */
static int mono_read_page(struct winstar_mono *mono, unsigned int page)
{
	struct winstar_bus *bus = mono->lcd.hw.bus;
	const struct mono_panel *panel = &mono->panel;
	unsigned int shift = page * MONO_PAGE_DOTS;
	int ret;

	ret = mono_instruct(mono, MONO_SET_PAGE | page);
	if (ret)
		return ret;

	ret = mono_instruct(mono, panel->set_column);
	if (ret)
		return ret;

	/* The first read after an address is a dummy. */
	for (int column = -1; column < panel->chip_width; column++) {
		ret = winstar_check_cancel(&mono->lcd);
		if (ret)
			return ret;

		for (int chip = 0; chip < panel->chips; chip++) {
			int byte = winstar_bus_read(bus, chip, true);
			u64 *dots, wrong;

			if (byte < 0 && byte != -ENODATA)
				return byte;
			if (byte < 0 || column < 0)
				continue;

			dots = &mono->shown.ram.columns[chip * panel->chip_width + column];
			wrong = (*dots >> shift ^ byte) & 0xff;
			*dots ^= wrong << shift;
			mono->lcd.counters.mismatches += !!wrong;
		}
	}

	return 0;
}

static int mono_restore_modes(struct winstar_mono *mono, bool cold)
{
	struct winstar_bus *bus = mono->lcd.hw.bus;
	int ret;

	ret = winstar_bus_restart(bus, winstar_busy_ns(&mono->lcd.timing));
	if (ret)
		return ret;

	winstar_bus_start_polling(bus);
	ret = mono_send_sequence(mono, mono->controller->modes);
	if (ret)
		return ret;

	/* RAM holds garbage after power-up, so the glass stays off until that is overwritten. */
	if (cold) {
		ret = mono_instruct(mono, mono->controller->off);
		if (ret)
			return ret;
	}

	ret = mono_instruct(mono, MONO_SET_START | mono->shown.start);
	if (ret)
		return ret;

	return mono_check_presence(mono, cold);
}

static int mono_restore(struct winstar_mono *mono, enum winstar_refresh_kind kind)
{
	struct winstar_bus *bus = mono->lcd.hw.bus;
	struct mono_shown *shown = &mono->shown;
	bool read_back = kind == WINSTAR_REPAIR && !shown->unknown;
	int ret;

	mono->blank = MONO_UNKNOWN;
	winstar_mono_forget_addresses(shown);

	ret = mono_restore_modes(mono, kind == WINSTAR_INIT);
	if (ret)
		return ret;

	for (int page = 0; page < mono->panel.height / MONO_PAGE_DOTS; page++) {
		if (!read_back || !bus->polled)
			break;

		ret = mono_read_page(mono, page);
		if (ret)
			return ret;
	}

	shown->unknown = winstar_bus_all(bus) & ~(read_back ? bus->polled : 0);
	return 0;
}

static int mono_send_picture(struct winstar_mono *mono)
{
	int ret;

	/* A clone may take no data while it is in power save. */
	if (mono->blank > 0) {
		winstar_mono_forget_addresses(&mono->shown);
		ret = mono_send_sequence(mono, mono->controller->modes);
		if (ret)
			return ret;
	}

	ret = winstar_mono_plan(&mono->panel, &mono->picture, &mono->shown, mono_write, &mono->lcd);
	if (ret || !mono->blank)
		return ret;

	mono->blank = false;
	return mono_instruct(mono, mono->controller->on);
}

static int mono_send_blank(struct winstar_mono *mono)
{
	int ret;

	if (mono->blank > 0)
		return 0;

	mono->blank = true;
	ret = mono_instruct(mono, mono->controller->off);
	if (ret)
		return ret;

	return mono_send_sequence(mono, mono->controller->sleep);
}

int winstar_mono_send(struct winstar_lcd *lcd, enum winstar_refresh_kind kind, bool blank)
{
	struct winstar_mono *mono = to_winstar_mono(lcd);
	int ret = 0;

	if (kind != WINSTAR_UPDATE)
		ret = mono_restore(mono, kind);
	if (!ret)
		ret = blank ? mono_send_blank(mono) : mono_send_picture(mono);

	if (ret) {
		mono->shown.unknown = winstar_bus_all(lcd->hw.bus);
		winstar_mono_forget_addresses(&mono->shown);
	}

	return ret;
}
