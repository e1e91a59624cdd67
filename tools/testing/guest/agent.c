// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes system calls in the guest for the host; lab/guest.py is the other end.
 *
 * The two talk through ARM semihosting, which stops the virtual processor while
 * the host thinks. So guest time passes only when a test says so, and runs repeat.
 */

#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define HOST_OPEN	0x01
#define HOST_WRITE	0x05
#define HOST_READ	0x06
#define MODE_READ	1
#define MODE_WRITE	5

#ifndef MFD_NOEXEC_SEAL
#define MFD_NOEXEC_SEAL	0x8
#endif

#define NS_PER_S	1000000000
#define DATA_MAX	0x100000

enum operation {
	OPEN, CLOSE, READ, WRITE, IOCTL, MMAP, MUNMAP, POKE, PEEK, FSYNC, SLEEP, RUN
};

/* Both ways: the header, then @size bytes. A reply has its result in arg[0]. */
struct header {
	uint32_t operation;
	uint32_t size;
	long long arg[3];
};

static char data[DATA_MAX + 1];

static long semihost(long call, long a, long b, long c)
{
	long block[] = { a, b, c };
#ifdef __aarch64__
	register long result asm("x0") = call;
	register long *argument asm("x1") = block;

	asm volatile("hlt 0xf000" : "+r"(result) : "r"(argument) : "memory");
#else
	register long result asm("r0") = call;
	register long *argument asm("r1") = block;

	asm volatile("svc 0xab" : "+r"(result) : "r"(argument) : "memory");
#endif
	return result;
}

/* QEMU cannot take a page fault for us, so every page is touched first. */
static void transfer(long call, long handle, void *bytes, size_t size)
{
	for (size_t at = 0; at < size; at += 1024)
		__atomic_fetch_or((char *)bytes + at, 0, __ATOMIC_SEQ_CST);
	if (size)
		__atomic_fetch_or((char *)bytes + size - 1, 0, __ATOMIC_SEQ_CST);

	while (size) {
		size_t left = semihost(call, handle, (long)bytes, size);

		if (left >= size)
			exit(1);
		bytes += size - left;
		size = left;
	}
}

static long open_on_host(const char *name, int mode)
{
	memcpy(data, name, strlen(name) + 1);
	return semihost(HOST_OPEN, (long)data, mode, strlen(name));
}

/* Linux 6.6 warns unless it is told whether the file may be run, and 6.1 cannot be told. */
static int memory_file(void)
{
	int fd = memfd_create("output", MFD_CLOEXEC | MFD_NOEXEC_SEAL);

	return fd < 0 ? memfd_create("output", MFD_CLOEXEC) : fd;
}

/* Output goes through a file, so that a command may leave others running. */
static int run(uint32_t *size)
{
	int output = memory_file(), status;
	pid_t child = vfork();

	if (!child) {
		dup2(output, STDOUT_FILENO);
		dup2(output, STDERR_FILENO);
		execl("/bin/sh", "sh", "-c", data, NULL);
		_exit(127);
	}

	/* As the first process we also inherit, and must bury, every orphan. */
	while (child > 0 && wait(&status) != child)
		;
	*size = pread(output, data, DATA_MAX, 0);
	close(output);

	if (child < 0)
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static long long serve(struct header *request)
{
	long long *arg = request->arg, result;
	uint32_t size = request->size;
	struct timespec time;

	data[size] = '\0';
	request->size = 0;

	switch (request->operation) {
	case OPEN:
		return open(data, arg[0] | O_CLOEXEC, 0755);
	case CLOSE:
		return close(arg[0]);
	case READ:
		result = read(arg[0], data, arg[1]);
		request->size = result > 0 ? result : 0;
		return result;
	case WRITE:
		return arg[1] < 0 ? write(arg[0], data, size) : pwrite(arg[0], data, size, arg[1]);
	case IOCTL:
		request->size = size;
		return ioctl(arg[0], arg[1], size ? (long)data : (long)arg[2]);
	case MMAP:
		result = (uintptr_t)mmap(NULL, arg[1], PROT_READ | PROT_WRITE, MAP_SHARED,
					 arg[0], 0);
		return result == (uintptr_t)MAP_FAILED ? -1 : result;
	case MUNMAP:
		return munmap((void *)(uintptr_t)arg[0], arg[1]);
	case POKE:
		memcpy((void *)(uintptr_t)arg[0], data, size);
		return 0;
	case PEEK:
		request->size = arg[1];
		memcpy(data, (void *)(uintptr_t)arg[0], arg[1]);
		return 0;
	case FSYNC:
		return fsync(arg[0]);
	case SLEEP:
		time = (struct timespec) { arg[0] / NS_PER_S, arg[0] % NS_PER_S };
		return nanosleep(&time, NULL);
	case RUN:
		return run(&request->size);
	}

	errno = EINVAL;
	return -1;
}

int main(void)
{
	long in = open_on_host("request", MODE_READ), out = open_on_host("reply", MODE_WRITE);
	struct header message;

	for (;;) {
		long long result;

		transfer(HOST_READ, in, &message, sizeof(message));
		transfer(HOST_READ, in, data, message.size);
		result = serve(&message);
		message.arg[0] = result < 0 ? -errno : result;
		transfer(HOST_WRITE, out, &message, sizeof(message));
		transfer(HOST_WRITE, out, data, message.size);
	}
}
