// SPDX-License-Identifier: GPL-2.0-only
/* The run command: a program on a pseudo-terminal, whose output goes to a character display. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "../../lib/device.h"
#include "../common/buttons.h"
#include "../common/display.h"
#include "../common/job.h"
#include "../common/util.h"
#include "verbs.h"

static struct {
	const char *display;
} given;

static const struct verb_option options[] = {
	DISPLAY_OPTION(&given.display),
	{ }
};

#define CHUNK		4096
/* More than a pseudo-terminal holds. What the program's children write later is not shown. */
#define LAST_CHUNKS	32
/* For what sends no event: a shell's "fg" of a job that is running, and buttons that come late */
#define RETRY_MS	200

/* A shell adds this to the number of the signal that ended a program. */
#define EXIT_SIGNAL	128
/* Returned in place of an exit status */
#define STILL_RUNNING		(-1)
#define DISPLAY_FAILED	(-2)

#define MODES_SIZE	16

struct session {
	const struct display *display;
	struct job job;
	struct buttons buttons;
	int device, signals;
	char modes[MODES_SIZE];		/* the display's, as we found them */
	bool has_keyboard;
	struct termios keyboard;	/* likewise */
	bool asked_to_end, asked_to_stop;
};

/* If 0, 1 or 2 were closed, the next file that we open would get that number. */
static void open_standard_files(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			err(EXIT_FAILURE, "cannot open /dev/null");
}

/* Catch every signal that would end or stop us, unless it is ignored. Returns a signalfd. */
static int catch_signals(void)
{
	/* These are about our own child and terminal, and mean nothing to the program. */
	static const int ours[] = { SIGCHLD, SIGTTIN, SIGTTOU, SIGURG, SIGWINCH };
	struct sigaction action;
	sigset_t caught;
	int signals;

	sigfillset(&caught);
	for (size_t i = 0; i < ARRAY_SIZE(ours); i++)
		sigdelset(&caught, ours[i]);
	for (int number = 1; number < NSIG; number++)
		if (!sigaction(number, NULL, &action) && action.sa_handler == SIG_IGN)
			sigdelset(&caught, number);

	sigprocmask(SIG_BLOCK, &caught, NULL);
	signals = signalfd(-1, &caught, SFD_CLOEXEC);
	if (signals < 0)
		err(EXIT_FAILURE, "cannot wait for signals");
	return signals;
}

/* The number of the character device that @fd is, or 0 */
static dev_t device_of(int fd)
{
	struct stat file;

	return !fstat(fd, &file) && S_ISCHR(file.st_mode) ? file.st_rdev : 0;
}

/* Whether standard input is anything but a terminal or /dev/null */
static bool input_is_data(void)
{
	struct stat null;

	if (isatty(STDIN_FILENO))
		return false;
	return stat("/dev/null", &null) || device_of(STDIN_FILENO) != null.st_rdev;
}

/* Whether standard error is anything but the terminal that we were started from */
static bool errors_are_redirected(void)
{
	dev_t errors = device_of(STDERR_FILENO);

	return !isatty(STDERR_FILENO) ||
	       (errors != device_of(STDIN_FILENO) && errors != device_of(STDOUT_FILENO));
}

static struct job start_program(const struct display *display, char **words)
{
	setenv("TERM", "winstar", true);
	unsetenv("COLUMNS");
	unsetenv("LINES");
	return start_job(&(struct job_request){
		.words = words, .columns = display->width, .rows = display->height,
		.keeps_input = input_is_data(), .keeps_errors = errors_are_redirected(),
		/* Or else a button would put ^[[A on the glass of a program that reads no keys. */
		.echoes = isatty(STDIN_FILENO) });
}

/* Under "su -c" the terminal has no foreground, and so no background. */
static bool is_in_background(void)
{
	pid_t foreground = tcgetpgrp(STDIN_FILENO);

	return foreground > 0 && foreground != getpgrp();
}

/* Make our terminal raw if we are in the foreground. Called whenever that may have changed. */
static void take_keyboard(struct session *session)
{
	struct termios raw;

	if (is_in_background())
		session->has_keyboard = false;
	else if (!session->has_keyboard)
		session->has_keyboard = !tcgetattr(STDIN_FILENO, &session->keyboard);
	if (!session->has_keyboard)
		return;

	raw = session->keyboard;
	cfmakeraw(&raw);
	raw.c_oflag = session->keyboard.c_oflag;
	tcsetattr(STDIN_FILENO, TCSADRAIN, &raw);
}

static bool read_modes(const struct session *session, char modes[MODES_SIZE])
{
	return read_line(modes, MODES_SIZE, "%s/modes", session->display->directory);
}

static void send_modes(const struct session *session, const char *modes)
{
	struct term_buffer buffer = { };

	for (const char *mode = modes; *mode; mode++)
		if (*mode == 'W' || *mode == 'w')
			term_printf(&buffer, "\033[?7%c", *mode == 'W' ? 'h' : 'l');
		else
			term_printf(&buffer, "\033[L%c", *mode);
	write_all(session->device, buffer.bytes, buffer.size);
}

static void restore_modes(struct session *session)
{
	send_modes(session, session->modes);
	if (session->has_keyboard && !is_in_background())
		tcsetattr(STDIN_FILENO, TCSADRAIN, &session->keyboard);
	session->has_keyboard = false;
}

static bool send_text(const struct session *session, const char *text)
{
	return write_all(session->device, text, strlen(text));
}

/* Returns the bytes that there were, or -1 if the display has failed. */
static ssize_t pass_output(const struct session *session)
{
	/* Programs send these whatever terminfo says. /dev/lcdN would erase, or show a glyph. */
	static const char *const controls[' '] = {
		['\0'] = "",
		['\a'] = "\033\\",	/* it may end a title */
		['\b'] = "\033[D",
		['\n'] = "\033E",
	};
	unsigned char bytes[CHUNK];
	char sent[3 * CHUNK + 1], *end = sent;
	ssize_t size = read(session->job.terminal, bytes, sizeof(bytes));

	for (ssize_t i = 0; i < size; i++)
		if (bytes[i] < ARRAY_SIZE(controls) && controls[bytes[i]])
			end = stpcpy(end, controls[bytes[i]]);
		else
			*end++ = bytes[i];

	return write_all(session->device, sent, end - sent) ? MAX(size, 0) : -1;
}

/* Returns whether there may be more. Keys that the program has no room for are lost. */
static bool pass_keys(const struct session *session)
{
	char keys[CHUNK];
	ssize_t size = read(STDIN_FILENO, keys, sizeof(keys));

	if (size > 0)
		write_all(session->job.terminal, keys, size);
	return size > 0;
}

static void pass_last_output(const struct session *session)
{
	for (int i = 0; i < LAST_CHUNKS && pass_output(session) > 0; i++)
		;
}

/* Stop as the program has, so that the owner's shell comes back. Returns once we go on. */
static void suspend(struct session *session)
{
	char program_modes[MODES_SIZE];
	sigset_t stop, before;

	pass_last_output(session);
	read_modes(session, program_modes);
	restore_modes(session);
	/* What is pressed meanwhile is not meant for the program. */
	close_buttons(&session->buttons);

	/* Raw mode made Ctrl-Z a plain key, so stop our whole process group as it would have. */
	kill(session->asked_to_stop ? getpid() : 0, SIGTSTP);
	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &stop, &before);
	sigprocmask(SIG_SETMASK, &before, NULL);
	session->asked_to_stop = false;

	read_modes(session, session->modes);
	send_modes(session, program_modes);
	take_keyboard(session);
	signal_job(&session->job, SIGCONT);
}

/* Returns the exit status, or STILL_RUNNING. */
static int take_report(struct session *session)
{
	int status = read_job_report(&session->job);

	if (!WIFSTOPPED(status))
		return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_SIGNAL + WTERMSIG(status);

	/* With neither, someone sent SIGSTOP to the program, and may send it SIGCONT. */
	if (session->has_keyboard || session->asked_to_stop)
		suspend(session);
	return STILL_RUNNING;
}

/* Returns the exit status, or STILL_RUNNING. */
static int take_signal(struct session *session)
{
	struct signalfd_siginfo info;
	int number;

	if (read(session->signals, &info, sizeof(info)) != sizeof(info))
		return STILL_RUNNING;
	number = info.ssi_signo;

	/* If the program survived the first of these, exit, which hangs up its terminal. */
	if (number == SIGINT || number == SIGTERM) {
		if (session->asked_to_end)
			return EXIT_SIGNAL + number;
		session->asked_to_end = true;
	}
	if (number == SIGTSTP)
		session->asked_to_stop = true;
	if (number == SIGCONT)
		take_keyboard(session);

	signal_job(&session->job, number);
	/* A program that is stopped could not act on these. */
	if (number == SIGTERM || number == SIGHUP)
		signal_job(&session->job, SIGCONT);
	return STILL_RUNNING;
}

/* Returns the exit status, or DISPLAY_FAILED. */
static int relay(struct session *session)
{
	enum { OUTPUT, KEYBOARD, BUTTONS, SIGNALS, REPORTS };
	struct pollfd sources[] = {
		[OUTPUT] = { .fd = session->job.terminal, .events = POLLIN },
		[KEYBOARD] = { .events = POLLIN },
		[BUTTONS] = { .events = POLLIN },
		[SIGNALS] = { .fd = session->signals, .events = POLLIN },
		[REPORTS] = { .fd = session->job.reports, .events = POLLIN },
	};
	bool keys_ended = false;
	int status = STILL_RUNNING;

	while (status == STILL_RUNNING) {
		bool in_background = is_in_background();
		int timeout_ms = -1;

		if (!session->has_keyboard && !in_background)
			take_keyboard(session);
		sources[KEYBOARD].fd = session->has_keyboard && !keys_ended ? STDIN_FILENO : -1;
		if (!open_buttons(&session->buttons) || in_background)
			timeout_ms = RETRY_MS;
		sources[BUTTONS].fd = session->buttons.device;
		if (poll(sources, ARRAY_SIZE(sources), timeout_ms) < 0)
			continue;

		if (sources[OUTPUT].revents && pass_output(session) < 0)
			return DISPLAY_FAILED;
		if (sources[SIGNALS].revents)
			status = take_signal(session);
		else if (sources[KEYBOARD].revents)
			keys_ended = !pass_keys(session);
		if (sources[BUTTONS].revents)
			pass_buttons(&session->buttons, session->job.terminal);
		if (sources[REPORTS].revents && status == STILL_RUNNING)
			status = take_report(session);
	}

	pass_last_output(session);
	return status;
}

static int command_run(char **words)
{
	struct session session = { };
	int status = DISPLAY_FAILED, cause;

	if (!*words)
		errx(EXIT_USAGE, "run needs a command");
	open_standard_files();
	session.display = choose_display(given.display, false);
	if (session.display->graphic)
		errx(EXIT_USAGE, "%s is graphic, and its terminal is the console: %s console=on",
		     session.display->name, set_command(session.display));

	session.device = open_display(session.display);
	if (session.device < 0)
		errx(EXIT_FAILURE, "cannot write /dev/%s: %s%s", session.display->id,
		     strerror(errno), access_advice(errno));
	if (!read_modes(&session, session.modes))
		err(EXIT_FAILURE, "cannot read %s/modes", session.display->directory);

	session.buttons = find_buttons(session.display);
	session.signals = catch_signals();
	session.job = start_program(session.display, words);
	take_keyboard(&session);

	if (send_text(&session, session.has_keyboard ? "\f\033[?7h\033[LC" : "\f\033[?7h"))
		status = relay(&session);
	cause = errno;
	restore_modes(&session);
	if (status == DISPLAY_FAILED)
		errx(EXIT_FAILURE, "cannot write /dev/%s: %s", session.display->id,
		     strerror(cause));
	return status;
}

const struct verb run_verb = {
	.name = "run",
	.synopsis = "COMMAND [ARGUMENT...]",
	.summary = "use a character display as a terminal",
	.options = options,
	.most_words = ANY_NUMBER,
	.takes_command = true,
	.run = command_run,
};
