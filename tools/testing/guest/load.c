// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's neighbours.
 *
 *   load spin			use the processor until killed
 *   load wake PRIORITY ROUNDS	sleep that often, and print the median and the worst
 *				lateness in ns; a PRIORITY of 0 is a normal task
 *   load animate FILE PERIOD_US FRAME...
 *				write the frames' contents in turn until killed
 *   load follow FILE FRAME OTHER	write FRAME to FILE, and print how long a write to OTHER
 *				then takes a real-time task, in ns
 *   load work MS			use the processor for that long, and print how many
 *				instructions it has got done
 *   load sensor FILE ADDRESS MS PAUSE_US
 *				read a register over I2C for that long, and print the
 *				longest that a reading took, in ns, and their number
 *   load cell FILE BYTE		fill an 8x8 cell of a 128-pixel framebuffer row by row, and
 *				print the time at which that began, in ns
 */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_S	1000000000LL
/* No multiple of a tick or of a frame, so that every phase is met */
#define WAKE_PERIOD_NS	1370000
#define FRAME_MAX	0x10000
#define FRAMES_MAX	16

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * NS_PER_S + time.tv_nsec;
}

/* The emulator counts a long row of no-ops at once, so guest time passes quickly. */
[[gnu::noinline]] static int spin(void)
{
	asm volatile("1: .rept 400; nop; .endr; b 1b");
	return 0;
}

static int compare(const void *a, const void *b)
{
	return (*(long long *)a > *(long long *)b) - (*(long long *)a < *(long long *)b);
}

static int set_priority(int priority)
{
	struct sched_param parameters = { .sched_priority = priority };

	return sched_setscheduler(0, priority ? SCHED_FIFO : SCHED_OTHER, &parameters);
}

static int wake(int priority, int rounds)
{
	long long *late = calloc(rounds, sizeof(*late));

	if (!late || prctl(PR_SET_TIMERSLACK, 1) || set_priority(priority))
		return 1;

	for (int i = 0; i < rounds; i++) {
		long long due = now() + WAKE_PERIOD_NS;
		struct timespec time = { due / NS_PER_S, due % NS_PER_S };

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL);
		late[i] = now() - due;
	}

	qsort(late, rounds, sizeof(*late), compare);
	printf("%lld %lld\n", late[rounds / 2], late[rounds - 1]);
	return 0;
}

static int animate(const char *path, int period_us, int count, char **files)
{
	static char frames[FRAMES_MAX][FRAME_MAX];
	int fd = open(path, O_WRONLY);
	ssize_t sizes[FRAMES_MAX];

	for (int i = 0; i < count; i++)
		sizes[i] = read(open(files[i], O_RDONLY), frames[i], FRAME_MAX);

	for (int i = 0;; i = (i + 1) % count) {
		lseek(fd, 0, SEEK_SET);
		if (write(fd, frames[i], sizes[i]) != sizes[i])
			return 1;
		usleep(period_us);
	}
}

static int follow(const char *path, const char *file, const char *other)
{
	static char frame[FRAME_MAX];
	ssize_t size = read(open(file, O_RDONLY), frame, FRAME_MAX);
	int fd = open(other, O_WRONLY);
	long long start;

	if (set_priority(50) || write(open(path, O_WRONLY), frame, size) != size)
		return 1;

	usleep(1000);
	start = now();
	if (write(fd, "\r", 1) != 1)
		return 1;

	printf("%lld\n", now() - start);
	return 0;
}

static int work(int ms)
{
	long long end = now() + ms * 1000000LL, done = 0;

	/* Reading the clock is not counted, so do it rarely. */
	while (now() < end) {
		for (int i = 0; i < 100; i++)
			asm volatile(".rept 400; nop; .endr");
		done += 100 * 402;
	}

	printf("%lld\n", done);
	return 0;
}

static int sensor(const char *path, int address, int ms, int pause_us)
{
	long long end = now() + ms * 1000000LL, worst = 0, start;
	int fd = open(path, O_RDWR), count = 0;
	unsigned char byte = 0;
	struct i2c_msg messages[] = { { address, 0, 1, &byte }, { address, I2C_M_RD, 1, &byte } };
	struct i2c_rdwr_ioctl_data transfer = { messages, 2 };

	for (; (start = now()) < end; count++) {
		if (ioctl(fd, I2C_RDWR, &transfer) != 2)
			return 1;
		if (now() - start > worst)
			worst = now() - start;
		if (pause_us)
			usleep(pause_us);
	}

	printf("%lld %d\n", worst, count);
	return 0;
}

static int cell(const char *path, int byte)
{
	int fd = open(path, O_WRONLY);
	long long start;
	char row[16];

	memset(row, byte, sizeof(row));
	/* After a sleep it has a fresh time slice, as a program that waits for its next update. */
	usleep(50000);
	start = now();
	for (int y = 24; y < 32; y++)
		if (pwrite(fd, row, sizeof(row), y * 256 + 64) != sizeof(row))
			return 1;

	usleep(50000);
	printf("%lld\n", start);
	return 0;
}

int main(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "spin"))
		return spin();
	if (argc == 4 && !strcmp(argv[1], "wake"))
		return wake(atoi(argv[2]), atoi(argv[3]));
	if (argc > 4 && argc <= 4 + FRAMES_MAX && !strcmp(argv[1], "animate"))
		return animate(argv[2], atoi(argv[3]), argc - 4, argv + 4);
	if (argc == 5 && !strcmp(argv[1], "follow"))
		return follow(argv[2], argv[3], argv[4]);
	if (argc == 3 && !strcmp(argv[1], "work"))
		return work(atoi(argv[2]));
	if (argc == 6 && !strcmp(argv[1], "sensor"))
		return sensor(argv[2], atoi(argv[3]), atoi(argv[4]), atoi(argv[5]));
	if (argc == 4 && !strcmp(argv[1], "cell"))
		return cell(argv[2], atoi(argv[3]));

	fputs("load: unknown arguments; the top of load.c lists them\n", stderr);
	return 2;
}
