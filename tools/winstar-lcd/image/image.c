// SPDX-License-Identifier: GPL-2.0-only
/*
 * A picture is read by a child process, under caps on memory and time. The libraries abort
 * when memory runs out, and their memory would stay with an animation for as long as it plays.
 */

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../common/display.h"
#include "../common/util.h"
#include "source.h"

#define MOST_MEMORY_MIB	256
/* Of processor time. A few lines of SVG can ask for hours. */
#define MOST_SECONDS	60

static void lower_limit(int resource, rlim_t most)
{
	struct rlimit limit;

	if (getrlimit(resource, &limit))
		return;
	limit.rlim_cur = MIN(limit.rlim_cur, most);
	setrlimit(resource, &limit);
}

/* On top of what the process has, which is much under a sanitizer */
static void cap_memory(void)
{
	unsigned long long pages = 0;
	char statm[128];

	read_line(statm, sizeof(statm), "/proc/self/statm");
	if (sscanf(statm, "%*u %*u %*u %*u %*u %llu", &pages) == 1)
		lower_limit(RLIMIT_DATA, pages * getpagesize() + MOST_MEMORY_MIB * MIB);
}

static void skip_parent_cleanup(void)
{
	_exit(EXIT_FAILURE);
}

static bool read_in_child(const struct source *source, struct picture *picture)
{
	pid_t child;
	int status;

	/* If SIGCHLD were ignored, as a caller may leave it, there would be no status. */
	signal(SIGCHLD, SIG_DFL);
	child = fork();
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		atexit(skip_parent_cleanup);
		cap_memory();
		lower_limit(RLIMIT_CPU, MOST_SECONDS);
		read_source(source, picture);
		_exit(EXIT_SUCCESS);
	}

	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(EXIT_FAILURE, "cannot read %s", source->name);
	if (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)
		warnx("%s takes longer to decode than the limit of %d seconds", source->name,
		      MOST_SECONDS);
	else if (WIFSIGNALED(status))
		warnx("%s is damaged, or needs more than the limit of %d MiB of memory (%s)",
		      source->name, MOST_MEMORY_MIB, strsignal(WTERMSIG(status)));
	return !status;
}

const struct picture *read_picture(FILE *file, const char *name, const struct display *display,
				   bool invert)
{
	struct source source = {
		file, name, { display->width, display->height },
		has_dark_dots(display) != invert ? WHITE : 0,
	};
	struct picture *picture = mmap(NULL, sizeof(*picture), PROT_READ | PROT_WRITE,
				       MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (picture == MAP_FAILED)
		err(EXIT_FAILURE, "cannot read %s", name);
	if (!read_in_child(&source, picture))
		return NULL;

	if (draws_dark(display) != invert)
		for (int i = 0; i < picture->count; i++)
			invert_canvas(&picture->frames[i].canvas);
	return picture;
}

const char *picture_as_pbm(const struct canvas *canvas, const struct display *display)
{
	char *rows = allocate((canvas->width + 1) * canvas->height + 1), *end = rows;
	bool dark = draws_dark(display);

	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++)
			*end++ = canvas->dots[y * canvas->width + x] == dark ? '1' : '0';
		*end++ = '\n';
	}
	return format("P1\n%d %d\n%s", canvas->width, canvas->height, rows);
}
