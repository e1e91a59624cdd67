/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of the controllers. They see pin edges and I2C bytes and nothing
 * else, and share no code or constant with the drivers. Times are nanoseconds.
 */
#ifndef SIM_H
#define SIM_H

#include <linux/bits.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/platform_device.h>
#include <linux/prandom.h>
#include <linux/seq_file.h>

#define SIM_MODULES	6
#define SIM_CHIPS	3
#define SIM_BANKS	4
#define SIM_BANK_LINES	32
#define SIM_EXPANDER_BITS	16

#define US	1000LL
#define MS	1000000LL
#define LONG_AGO	(-1000 * MS)

enum sim_pin {
	PIN_D0, PIN_RS = 8, PIN_RW, PIN_E1, PIN_E2, PIN_CS1, PIN_CS2, PIN_CS3,
	PIN_RES, PIN_VDD, PIN_LIGHT, PIN_SDA, PIN_SCL, SIM_PINS
};

#define DATA_PINS	0xffU

enum sim_rule {
	RULE_NOT_READY,		/* a write too soon after power or reset, or without power */
	RULE_BUSY,
	RULE_ADDRESS_SETUP,
	RULE_ADDRESS_HOLD,
	RULE_DATA_SETUP,
	RULE_DATA_HOLD,
	RULE_ENABLE_HIGH,
	RULE_ENABLE_LOW,
	RULE_CYCLE,
	RULE_READ_DELAY,
	RULE_CONTENTION,	/* two sides drive the data lines */
	RULE_RESET_PULSE,
	RULE_BAD_ADDRESS,
	RULE_BAD_INSTRUCTION,
	RULE_BOOSTER,		/* on above 3.5 V */
	RULE_FOLLOWER,		/* display on before the glass's supply has settled */
	RULE_I2C_CLOCK,
	RULE_POWER_SAVE,	/* RAM is written in it */
	RULE_DISPLAY_ON,	/* during a Function Set */
	RULE_READ,		/* of a chip that it hangs */
	SIM_RULES
};

/* The kinds of visible fault that monitor.c times */
enum sim_glitch {
	GLITCH_LINES,		/* the wrong line mode or font */
	GLITCH_DARK,		/* the display off, or its light switched */
	GLITCH_PICTURE,		/* a wrong cell, glyph, dot, shift or contrast */
	GLITCH_CURSOR_MISPLACED,
	GLITCH_CURSOR_HIDDEN,
	SIM_GLITCHES
};

enum sim_ram { RAM_DISPLAY, RAM_GLYPHS, RAM_ICONS };

/* The parts of an address that a capture has not shown yet */
#define UNKNOWN_COLUMN	BIT(0)
#define UNKNOWN_PAGE	BIT(1)

/* The registers of any controller; each model uses its own. */
struct sim_chip {
	struct sim_module *module;
	s64 busy_until;
	/* How long before busy_until the busy flag clears */
	s64 flag_lead;
	/* How long before busy_until the current bus cycle began; negative if it was in time */
	s64 early;
	/* A mask of UNKNOWN_COLUMN and UNKNOWN_PAGE */
	u8 unknown;
	u8 ram[8 * 80];
	u8 on;

	/* Character controllers */
	u8 glyphs[64], icons[16];
	enum sim_ram target;
	u8 address, shift, cursor, blink, increment, entry_shift, lines, large;
	/* HD44780 and WS0010 */
	u8 wide, second_nibble, held, held_rs, wakes;
	/* It has run an instruction other than Function Set. */
	bool past_init;
	/* WS0010: its font table, its modes, and how many zero nibbles came in a row */
	u8 table, graphic, converter, zeros;
	/* AiP31068 */
	bool hung;
	/* ST7032 */
	u8 extended, bias, contrast, booster, icons_on, follower, gain;
	s64 follower_at;

	/* Graphic controllers */
	u8 page, column, start, latch;
	/* SED1520 */
	u8 reversed, static_drive, duty_32, modifying, saved_column;
};

/* Minimum times for the host. read_delay and release are the chip's own maximum times. */
struct sim_timing {
	s64 address_setup, address_hold, data_setup, data_hold;
	s64 enable_high, enable_low, cycle, read_delay, release;
	s64 power_up, reset_pulse, after_reset;
	/* The execution time of an ordinary write */
	s64 busy;
};

struct sim_model {
	const char *name;
	struct sim_timing timing;
	/* It can be wired with four data lines. */
	bool nibbles;
	/* The chips share E1, and are told apart by their selects. */
	bool selects;
	/* Its datasheet has a write begin as E falls. Others must be ready as E rises. */
	bool latches_at_fall;
	void (*reset)(struct sim_chip *chip, bool power);
	/* One strobe, or one I2C payload byte */
	void (*write)(struct sim_chip *chip, bool rs, u8 bus);
	/* One whole instruction, as noise might make */
	void (*instruct)(struct sim_chip *chip, u8 byte);
	u8 (*read)(struct sim_chip *chip, bool rs);
	/* The busy flag as it is now, which a status read shows for as long as E is high */
	bool (*is_busy)(struct sim_chip *chip);
	void (*show)(struct sim_chip *chip, struct seq_file *out);
};

struct sim_counts {
	u32 violations[SIM_RULES];
	/* Times too close to their limit for a capture's sampling period to decide */
	u32 marginal[SIM_RULES];
	/* Bytes whose halves differed in RS, and data that had no known address */
	u32 torn, unaddressed;
	/* A byte counts once, however many chips take it. In 4-bit mode it is two strobes. */
	u32 writes, data_writes, reads, strobes, transfers;
	/* Changes of visible state, except those made by Function Set */
	u32 changes;
	u32 rw_high;
	/* The data lines at the last "play_sense" command */
	u8 sensed;
	/* Suspends that found the display or its light on */
	u32 lit_in_suspend;
	s64 longest_transfer, i2c_time;
	s64 first_strobe, last_strobe, last_change;
};

struct sim_monitor {
	bool watching;
	/* The module's state at the "watch" command, which is taken to be right */
	struct sim_chip chip[SIM_CHIPS];
	bool light;
	/* The mask of the glitches that have been visible since updated_at */
	u32 wrong;
	s64 updated_at;
	s64 time[SIM_GLITCHES];
	/* When the cursor was last seen, and the longest that it has been hidden at a time */
	s64 cursor_seen_at, longest_hidden;
};

struct sim_port {
	s64 address_at, data_at, rose_at[2], fell_at[2], last_fall, released_at;
	bool wrote, outputting, shows_flag;
	u8 output;
	struct sim_chip *reader;
};

struct sim_wires {
	/* The rise time, whichever side drives the line */
	u32 rise;
	/* The pins that are on their way up, and when each will be high */
	u32 rising;
	s64 high_at[SIM_PINS];
};

enum sim_part { SIM_PCF8574 = 8574, SIM_MCP23008 = 23008, SIM_MCP23017 = 23017 };

struct sim_expander {
	/* An enum sim_part, or 0 if the module has none */
	u32 part;
	/* The module's pin on each bit */
	u32 pins[SIM_EXPANDER_BITS];
	/* The bits that a button holds low */
	u32 pressed;
	u8 latch;
	/* By port, in the order of the MCP23008 */
	u8 registers[2][11];
	u8 pointer;
};

struct sim_i2c {
	int bus;
	u8 address;
	/* The fastest clock that the part is rated for, if it is not the usual one */
	u32 max_hertz;
	/* The ST7032's control byte, or an expander's first */
	bool wants_control, more_control, rs;
	/* A second chip on the bus, such as an LED driver or a sensor: plain registers */
	u32 aux_address;
	u8 aux_registers[64], aux_pointer;
	/* A message on SDA and SCL; the chip pulls SDA low to acknowledge, or to send a 0. */
	bool addressed, receiving, reading, pulls_sda;
	u8 bits, byte, reply;
	s64 clock_at;
};

struct sim_faults {
	/* Countdowns: the strobe that takes one to 0 is lost, or seen twice. */
	u32 lose, repeat;
	/* I2C transfers to come that are refused, or that hang */
	u32 nak, timeout;
	/* How many transfers succeed before the first of those */
	u32 skip;
	/* If not 0, the byte at which such a transfer fails, counted from 1 */
	u32 cut;
	u32 weak_ack;
	/* Masks: chips that are not there, and data lines that read high */
	u32 missing, stuck;
	u32 cut_in_suspend;
};

struct sim_module {
	const struct sim_model *model;
	struct dentry *file;
	u32 chips;
	/* For each chip, the selects that it looks at and the levels that it wants */
	u32 select_mask[SIM_CHIPS], select_level[SIM_CHIPS];
	u32 busy, millivolts, floats_to;
	/* A chip that keeps to its datasheet: after initialisation, N and F change only with DL. */
	u32 fixed_lines;
	/* The mask of the data lines that are low where they are not wired */
	u32 grounded;
	/* Answers to what the WS0010's datasheet leaves open; ws0010.c has the questions. */
	u32 stays_narrow, data_zeros, zeros_recount, needs_dark;
	struct rnd_state random;
	bool recorded;

	/*
	 * Set while a capture is replayed. Its times may be out by @slack, and it does
	 * not tell which side drives a line. Early writes are counted, but not lost.
	 */
	bool replayed;
	s64 slack;
	/* By how much each rule's time was last missed */
	s64 early[SIM_RULES];

	/* Masks of pins; those in @rest or @pulled_up are high while nobody drives them. */
	u32 wired, rest, pulled_up, pins, driven;
	bool supplied, powered;
	/* The moment being simulated */
	s64 now;
	s64 ready_at, reset_at;

	struct sim_wires wires;
	struct sim_port port;
	struct sim_expander expander;
	struct sim_i2c i2c;
	struct sim_faults faults;
	struct sim_counts counts;
	struct sim_monitor monitor;
	struct sim_chip chip[SIM_CHIPS];
};

struct sim_sample {
	s64 time, pins;
};

struct sim_recording {
	s64 count;
	struct sim_sample samples[1 << 15];
};

/* Touched only between sim_enter() and sim_leave() */
extern struct sim_module sim_modules[SIM_MODULES];
extern struct sim_recording sim_recording;

extern const char * const sim_rule_names[SIM_RULES];
extern const struct sim_model sim_hd44780, sim_ws0010, sim_st7032, sim_aip31068;
extern const struct sim_model sim_ks0108, sim_sed1520;
extern struct platform_driver sim_bank_driver, sim_i2c_driver, sim_pwm_driver;

/* module.c */
void sim_violate(struct sim_module *m, enum sim_rule rule);
bool sim_check_time(struct sim_module *m, enum sim_rule rule, s64 early);
bool sim_is_busy(struct sim_chip *chip);
bool sim_knows_address(struct sim_chip *chip);
void sim_change(struct sim_chip *chip, u8 *field, u8 value);
void sim_busy(struct sim_chip *chip, s64 time);
void sim_randomize(struct sim_module *m);
void sim_supply(struct sim_module *m, bool on);
void sim_reset(struct sim_module *m, bool power);
void sim_drive(struct sim_module *m, u32 levels, u32 driven);
u32 sim_sense(struct sim_module *m);
void sim_strobe(struct sim_module *m, u32 chips, bool rs, u8 bus);
void sim_show(struct sim_module *m, struct seq_file *out);
void sim_show_bytes(struct seq_file *out, const char *name, const u8 *bytes, size_t count);

/* monitor.c */
void sim_monitor_start(struct sim_module *m);
void sim_monitor_update(struct sim_module *m);
void sim_monitor_show(struct sim_module *m, struct seq_file *out);

/* port.c */
void sim_port_init(struct sim_module *m);
void sim_port_change(struct sim_module *m, u32 old);
u8 sim_port_sense(struct sim_module *m);

/* wire.c */
void sim_wires_settle(struct sim_module *m, s64 time);
void sim_wires_drive(struct sim_module *m, s64 time, u32 mask, u32 levels, u32 driven);

/* characters.c */
void sim_characters_reset(struct sim_chip *chip);
void sim_characters_instruct(struct sim_chip *chip, u8 byte);
void sim_characters_function(struct sim_chip *chip, u8 byte);
void sim_characters_write(struct sim_chip *chip, u8 byte, bool short_line);
u8 sim_characters_read(struct sim_chip *chip);
void sim_characters_show(struct sim_chip *chip, struct seq_file *out);

/* hd44780.c */
bool sim_hd44780_take(struct sim_chip *chip, bool rs, u8 *bus);
u8 sim_hd44780_read(struct sim_chip *chip, bool rs);
bool sim_hd44780_is_busy(struct sim_chip *chip);
void sim_hd44780_show(struct sim_chip *chip, struct seq_file *out);

/* i2c.c */
void sim_i2c_begin(struct sim_module *m);
void sim_i2c_byte(struct sim_module *m, u8 byte);
void sim_i2c_pins_change(struct sim_module *m, u32 old);
s64 sim_i2c_duration(const struct i2c_msg *msg, u32 hz);
int sim_i2c_deliver(u32 bus, struct i2c_msg *msg, s64 start, u32 hz);

/* expander.c */
u32 sim_expander_pins(const struct sim_module *m, u16 bits);
void sim_expander_reset(struct sim_module *m);
void sim_expander_start(struct sim_module *m);
void sim_expander_write(struct sim_module *m, u8 byte, bool first);
u8 sim_expander_read(struct sim_module *m);
u16 sim_expander_low(const struct sim_module *m);

/* record.c */
void sim_record_pins(struct sim_module *m);
void sim_record_message(struct sim_module *m, const struct i2c_msg *msg, s64 time, s64 clock);

/* adapter.c */
int sim_adapter_limit(u32 bus, u16 length);
int sim_adapter_slow(u32 bus, u16 percent);
int sim_adapter_forget_transfers(void);
void sim_adapter_show_transfers(struct seq_file *out);

/* panic.c */
int sim_panic_after(unsigned int us);

/* keyboard.c */
int sim_keyboard_plug(bool plugged);
int sim_keyboard_key(unsigned int code, int value);

/* bank.c */
int sim_set_batch(unsigned int count);
unsigned int sim_handovers(void);
unsigned long sim_enter(void);
void sim_leave(unsigned long flags);
int sim_wire(struct sim_module *m, enum sim_pin pin, unsigned int line);
void sim_unwire(struct sim_module *m);

/* commands.c */
int sim_configure(struct sim_module *m, char **words);
int sim_command(struct sim_module *m, char **words);

/* pwm.c */
unsigned int sim_pwm_percent(void);

/* main.c */
void sim_log_modules(void);

#endif
