// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"

const char *root = "";

bool exists(const char *path)
{
	return !access(path, F_OK);
}

[[gnu::format(printf, 2, 0)]] static bool vmake_path(char *path, const char *fmt, va_list args)
{
	if (vsnprintf(path, PATH_MAX, fmt, args) < PATH_MAX)
		return true;
	errno = ENAMETOOLONG;
	return false;
}

[[gnu::format(printf, 2, 0)]] static int vopen_path(int flags, const char *fmt, va_list args)
{
	char path[PATH_MAX];

	return vmake_path(path, fmt, args) ? open(path, flags | O_CLOEXEC) : -1;
}

bool make_path(char path[PATH_MAX], const char *fmt, ...)
{
	va_list args;
	bool made;

	va_start(args, fmt);
	made = vmake_path(path, fmt, args);
	va_end(args);
	return made;
}

int open_path(int flags, const char *fmt, ...)
{
	va_list args;
	int fd;

	va_start(args, fmt);
	fd = vopen_path(flags, fmt, args);
	va_end(args);
	return fd;
}

bool close_after(int fd, bool done)
{
	int cause = errno;

	if (fd >= 0 && close(fd) && done)
		return false;
	errno = cause;
	return done;
}

static ssize_t read_once(int fd, void *bytes, size_t size)
{
	ssize_t got = fd < 0 ? -1 : read(fd, bytes, size);

	return close_after(fd, got >= 0) ? got : -1;
}

ssize_t read_bytes(void *bytes, size_t size, const char *fmt, ...)
{
	va_list args;
	ssize_t got;

	va_start(args, fmt);
	got = read_once(vopen_path(O_RDONLY, fmt, args), bytes, size);
	va_end(args);
	return got;
}

bool read_line(char *line, size_t size, const char *fmt, ...)
{
	va_list args;
	ssize_t got;

	va_start(args, fmt);
	got = read_once(vopen_path(O_RDONLY, fmt, args), line, size - 1);
	va_end(args);

	line[got < 0 ? 0 : got] = '\0';
	line[strcspn(line, "\n")] = '\0';
	return got >= 0;
}

char *read_fd(int fd, size_t *size)
{
	size_t length = 0, room = 0;
	char *data = NULL, *larger;
	ssize_t got;

	do {
		if (length == room) {
			room = 2 * room + 256;
			larger = realloc(data, room);
			if (!larger)
				goto fail;
			data = larger;
		}
		got = read(fd, data + length, room - length);
		if (got < 0)
			goto fail;
		length += got;
		if (length > FILE_LIMIT) {
			errno = EFBIG;
			goto fail;
		}
	} while (got);

	data[length] = '\0';
	if (size)
		*size = length;
	return data;

fail:
	free(data);
	return NULL;
}

char *read_file(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *data = fd < 0 ? NULL : read_fd(fd, size);

	close_after(fd, data);
	return data;
}

bool write_all(int fd, const void *data, size_t size)
{
	const char *next = data;

	while (size) {
		ssize_t put = write(fd, next, size);

		if (put <= 0)
			return false;
		next += put;
		size -= put;
	}
	return true;
}

bool write_and_close(int fd, const void *data, size_t size)
{
	return close_after(fd, fd >= 0 && write_all(fd, data, size));
}
