/* SPDX-License-Identifier: GPL-2.0-only */
/* The I2C framing that the ST7032 and the AiP31068 share. Neither can be read. */
#ifndef WINSTAR_ST7032_H
#define WINSTAR_ST7032_H

#include "core/port.h"
#include "text/controller.h"

/* Enough for a whole 16x2 frame in pairs */
#define ST7032_TRANSFER_MAX	80

/**
 * struct st7032_link - the way to a chip; the first member of the chip's own structure
 * @port: the chip
 * @hw: for devm_winstar_text_register()
 * @flags: of each I2C message
 * @ready_at: when the chip will have carried out its last write; only the worker uses it
 * @buffer: the next transfer
 */
struct st7032_link {
	struct winstar_port port;
	struct winstar_hw hw;
	u16 flags;
	ktime_t ready_at;
	u8 buffer[ST7032_TRANSFER_MAX];
};

static inline struct text_write st7032_instruction(u8 byte)
{
	return (struct text_write) { .byte = byte };
}

int winstar_st7032_link_init(struct st7032_link *link, struct i2c_client *client, u32 busy_ns,
			     struct text_panel *panel);
int winstar_st7032_send(void *link, const struct text_write *writes, unsigned int count);
int winstar_st7032_begin(struct st7032_link *link, struct text_restore how);
int winstar_st7032_finish(struct st7032_link *link, unsigned int home_writes);

int winstar_aip31068_probe(struct i2c_client *client);

#endif
