// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "../util.h"
#include "text.h"
#include "tunable.h"
#include "typing.h"

void begin_typing(struct typing *typing)
{
	typing->beyond_ascii = false;
	typing->out = open_memstream(&typing->bytes, &typing->size);
	if (!typing->out)
		errx(EXIT_FAILURE, "out of memory");
}

void type_position(struct typing *typing, size_t row, size_t column)
{
	fprintf(typing->out, "\033[%zu;%zuH", row + 1, column + 1);
}

void type_cell(struct typing *typing, wchar_t cell)
{
	char bytes[4];
	size_t size = utf8_append(bytes, cell) - bytes;

	typing->beyond_ascii |= size > 1;
	fwrite(bytes, 1, size, typing->out);
}

void end_typing(struct typing *typing, const struct display *display)
{
	const char *path = format("%s/dev/%s", root, display->id);
	int fd;

	if (fclose(typing->out))
		errx(EXIT_FAILURE, "out of memory");
	if (typing->beyond_ascii && same(read_value(display->directory, "encoding"), "rom"))
		errx(EXIT_FAILURE, "%s takes bytes as ROM codes; this needs '%s encoding=utf-8'",
		     display->name, set_command(display));

	fd = open_device(path, O_WRONLY);
	if (!write_all(fd, typing->bytes, typing->size) || close(fd))
		cannot_write(path);
	free(typing->bytes);
}
