/* Pieces of text that the table, the plot and the messages share. */
#include "app/bench/output/output.h"

void write_printable(FILE *stream, const char *text)
{
    for (; *text != '\0'; text++)
        fputc(printable(*text), stream);
}

void write_setup(FILE *stream, bench_setup setup)
{
    fprintf(stream, "%dx%d, %s, %d thread%s", setup.size.width, setup.size.height,
            hi_isa_name(setup.isa), setup.threads, setup.threads == 1 ? "" : "s");
}
