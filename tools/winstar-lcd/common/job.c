// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel ignores Ctrl-Z for a process group that has no parent in its own
 * session. So a child of ours leads the terminal's session, as a shell would, and
 * the program is that leader's child. The leader passes signals down and reports up.
 */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "job.h"
#include "util.h"

/* The exit statuses that a shell uses */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

enum { READING, WRITING };

/* Returns the master's side. We keep @slave open too, so that it never reads as hung up. */
static int open_terminal(const struct job_request *request, int *slave)
{
	struct winsize size = { .ws_row = request->rows, .ws_col = request->columns };
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	struct termios modes;

	if (master < 0 || unlockpt(master))
		err(EXIT_FAILURE, "cannot make a terminal; is /dev/pts mounted?");
	*slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (*slave < 0 || ioctl(master, TIOCSWINSZ, &size) || tcgetattr(master, &modes))
		err(EXIT_FAILURE, "cannot make a terminal; is /dev/pts mounted?");

	modes.c_iflag |= IUTF8;
	if (!request->echoes)
		modes.c_lflag &= ~ECHO;
	tcsetattr(master, TCSANOW, &modes);
	return master;
}

static noreturn void fail_to_start(int failures)
{
	int cause = errno;

	write_all(failures, &cause, sizeof(cause));
	_exit(EXIT_CANNOT_RUN);
}

static noreturn void become_program(char **words, int failures)
{
	sigset_t none;

	if (setpgid(0, 0) || tcsetpgrp(STDOUT_FILENO, getpid()))
		fail_to_start(failures);

	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(words[0], words);
	fail_to_start(failures);
}

static void pass_signal(pid_t program, int number)
{
	pid_t foreground = tcgetpgrp(STDOUT_FILENO);

	if (number == SIGINT || number == SIGQUIT || number == SIGTSTP)
		killpg(foreground > 0 ? foreground : program, number);
	else if (number == SIGCONT)
		killpg(program, number);
	else
		kill(program, number);
}

static noreturn void lead_session(const struct job_request *request, int slave, int failures,
				  int reports)
{
	pid_t program;
	sigset_t all;
	int status;

	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, NULL);
	if (setsid() < 0 || ioctl(slave, TIOCSCTTY, 0))
		fail_to_start(failures);
	dup2(slave, STDOUT_FILENO);
	if (!request->keeps_input)
		dup2(slave, STDIN_FILENO);
	if (!request->keeps_errors)
		dup2(slave, STDERR_FILENO);

	program = fork();
	if (program < 0)
		fail_to_start(failures);
	if (!program)
		become_program(request->words, failures);
	close(failures);

	for (;;) {
		int number = sigwaitinfo(&all, NULL);

		if (number > 0 && number != SIGCHLD)
			pass_signal(program, number);
		while (waitpid(program, &status, WNOHANG | WUNTRACED) > 0) {
			write_all(reports, &status, sizeof(status));
			if (!WIFSTOPPED(status))
				_exit(EXIT_SUCCESS);
		}
	}
}

struct job start_job(const struct job_request *request)
{
	int slave, failures[2], reports[2], cause;
	struct job job = { .terminal = open_terminal(request, &slave) };

	/* If it were ignored, there would be no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	if (pipe2(failures, O_CLOEXEC) || pipe2(reports, O_CLOEXEC))
		err(EXIT_CANNOT_RUN, "cannot run %s", request->words[0]);
	job.leader = fork();
	if (job.leader < 0)
		err(EXIT_CANNOT_RUN, "cannot run %s", request->words[0]);
	if (!job.leader) {
		/* So that the terminal hangs up when we end, however that happens */
		close(job.terminal);
		lead_session(request, slave, failures[WRITING], reports[WRITING]);
	}
	close(failures[WRITING]);
	close(reports[WRITING]);
	job.reports = reports[READING];

	/* A start that succeeds closes this pipe with nothing written. */
	if (read(failures[READING], &cause, sizeof(cause)) == sizeof(cause))
		errx(cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN, "cannot run %s: %s",
		     request->words[0], strerror(cause));
	close(failures[READING]);
	return job;
}

void signal_job(const struct job *job, int number)
{
	kill(job->leader, number);
}

int read_job_report(const struct job *job)
{
	int status;

	/* If the leader was killed, its own status stands for the program's. */
	if (read(job->reports, &status, sizeof(status)) != sizeof(status))
		waitpid(job->leader, &status, 0);
	else if (!WIFSTOPPED(status))
		waitpid(job->leader, NULL, 0);
	return status;
}
