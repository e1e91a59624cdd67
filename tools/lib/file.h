/* SPDX-License-Identifier: GPL-2.0-only */
/* Files. Errors are in errno. */

#ifndef WINSTAR_FILE_H
#define WINSTAR_FILE_H

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

#define FILE_LIMIT	(4 << 20)

/* Prefix of every system path: empty, or the argument of --root. */
extern const char *root;

bool exists(const char *path);
[[gnu::format(printf, 2, 3)]] bool make_path(char path[PATH_MAX], const char *fmt, ...);
[[gnu::format(printf, 2, 3)]] int open_path(int flags, const char *fmt, ...);
/* Close @fd unless it is negative. Returns @done with errno kept, or false if close fails. */
bool close_after(int fd, bool done);

/* The start of a small file, in one read */
[[gnu::format(printf, 3, 4)]] ssize_t read_bytes(void *bytes, size_t size, const char *fmt, ...);
/* Its first line, or as much as fits. On failure the line is empty. */
[[gnu::format(printf, 3, 4)]] bool read_line(char *line, size_t size, const char *fmt, ...);
/* Everything up to the end, and a NUL, for free(); or NULL. @size may be NULL. */
char *read_fd(int fd, size_t *size);
char *read_file(const char *path, size_t *size);

bool write_all(int fd, const void *data, size_t size);
/* @fd may be the result of an open that failed. */
bool write_and_close(int fd, const void *data, size_t size);

#endif
