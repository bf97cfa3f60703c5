/* JPEG through libjpeg-turbo. It reports errors by longjmp. */
#include "io/image/decoders.h"

#include <jerror.h>
#include <jpeglib.h>
#include <setjmp.h>

/* Real files have about ten scans. Thousands of empty ones would take minutes. */
enum { MAX_SCANS = 100 };

static const char ends_early[] = "the image data ends early";

typedef struct jpeg_job {
    struct jpeg_decompress_struct decoder;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    const encoded_image *file;
    hi_error *error;
    bool met_end; /* Of the file, before any end marker. */
} jpeg_job;

static _Noreturn void give_up(j_common_ptr common, const char *cause)
{
    jpeg_job *job = common->client_data;
    image_fail(job->file->name, cause, job->error);
    longjmp(job->escape, 1);
}

static void on_error(j_common_ptr common)
{
    jpeg_job *job = common->client_data;
    if (common->err->msg_code == JERR_OUT_OF_MEMORY) {
        image_no_memory(job->file->name, job->decoder.image_width, job->decoder.image_height,
                        job->error);
        longjmp(job->escape, 1);
    }
    char message[JMSG_LENGTH_MAX];
    common->err->format_message(common, message);
    give_up(common, job->met_end ? ends_early : message);
}

/* At the end of the file the library supplies an end marker. If it then needs more bits it would
 * make up grey, and says so, except under arithmetic coding. */
static void on_message(j_common_ptr common, int level)
{
    jpeg_job *job = common->client_data;
    const int code = level < 0 ? common->err->msg_code : JMSG_NOMESSAGE;
    if (code == JWRN_HIT_MARKER ||
        (code == JWRN_JPEG_EOF && (job->met_end || job->decoder.arith_code != FALSE))) {
        give_up(common, ends_early);
    }
    job->met_end = job->met_end || code == JWRN_JPEG_EOF;
}

static void on_progress(j_common_ptr common)
{
    const jpeg_job *job = common->client_data;
    if (job->decoder.input_scan_number > MAX_SCANS) {
        give_up(common, "the image has more than 100 progressive scans");
    }
}

/* Photoshop, the source of nearly all such files, stores the inks inverted. */
static void inks_to_rgba(image *picture, bool inverted)
{
    const int flip = inverted ? 0 : 0xFF;
    for (size_t at = 0; at < image_byte_count(picture); at += 4) {
        uint8_t *texel = picture->rgba + at;
        for (int channel = 0; channel < 3; channel++) {
            texel[channel] = (uint8_t)(((texel[channel] ^ flip) * (texel[3] ^ flip) + 127) / 255);
        }
        texel[3] = 0xFF;
    }
}

/* A file that is cut between two scans lacks nothing that either needs. */
static bool has_every_scan(const struct jpeg_decompress_struct *decoder)
{
    bool complete = true;
    for (int i = 0; i < decoder->num_components; i++) {
        complete = complete && decoder->comp_info[i].quant_table != NULL;
        for (int k = 0; decoder->coef_bits != NULL && k < DCTSIZE2; k++) {
            complete = complete && decoder->coef_bits[i][k] == 0;
        }
    }
    return complete;
}

static bool read_rows(jpeg_job *job, image *result)
{
    struct jpeg_decompress_struct *decoder = &job->decoder;
    jpeg_create_decompress(decoder);
    decoder->progress = &job->progress;
    jpeg_mem_src(decoder, job->file->bytes, job->file->size);
    jpeg_read_header(decoder, TRUE);
    if (!image_allocate(job->file->name, decoder->image_width, decoder->image_height, result,
                        job->error)) {
        return false;
    }
    const bool inks = decoder->num_components == 4;
    decoder->out_color_space = inks ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(decoder);
    if (job->met_end && !has_every_scan(decoder)) {
        return image_fail(job->file->name, ends_early, job->error);
    }
    while (decoder->output_scanline < decoder->output_height) {
        JSAMPROW row = result->rgba + (size_t)decoder->output_scanline * decoder->output_width * 4;
        jpeg_read_scanlines(decoder, &row, 1);
    }
    if (inks) {
        inks_to_rgba(result, decoder->saw_Adobe_marker != FALSE);
    }
    return true;
}

static bool try_reading(jpeg_job *job, image *result)
{
    if (setjmp(job->escape) != 0) {
        return false;
    }
    return read_rows(job, result);
}

bool image_decode_jpeg(const encoded_image *file, image *result, hi_error *error)
{
    jpeg_job job = {.file = file, .error = error, .progress.progress_monitor = on_progress};
    job.decoder.client_data = &job;
    job.decoder.err = jpeg_std_error(&job.errors);
    job.errors.error_exit = on_error;
    job.errors.emit_message = on_message;
    const bool ok = try_reading(&job, result);
    jpeg_destroy_decompress(&job.decoder);
    return ok;
}
