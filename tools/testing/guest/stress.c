// SPDX-License-Identifier: GPL-2.0-only
/*
 * Programs that will not leave a display alone. Errors are expected, since the
 * display may be removed under them.
 *
 *   stress draw FRAMEBUFFER SEED ROUNDS	write, map, change depth, blank and sync
 *   stress flood FRAMEBUFFER SEED ROUNDS	write whole frames without a pause
 *   stress interrupted FILE TEXT		write TEXT under a hail of signals
 *   stress alternate FILE ROUNDS TEXT TEXT	write each TEXT in turn, and fail at an error
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <unistd.h>

#define SIGNAL_PERIOD_US	5000

static char noise[4096 * 4];

static void change_depth(int fd)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return;

	var.bits_per_pixel = rand() % 33;
	ioctl(fd, FBIOPUT_VSCREENINFO, &var);
}

/* Keeps one mapping for a hundred strokes, whatever happens to the device. */
static void draw_for_a_while(int fd)
{
	struct fb_fix_screeninfo fix;
	char *pixels;

	if (ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return;

	pixels = mmap(NULL, fix.smem_len, PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		return;

	for (int i = 0; i < 100; i++) {
		pixels[rand() % fix.smem_len] = rand();
		usleep(rand() % 500);
		if (rand() % 4 == 0 && pwrite(fd, noise, rand() % 999, rand() % fix.smem_len) < 0)
			continue;
		if (rand() % 30 == 0)
			change_depth(fd);
		if (rand() % 30 == 0)
			ioctl(fd, FBIOBLANK, rand() % 2 ? 0 : rand() % 5);
		if (rand() % 30 == 0)
			fsync(fd);
	}

	munmap(pixels, fix.smem_len);
}

static int draw(const char *path, int rounds)
{
	while (rounds--) {
		int fd = open(path, O_RDWR);

		draw_for_a_while(fd);
		close(fd);
		usleep(10000);
	}

	return 0;
}

static int flood(const char *path, int rounds)
{
	int fd = open(path, O_WRONLY);

	while (rounds--)
		if (pwrite(fd, noise + 2 * (rand() % 1000), sizeof(noise) - 2000, 0) < 0)
			return 1;

	return 0;
}

static void on_signal(int number)
{
}

static int interrupted(const char *path, const char *text)
{
	struct itimerval period = { { 0, SIGNAL_PERIOD_US }, { 0, SIGNAL_PERIOD_US } };
	int fd = open(path, O_WRONLY);

	signal(SIGALRM, on_signal);
	setitimer(ITIMER_REAL, &period, NULL);

	return write(fd, text, strlen(text)) != (ssize_t)strlen(text);
}

static int alternate(const char *path, int rounds, char **texts)
{
	int fd = open(path, O_WRONLY);

	for (int i = 0; i < 2 * rounds; i++)
		if (write(fd, texts[i % 2], strlen(texts[i % 2])) != (ssize_t)strlen(texts[i % 2]))
			return 1;

	return 0;
}

int main(int argc, char **argv)
{
	if (argc == 4 && !strcmp(argv[1], "interrupted"))
		return interrupted(argv[2], argv[3]);

	if (argc == 6 && !strcmp(argv[1], "alternate"))
		return alternate(argv[2], atoi(argv[3]), argv + 4);

	if (argc == 5) {
		srand(atoi(argv[3]));
		for (size_t i = 0; i < sizeof(noise); i++)
			noise[i] = rand();

		if (!strcmp(argv[1], "draw"))
			return draw(argv[2], atoi(argv[4]));
		if (!strcmp(argv[1], "flood"))
			return flood(argv[2], atoi(argv[4]));
	}

	fputs("usage: stress draw|flood FRAMEBUFFER SEED ROUNDS | interrupted FILE TEXT |\n"
	      "       alternate FILE ROUNDS TEXT TEXT\n", stderr);
	return 2;
}
