#include "draw/animation/palette.h"

#include <string.h>

enum { MOST_COLOURS = 256, RGB_MASK = 0xffffff, CACHE_BITS = 16 };

typedef struct {
    guint32 colour;
    double weight;
    int distance; /* to the nearest that is chosen */
} Candidate;

typedef struct {
    guint32 key; /* the colour plus 1, so that 0 is empty */
    guint8 index;
} Match;

struct DsPalette {
    GHashTable *counts; /* of pixels, by colour */
    guint32 colours[MOST_COLOURS];
    int n_colours;
    Match cache[1 << CACHE_BITS];
};

DsPalette *ds_palette_new(void) {
    DsPalette *palette = g_new0(DsPalette, 1);
    palette->counts = g_hash_table_new(NULL, NULL);
    return palette;
}

void ds_palette_free(DsPalette *palette) {
    g_hash_table_unref(palette->counts);
    g_free(palette);
}

static const guint32 *row_of(cairo_surface_t *image, int y) {
    return (const void *)(cairo_image_surface_get_data(image) + (size_t)y * cairo_image_surface_get_stride(image));
}

static int run_length(const guint32 *pixels, int count) {
    int length = 1;
    while (length < count && pixels[length] == pixels[0])
        length++;
    return length;
}

void ds_palette_sample(DsPalette *palette, cairo_surface_t *image) {
    int width = cairo_image_surface_get_width(image);
    cairo_surface_flush(image);
    for (int y = 0; y < cairo_image_surface_get_height(image); y++) {
        const guint32 *row = row_of(image, y);
        for (int x = 0, length = 0; x < width; x += length) {
            length = run_length(row + x, width - x);
            gpointer key = GUINT_TO_POINTER(row[x] & RGB_MASK); // NOLINT(performance-no-int-to-ptr)
            gsize count = GPOINTER_TO_SIZE(g_hash_table_lookup(palette->counts, key)) + length;
            g_hash_table_insert(palette->counts, key, GSIZE_TO_POINTER(count)); // NOLINT(performance-no-int-to-ptr)
        }
    }
}

/* Squared, with green counting most and blue least, roughly as for the eye. */
static int distance_between(guint32 a, guint32 b) {
    int red = (int)(a >> 16) - (int)(b >> 16);
    int green = (int)(a >> 8 & 0xff) - (int)(b >> 8 & 0xff);
    int blue = (int)(a & 0xff) - (int)(b & 0xff);
    return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

static GArray *candidates_of(GHashTable *counts) {
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
    GHashTableIter iter;
    gpointer colour = NULL;
    gpointer count = NULL;
    g_hash_table_iter_init(&iter, counts);
    while (g_hash_table_iter_next(&iter, &colour, &count))
        g_array_append_vals(candidates,
                            &(Candidate){GPOINTER_TO_UINT(colour), (double)GPOINTER_TO_SIZE(count), G_MAXINT}, 1);
    return candidates;
}

/* Repeatedly takes the colour whose pixels are furthest, in total, from the colours taken so far. */
int ds_palette_choose(DsPalette *palette, int most, guint8 *table) {
    g_autoptr(GArray) candidates = candidates_of(palette->counts);
    for (palette->n_colours = 0; palette->n_colours < MIN(most, (int)candidates->len);) {
        const Candidate *worst_served = &g_array_index(candidates, Candidate, 0);
        for (guint i = 0; i < candidates->len; i++) {
            Candidate *candidate = &g_array_index(candidates, Candidate, i);
            if (palette->n_colours > 0)
                candidate->distance = MIN(
                    candidate->distance, distance_between(candidate->colour, palette->colours[palette->n_colours - 1]));
            if (candidate->weight * candidate->distance > worst_served->weight * worst_served->distance)
                worst_served = candidate;
        }
        palette->colours[palette->n_colours++] = worst_served->colour;
        for (int shift = 16; shift >= 0; shift -= 8)
            *table++ = (guint8)(worst_served->colour >> shift);
    }
    return palette->n_colours;
}

static guint8 nearest(DsPalette *palette, guint32 colour) {
    Match *match = &palette->cache[colour * 0x9e3779b1U >> (32 - CACHE_BITS)]; /* Fibonacci hashing */
    if (match->key == colour + 1)
        return match->index;
    int least = G_MAXINT;
    for (int i = 0; i < palette->n_colours; i++) {
        int distance = distance_between(colour, palette->colours[i]);
        if (distance < least)
            *match = (Match){colour + 1, (guint8)i};
        least = MIN(least, distance);
    }
    return match->index;
}

void ds_palette_index(DsPalette *palette, cairo_surface_t *image, guint8 *indices) {
    int width = cairo_image_surface_get_width(image);
    cairo_surface_flush(image);
    for (int y = 0; y < cairo_image_surface_get_height(image); y++) {
        const guint32 *row = row_of(image, y);
        for (int x = 0, length = 0; x < width; x += length) {
            length = run_length(row + x, width - x);
            memset(indices + (size_t)y * width + x, nearest(palette, row[x] & RGB_MASK), length);
        }
    }
}
