// SPDX-License-Identifier: GPL-2.0-only
/* The run command: a program on a pseudo-terminal, whose output goes to a character display. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "../../lib/device.h"
#include "../common/display.h"
#include "../common/util.h"
#include "verbs.h"

#define CHUNK		4096
/* More than a pseudo-terminal holds. What the program's children write later is not shown. */
#define LAST_CHUNKS	32

/* As a shell has them */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_SIGNAL	128

struct session {
	const struct display *display;
	int glass, terminal, signals;
	char modes[16];		/* the display's, as we found them */
	bool has_keyboard;
	struct termios keyboard;	/* likewise */
	bool asked_to_end;
	pid_t program;
};

static int open_terminal(const struct display *display)
{
	struct winsize size = { .ws_row = display->height, .ws_col = display->width };
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct termios modes;

	/* The other end stays open here too, so that it never reads as hung up. */
	if (master < 0 || unlockpt(master) || ioctl(master, TIOCSWINSZ, &size) ||
	    open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC) < 0 || tcgetattr(master, &modes))
		err(EXIT_FAILURE, "cannot make a terminal; is /dev/pts mounted?");

	modes.c_iflag |= IUTF8;
	tcsetattr(master, TCSANOW, &modes);
	return master;
}

/* Every signal that would end us, and the program's end. One that is ignored stays so. */
static int catch_signals(void)
{
	static const int numbers[] = {
		SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGUSR1, SIGUSR2,
	};
	struct sigaction action;
	sigset_t caught;
	int signals;

	sigemptyset(&caught);
	signal(SIGCHLD, SIG_DFL);
	for (const int *number = numbers; number < numbers + ARRAY_SIZE(numbers); number++)
		if (!sigaction(*number, NULL, &action) && action.sa_handler != SIG_IGN)
			sigaddset(&caught, *number);

	sigprocmask(SIG_BLOCK, &caught, NULL);
	signals = signalfd(-1, &caught, SFD_CLOEXEC);
	if (signals < 0)
		err(EXIT_FAILURE, "cannot wait for signals");
	return signals;
}

/* Anything but a terminal, /dev/null, or a descriptor that we found closed */
static bool input_is_data(void)
{
	struct stat input, null;

	if (fcntl(STDIN_FILENO, F_GETFD) || isatty(STDIN_FILENO))
		return false;
	return fstat(STDIN_FILENO, &input) || stat("/dev/null", &null) ||
	       !S_ISCHR(input.st_mode) || input.st_rdev != null.st_rdev;
}

static pid_t start_program(const char *terminal, char **words)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t signals;
	pid_t program;

	setenv("TERM", "winstar", true);
	unsetenv("COLUMNS");
	unsetenv("LINES");

	/* The first terminal that the leader of a session opens controls it. */
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, terminal, O_RDWR, 0);
	posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
	if (!input_is_data())
		posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDIN_FILENO);

	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
					      POSIX_SPAWN_SETSIGDEF);
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigfillset(&signals);
	posix_spawnattr_setsigdefault(&attributes, &signals);

	errno = posix_spawnp(&program, words[0], &files, &attributes, words, environ);
	if (errno)
		err(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s", words[0]);
	return program;
}

/* A job in the background has no keyboard. Under "su -c", the terminal has no foreground. */
static void take_keyboard(struct session *session)
{
	pid_t foreground = tcgetpgrp(STDIN_FILENO);
	struct termios raw;

	session->has_keyboard = (foreground < 0 || foreground == getpgrp()) &&
				!tcgetattr(STDIN_FILENO, &session->keyboard);
	if (!session->has_keyboard)
		return;

	raw = session->keyboard;
	cfmakeraw(&raw);
	raw.c_oflag = session->keyboard.c_oflag;
	tcsetattr(STDIN_FILENO, TCSADRAIN, &raw);
}

static bool send_text(const struct session *session, const char *text)
{
	return write_all(session->glass, text, strlen(text));
}

/* Returns the bytes that there were, or -1 if the display has failed. */
static ssize_t pass_output(const struct session *session)
{
	/* Programs send these whatever terminfo says, and mean no erasing and no glyph. */
	static const char *const controls[' '] = {
		['\0'] = "",
		['\a'] = "\033\\",	/* it may end a title */
		['\b'] = "\033[D",
		['\n'] = "\033E",
	};
	unsigned char bytes[CHUNK];
	char sent[3 * CHUNK + 1], *end = sent;
	ssize_t size = read(session->terminal, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < size; i++)
		if (bytes[i] < ARRAY_SIZE(controls) && controls[bytes[i]])
			end = stpcpy(end, controls[bytes[i]]);
		else
			*end++ = bytes[i];

	return write_all(session->glass, sent, end - sent) ? MAX(size, 0) : -1;
}

/* Returns whether there may be more. Keys that the program has no room for are lost. */
static bool pass_keys(const struct session *session)
{
	char keys[CHUNK];
	ssize_t size = read(STDIN_FILENO, keys, sizeof(keys));

	if (size > 0)
		write_all(session->terminal, keys, size);
	return size > 0;
}

/* Returns the exit status, or -1 to go on. */
static int take_signal(struct session *session)
{
	struct signalfd_siginfo info;
	int status, number;

	if (read(session->signals, &info, sizeof(info)) != sizeof(info))
		return -1;

	number = info.ssi_signo;
	if (number == SIGCHLD && waitpid(session->program, &status, WNOHANG) <= 0)
		return -1;
	if (number == SIGCHLD)
		return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNAL + WTERMSIG(status);

	/* A program that outlives one request to end is hung up on at the next. */
	if (number == SIGINT || number == SIGTERM) {
		if (session->asked_to_end)
			return EXIT_SIGNAL + number;
		session->asked_to_end = true;
	}
	/* A terminal's keys signal the whole job. */
	if (number == SIGINT || number == SIGQUIT)
		ioctl(session->terminal, TIOCSIG, number);
	else
		kill(session->program, number);
	return -1;
}

/* Returns the exit status, or -1 if the display has failed. */
static int relay(struct session *session)
{
	struct pollfd sources[] = {
		{ .fd = session->terminal, .events = POLLIN },
		{ .fd = session->has_keyboard ? STDIN_FILENO : -1, .events = POLLIN },
		{ .fd = session->signals, .events = POLLIN },
	};
	int status = -1;

	while (status < 0) {
		if (poll(sources, ARRAY_SIZE(sources), -1) < 0)
			continue;
		if (sources[0].revents && pass_output(session) < 0)
			return -1;
		if (sources[1].revents && !pass_keys(session))
			sources[1].fd = -1;
		if (sources[2].revents)
			status = take_signal(session);
	}

	for (int i = 0; i < LAST_CHUNKS && pass_output(session) > 0; i++)
		;
	return status;
}

static void put_back(const struct session *session)
{
	struct typing typing = { };

	for (const char *mode = session->modes; *mode; mode++)
		if (*mode == 'W' || *mode == 'w')
			type(&typing, "\033[?7%c", *mode == 'W' ? 'h' : 'l');
		else
			type(&typing, "\033[L%c", *mode);
	write_all(session->glass, typing.bytes, typing.size);

	if (session->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSADRAIN, &session->keyboard);
}

int command_run(const struct options *options, char **words)
{
	struct session session = { };
	int status = -1, cause;

	if (!*words)
		errx(EXIT_USAGE, "run needs a command");
	session.display = choose_display(options->display, false);
	if (session.display->graphic)
		errx(EXIT_USAGE, "%s is graphic, and its terminal is the console: %s console=on",
		     session.display->name, set_command(session.display));

	session.glass = open_display(session.display);
	if (session.glass < 0)
		errx(EXIT_FAILURE, "cannot write /dev/%s: %s%s", session.display->id,
		     strerror(errno), access_advice(errno));
	if (!read_line(session.modes, sizeof(session.modes), "%s/modes",
		       session.display->directory))
		errx(EXIT_FAILURE, "run needs the modules of version " VERSION ": boot again");

	session.terminal = open_terminal(session.display);
	session.signals = catch_signals();
	session.program = start_program(ptsname(session.terminal), words);
	take_keyboard(&session);

	if (send_text(&session, session.has_keyboard ? "\f\033[?7h\033[LC" : "\f\033[?7h"))
		status = relay(&session);
	cause = errno;
	put_back(&session);
	if (status < 0)
		errx(EXIT_FAILURE, "cannot write /dev/%s: %s", session.display->id,
		     strerror(cause));
	return status;
}
