/* SPDX-License-Identifier: GPL-2.0-only */
/* What the models use of the kernel, for building them on the host. */
#ifndef REPLAY_KERNEL_H
#define REPLAY_KERNEL_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned char u8;
typedef unsigned short u16;
typedef unsigned int u32;
typedef long long s64;

#define S64_MAX		__LONG_LONG_MAX__
#define NSEC_PER_SEC	1000000000L
#define I2C_M_RD	1

#define BIT(n)			(1UL << (n))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __ffs			__builtin_ctz
#define div_s64(a, b)		((a) / (b))
#define max(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ > b_ ? a_ : b_; })
#define min(a, b)		({ __auto_type a_ = (a); __auto_type b_ = (b); a_ < b_ ? a_ : b_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))

/* A capture has its own clock, and begins at 0. */
#define ktime_get_ns()		0LL

/* All output goes to stdout, and all modules use one random generator. */
struct seq_file;
#define seq_printf(out, ...)	((void)(out), printf(__VA_ARGS__))
#define seq_putc(out, c)	((void)(out), putchar(c))

struct rnd_state { };
#define prandom_seed_state(state, seed)	((void)(state), srand(seed))
#define prandom_u32_state(state)	((void)(state), (u32)rand())

static inline void prandom_bytes_state(struct rnd_state *state, u8 *bytes, size_t count)
{
	while (count--)
		*bytes++ = rand();
}

struct i2c_msg {
	u16 addr, flags, len;
	u8 *buf;
};

static inline bool strstarts(const char *text, const char *prefix)
{
	return strstr(text, prefix) == text;
}

static inline int match_string(const char * const *names, size_t count, const char *name)
{
	for (size_t i = 0; i < count; i++)
		if (!strcmp(names[i], name))
			return i;

	return -EINVAL;
}

static inline int kstrtou32(const char *text, unsigned int base, u32 *value)
{
	char *end;

	*value = strtoul(text, &end, base);
	return *end ? -EINVAL : 0;
}

#endif
