#include "draw/animation/gif.h"

#include <cgif.h>
#include <gio/gio.h>

#include "draw/animation/palette.h"
#include "io/file.h"

enum { MOST_BYTES = 4900000, N_COLOURS = 127 /* with cgif's transparent one, an index has 7 bits */ };
#define SAMPLES_PER_SECOND 1.0 /* of motion, for the palette */
#define LEAST_FRAME_RATE 0.5   /* below it, only the shots' last pictures are kept */
#define SAFETY 0.85            /* a margin for estimating the frame rate that will fit */

typedef struct {
    int shot;
    double time, seconds;
} Frame;

typedef struct {
    const DsAnimation *animation;
    const DsProgress *progress;
    cairo_surface_t *image;
    DsPalette *palette;
    guint8 table[3 * N_COLOURS];
    int n_colours;
    GByteArray *bytes;
} Encoder;

bool ds_progress_report(const DsProgress *progress, double share, GError **error) {
    if (progress->keep_going(progress->from + share * (progress->to - progress->from), progress->data))
        return true;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("The animation was cancelled, and not saved."));
    return false;
}

static GArray *frames_at(const DsAnimation *animation, double frame_rate) {
    GArray *frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    for (int s = 0; s < animation->n_shots; s++) {
        DsShot shot = animation->shots[s];
        int count = (int)round(shot.motion * frame_rate);
        for (int i = 0; i < count; i++)
            g_array_append_vals(frames, &(Frame){s, (double)i / count, shot.motion / count}, 1);
        if (shot.hold > 0)
            g_array_append_vals(frames, &(Frame){s, 1, shot.hold + (count == 0 ? shot.motion : 0)}, 1);
    }
    return frames;
}

static void draw_frame(const Encoder *encoder, const Frame *frame) {
    cairo_t *cr = cairo_create(encoder->image);
    /* The coloured fringes of subpixel text would use up the palette. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
    encoder->animation->draw(cr, frame->shot, frame->time, encoder->animation->data);
    cairo_destroy(cr);
}

/* One palette serves all frames, so that nothing flickers and a frame need hold only what has changed. */
static bool choose_colours(Encoder *encoder, GError **error) {
    g_autoptr(GArray) samples = frames_at(encoder->animation, SAMPLES_PER_SECOND);
    for (guint i = 0; i < samples->len; i++) {
        if (!ds_progress_report(encoder->progress, 0, error))
            return false;
        draw_frame(encoder, &g_array_index(samples, Frame, i));
        ds_palette_sample(encoder->palette, encoder->image);
    }
    encoder->n_colours = ds_palette_choose(encoder->palette, N_COLOURS, encoder->table);
    return true;
}

static int collect(void *bytes, const uint8_t *data, const size_t length) {
    g_byte_array_append(bytes, data, (guint)length);
    return 0;
}

/* Stops early once the file is past `most_bytes`. `share` gets the share of the frames that were written. */
static bool encode(Encoder *encoder, double frame_rate, double most_bytes, double *share, GError **error) {
    const DsAnimation *animation = encoder->animation;
    g_autoptr(GArray) frames = frames_at(animation, frame_rate);
    g_autofree guint8 *indices = g_malloc((size_t)animation->width * animation->height);
    CGIF *gif = cgif_newgif(&(CGIF_Config){.pGlobalPalette = encoder->table,
                                           .attrFlags = CGIF_ATTR_IS_ANIMATED,
                                           .width = (uint16_t)animation->width,
                                           .height = (uint16_t)animation->height,
                                           .numGlobalPaletteEntries = (uint16_t)encoder->n_colours,
                                           .numLoops = CGIF_INFINITE_LOOP,
                                           .pWriteFn = collect,
                                           .pContext = g_byte_array_set_size(encoder->bytes, 0)});
    bool wanted = true;
    for (guint i = 0; gif && wanted && i < frames->len && encoder->bytes->len <= most_bytes; i++) {
        const Frame *frame = &g_array_index(frames, Frame, i);
        draw_frame(encoder, frame);
        ds_palette_index(encoder->palette, encoder->image, indices);
        /* A failure is kept for cgif_close. */
        cgif_addframe(gif,
                      &(CGIF_FrameConfig){.pImageData = indices,
                                          .genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW,
                                          .delay = (uint16_t)MIN(round(100 * frame->seconds), G_MAXUINT16)});
        *share = (i + 1.0) / frames->len;
        wanted = ds_progress_report(encoder->progress, *share, error);
    }
    bool is_whole = gif && cgif_close(gif) == CGIF_OK;
    return wanted && (is_whole || ds_fail(error, 0, _("the GIF could not be encoded")));
}

static bool encode_within_size(Encoder *encoder, GError **error) {
    const DsAnimation *animation = encoder->animation;
    double most_bytes =
        MOST_BYTES * MAX(1, (double)animation->width * animation->height / (DS_GIF_WIDTH * DS_GIF_HEIGHT));
    double frame_rate = animation->frame_rate;
    double share = 0;
    while (frame_rate >= LEAST_FRAME_RATE) {
        if (!encode(encoder, frame_rate, most_bytes, &share, error))
            return false;
        if (encoder->bytes->len <= most_bytes)
            return true;
        frame_rate *= SAFETY * share;
    }
    return encode(encoder, 0, INFINITY, &share, error);
}

bool ds_gif_save(const DsAnimation *animation, const DsProgress *progress, const char *path, GError **error) {
    g_autoptr(DsPalette) palette = ds_palette_new();
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    Encoder encoder = {animation, progress,
                       cairo_image_surface_create(CAIRO_FORMAT_RGB24, animation->width, animation->height), palette,
                       .bytes = bytes};
    cairo_status_t status = cairo_surface_status(encoder.image);
    bool ok = (status == CAIRO_STATUS_SUCCESS ||
               ds_fail(error, 0, _("cannot be saved: %s"), cairo_status_to_string(status))) &&
              choose_colours(&encoder, error) && encode_within_size(&encoder, error);
    cairo_surface_destroy(encoder.image);
    return ok && ds_file_write(path, (const char *)bytes->data, bytes->len, error);
}
