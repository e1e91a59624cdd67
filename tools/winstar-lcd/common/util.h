/* SPDX-License-Identifier: GPL-2.0-only */
/* Strings, files and time. A verb that ends frees little, and exits if memory runs out. */

#ifndef WINSTAR_UTIL_H
#define WINSTAR_UTIL_H

#include <err.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <stdnoreturn.h>
#include <time.h>

#include "../../lib/base.h"
#include "../../lib/file.h"

#define EXIT_USAGE	2

#define ON_WORDS	"on 1 y yes true"
#define OFF_WORDS	"off 0 n no false"

void *allocate(size_t size);
void *resize(void *memory, size_t size);
[[gnu::format(printf, 1, 2)]] char *format(const char *fmt, ...);
const char *find_word(const char *words, const char *text);
bool among(const char *text, const char *words);
bool made_of(const char *text, const char *others);
const char *printable(const char *text);
bool listed(const char *const *list, const char *text);
void add_once(const char **list, const char *text);
char *trim(char *text);
bool parse_number(const char *text, int base, long *number);
bool parse_decimal(const char *text, const char *unit, double *number);
const char *in_range(const char *text, long min, long max);

char **find_paths(const char *directory, const char *pattern);
char *read_value(const char *directory, const char *name);
bool file_holds(const char *path, const void *data, size_t size);
void make_parents(const char *path);
char *stage_file(const char *path, const void *data, size_t size);
void commit_file(const char *temporary, const char *path);
void replace_file(const char *path, const void *data, size_t size);
noreturn void cannot_write(const char *path);
void lock_system(void);

int run_program(char *const argv[], const posix_spawn_file_actions_t *actions);

sigset_t block_stop_signals(void);

long long clock_ms(clockid_t clock);
struct timespec timespec_of(long ms);

#endif
