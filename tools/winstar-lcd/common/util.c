// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../lib/utf8.h"
#include "util.h"

static void *or_exit(void *memory)
{
	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

void *allocate(size_t size)
{
	return or_exit(calloc(1, size));
}

void *resize(void *memory, size_t size)
{
	return or_exit(realloc(memory, size));
}

char *format(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	if (vasprintf(&text, fmt, args) < 0)
		text = NULL;
	va_end(args);
	return or_exit(text);
}

/* The one of @words that @text spells in any case, or NULL. Spaces or commas separate them. */
const char *find_word(const char *words, const char *text)
{
	char *rest = format("%s", words), *word;

	while ((word = strsep(&rest, ", ")))
		if (*word && !strcasecmp(word, text))
			return word;
	return NULL;
}

/* The same, but case counts. */
bool among(const char *text, const char *words)
{
	return same(find_word(words, text), text);
}

/* Whether @text is not empty, and has only ASCII letters, digits and @others */
bool made_of(const char *text, const char *others)
{
	const char *next = text;

	while (*next && (isalnum((unsigned char)*next) || strchr(others, *next)))
		next++;
	return *text && !*next;
}

/* For a terminal: \xNN for a byte that is not UTF-8, and for any control but the line feed */
const char *printable(const char *text)
{
	size_t left = strlen(text), size;
	char *shown = allocate(4 * left + 1), *end = shown;

	for (; left; text += size, left -= size) {
		wchar_t letter;

		size = utf8_next(text, left, &letter);
		if (letter == NOT_UTF8)
			end += sprintf(end, "\\x%02x", (unsigned char)*text);
		else if ((letter < ' ' && letter != '\n') || (letter >= 0x7f && letter <= 0x9f))
			end += sprintf(end, "\\x%02x", (unsigned int)letter);
		else
			end = mempcpy(end, text, size);
	}
	return shown;
}

/* NULL ends the list. */
bool listed(const char *const *list, const char *text)
{
	while (*list && !same(*list, text))
		list++;
	return *list;
}

/* @list must have room for one more. */
void add_once(const char **list, const char *text)
{
	while (*list && !same(*list, text))
		list++;
	*list = text;
}

/* Without the white space around it; the end is cut off in place. */
char *trim(char *text)
{
	for (size_t n = strlen(text); n && isspace((unsigned char)text[n - 1]); n--)
		text[n - 1] = '\0';
	return text + strspn(text, " \t");
}

bool parse_number(const char *text, int base, long *number)
{
	char *end;

	errno = 0;
	*number = strtol(text, &end, skip_prefix(text, "0x") ? 16 : base);
	return isxdigit((unsigned char)*text) && !*end && !errno;
}

/* As other programs print it: 42, 42.5 or 42,5, perhaps with spaces and the @unit */
bool parse_decimal(const char *text, const char *unit, double *number)
{
	char *copy = format("%s", text), *comma = strchr(copy, ','), *end;

	if (comma)
		*comma = '.';
	*number = strtod(copy, &end);
	return end > copy && (!*trim(end) || same(trim(end), unit));
}

/* @text as a plain decimal number if it is within the range, or else NULL */
const char *in_range(const char *text, long min, long max)
{
	long number;

	if (!parse_number(text, 10, &number) || number < min || number > max)
		return NULL;
	return format("%ld", number);
}

/* Sorted and ended by NULL. Only the pattern's wildcards are wild. */
char **find_paths(const char *directory, const char *pattern)
{
	char *quoted = allocate(2 * strlen(directory) + 1), *end = quoted;
	glob_t found;

	for (; *directory; directory++) {
		if (strchr("*?[\\", *directory))
			*end++ = '\\';
		*end++ = *directory;
	}
	if (glob(format("%s/%s", quoted, pattern), 0, NULL, &found))
		return allocate(sizeof(char *));
	return found.gl_pathv;
}

/* The first line of an attribute, or NULL. */
char *read_value(const char *directory, const char *name)
{
	char *value = read_file(format("%s/%s", directory, name), NULL);

	if (value)
		value[strcspn(value, "\n")] = '\0';
	return value;
}

bool file_holds(const char *path, const void *data, size_t size)
{
	size_t held;
	char *content = read_file(path, &held);

	return content && held == size && !memcmp(content, data, size);
}

void cannot_write(const char *path)
{
	const char *advice = "";

	if (errno == EROFS)
		advice = "; remount it with 'mount -o remount,rw' first";
	else if (errno == EACCES || errno == EPERM)
		advice = "; run this with sudo";
	errx(EXIT_FAILURE, "cannot write %s: %s%s", path, strerror(errno), advice);
}

void make_parents(const char *path)
{
	char *directory = dirname(format("%s", path));

	if (exists(directory) || same(directory, path))
		return;
	make_parents(directory);
	if (mkdir(directory, 0755) && errno != EEXIST)
		cannot_write(path);
}

static noreturn void abandon(const char *temporary, const char *path)
{
	int cause = errno;

	unlink(temporary);
	errno = cause;
	cannot_write(path);
}

/* Put the new content on the disk, beside @path. Returns that file's name, for commit_file(). */
char *stage_file(const char *path, const void *data, size_t size)
{
	char *temporary = format("%s.XXXXXX", path);
	struct stat old = { .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	int fd = mkstemp(temporary);

	if (fd < 0)
		cannot_write(path);

	/* FAT has neither owners nor modes, and may refuse both. */
	stat(path, &old);
	if ((fchown(fd, old.st_uid, old.st_gid) && errno != EPERM) ||
	    (fchmod(fd, old.st_mode & 0777) && errno != EPERM) ||
	    !write_all(fd, data, size) || fsync(fd) || close(fd))
		abandon(temporary, path);
	return temporary;
}

void commit_file(const char *temporary, const char *path)
{
	int fd;

	if (rename(temporary, path))
		abandon(temporary, path);

	fd = open(dirname(format("%s", path)), O_RDONLY);
	if (fd < 0 || fsync(fd))
		cannot_write(path);
	close(fd);
}

/* A power cut leaves the old file or the new one, never a part of either. */
void replace_file(const char *path, const void *data, size_t size)
{
	commit_file(stage_file(path, data, size), path);
}

static const char *lock_path;

static void remove_lock(void)
{
	unlink(lock_path);
}

/*
 * Keep other runs from changing files until we exit. The lock file has mode 0600, because
 * anyone who could open it could block us. A run that may not create it goes on without it,
 * and then fails at its first write.
 */
void lock_system(void)
{
	const char *path = *root ? format("%s/.winstar-lcd.lock", root) : "/run/winstar-lcd.lock";

	while (!lock_path) {
		int fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
		struct stat file;

		if (fd < 0)
			return;
		if (flock(fd, LOCK_EX) || fstat(fd, &file))
			err(EXIT_FAILURE, "cannot lock %s", path);
		/* The run that we waited for has deleted it. */
		if (!file.st_nlink) {
			close(fd);
			continue;
		}
		lock_path = path;
		atexit(remove_lock);
	}
}

/* With no shell. Returns its wait status, or -1 with errno set. @actions may be NULL. */
int run_program(char *const argv[], const posix_spawn_file_actions_t *actions)
{
	pid_t child;
	int status;

	errno = posix_spawnp(&child, argv[0], actions, NULL, argv, environ);
	if (errno || waitpid(child, &status, 0) < 0)
		return -1;
	return status;
}

/* Block the signals that ask us to end, and return them for sigtimedwait(). */
sigset_t block_stop_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signals;
}

long long clock_ms(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

struct timespec timespec_of(long ms)
{
	return (struct timespec){ ms / 1000, ms % 1000 * 1000000 };
}
