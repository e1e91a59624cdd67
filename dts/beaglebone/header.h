/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The header pins of a BeagleBone Black that neither eMMC, HDMI, the boot
 * straps nor the cape EEPROM bus use.
 */

#ifndef WINSTAR_HEADER_H
#define WINSTAR_HEADER_H

/*		bank, line, pad offset */
#define P8_07	gpio2, 2, 0x090
#define P8_08	gpio2, 3, 0x094
#define P8_09	gpio2, 5, 0x09c
#define P8_10	gpio2, 4, 0x098
#define P8_11	gpio1, 13, 0x034
#define P8_12	gpio1, 12, 0x030
#define P8_13	gpio0, 23, 0x024
#define P8_14	gpio0, 26, 0x028
#define P8_15	gpio1, 15, 0x03c
#define P8_16	gpio1, 14, 0x038
#define P8_17	gpio0, 27, 0x02c
#define P8_18	gpio2, 1, 0x08c
#define P8_19	gpio0, 22, 0x020
#define P8_26	gpio1, 29, 0x07c
#define P9_11	gpio0, 30, 0x070
#define P9_12	gpio1, 28, 0x078
#define P9_13	gpio0, 31, 0x074
#define P9_14	gpio1, 18, 0x048
#define P9_15	gpio1, 16, 0x040
#define P9_16	gpio1, 19, 0x04c
#define P9_23	gpio1, 17, 0x044
#define P9_27	gpio3, 19, 0x1a4

/* A second macro splits a pin's name into its three fields. */
#define GPIO_OF(bank, line, pad, flags)		<&bank line flags>
#define GPIO(pin, flags)			GPIO_OF(pin, flags)
#define PAD_OF(bank, line, pad, conf, mode)	<pad conf mode>
#define PAD(pin, conf, mode)			PAD_OF(pin, conf, mode)
#define OFFSET_OF(bank, line, pad)		pad
#define OFFSET(pin)				OFFSET_OF(pin)

#define ACTIVE_HIGH	0
#define ACTIVE_LOW	1
#define OPEN_DRAIN	6

/* Both leave the receiver on, so that a line can be read. */
#define PULL_DOWN	0x20
#define PULL_UP		0x30

#define MODE_PWM	4
#define MODE_GPIO	7

#endif
