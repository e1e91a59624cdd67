/* SPDX-License-Identifier: GPL-2.0-only */
/* A program that runs as the foreground job of a pseudo-terminal of its own. */

#ifndef WINSTAR_JOB_H
#define WINSTAR_JOB_H

#include <stdbool.h>
#include <sys/types.h>

struct job {
	int terminal;	/* the master's side, which does not block */
	int reports;	/* readable once the program has stopped or ended */
	pid_t leader;	/* of the terminal's session */
};

struct job_request {
	char **words;
	int columns, rows;
	/* Whether the program inherits our standard input and error, instead of the terminal */
	bool keeps_input, keeps_errors;
	bool echoes;	/* what is typed, until the program says otherwise */
};

/* Exits as a shell would if the program cannot be run. Descriptors 0 to 2 must be open. */
struct job start_job(const struct job_request *request);
/* INT, QUIT and TSTP act as the terminal's keys do. CONT is for all of the job. */
void signal_job(const struct job *job, int number);
/* The next report, as a status of waitpid() */
int read_job_report(const struct job *job);

#endif
