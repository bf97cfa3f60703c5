#include "app/bench/output/output.h"

#include <string.h>

/* Quoted, and with an apostrophe before what a spreadsheet would run as a formula. */
static void write_text_field(FILE *stream, const char *text)
{
    fputc('"', stream);
    if (strcspn(text + strspn(text, " \t\r\n"), "=+-@") == 0)
        fputc('\'', stream);
    for (; *text != '\0'; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}

/* Scripts may count columns, so the stages of the effects come after all the others. */
static int32_t stage_in_column(int32_t column)
{
    const int32_t others = BENCH_STAGE_COUNT - BENCH_STAGE_OTHER;
    if (column < HI_STAGE_BOUNCE)
        return column;
    return column < HI_STAGE_BOUNCE + others ? column - HI_STAGE_BOUNCE + BENCH_STAGE_OTHER
                                             : column - others;
}

static void write_rows(FILE *stream, const bench_result *result)
{
    const bench_setup *setup = &result->setup;
    const frame_sample *sample = result->samples;
    for (int32_t pass = 0; pass < result->passes; pass++) {
        for (int32_t frame = 0; frame < result->frames; frame++, sample++) {
            write_text_field(stream, result->scene);
            fprintf(stream, ",%d,%d,%s,%d,%d,%d,%.9g,%.6f", setup->size.width, setup->size.height,
                    hi_isa_name(setup->isa), setup->threads, pass, frame, sample->scene_time,
                    sample->total_ms);
            for (int32_t column = 0; column < BENCH_STAGE_COUNT; column++)
                fprintf(stream, ",%.6f", sample->stage_ms[stage_in_column(column)]);
            fputc('\n', stream);
        }
    }
}

void write_csv(FILE *stream, const bench_report *report)
{
    fputs("scene,width,height,isa,threads,pass,frame,time,ms", stream);
    for (int32_t column = 0; column < BENCH_STAGE_COUNT; column++)
        fprintf(stream, ",%s_ms", bench_stage_name(stage_in_column(column)));
    fputc('\n', stream);
    for (size_t i = 0; i < report->count; i++)
        write_rows(stream, &report->results[i]);
}
