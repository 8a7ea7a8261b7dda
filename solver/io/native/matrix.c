/* Reads and writes the rows of a matrix. docs/formats.md describes a packed row. */
#include "io/native/matrix.h"

#include "io/codecs.h"
#include "io/draft.h"
#include "io/progress.h"

enum { MOST_DECIMALS = 9, DOUBLE_BYTES = 8, MOST_INTEGER_BYTES = 6 /* which a double holds exactly */ };

/* With DOUBLE_BYTES a cell is an IEEE 754 double. Otherwise it is an integer, to be divided by 10^decimals. */
typedef struct {
    int bytes, decimals;
} Packing;

static double scale_of(int decimals) {
    double scale = 1;
    for (int i = 0; i < decimals; i++)
        scale *= 10;
    return scale;
}

/* The integer with every bit set, which stands for a leg that cannot be driven. */
static uint64_t blocked_code(int bytes) {
    return UINT64_MAX >> 8 * (DOUBLE_BYTES - bytes);
}

/* The largest of the row's integers at that scale, or INFINITY if any cell would not come back exactly. */
static double largest_scaled(const double *row, int size, double scale) {
    double largest = 0;
    for (int i = 0; i < size; i++) {
        if (isinf(row[i]))
            continue;
        double scaled = rint(row[i] * scale);
        if (scaled / scale != row[i] || signbit(row[i]))
            return INFINITY;
        largest = MAX(largest, scaled);
    }
    return largest;
}

static Packing smallest_packing(const double *row, int size) {
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
        double largest = largest_scaled(row, size, scale_of(decimals));
        for (int bytes = 1; bytes <= MOST_INTEGER_BYTES; bytes++)
            if (largest < (double)blocked_code(bytes))
                return (Packing){bytes, decimals};
    }
    return (Packing){DOUBLE_BYTES, 0};
}

static void write_packed_row(const double *row, int size, DsJsonWriter *writer) {
    Packing packing = smallest_packing(row, size);
    double scale = scale_of(packing.decimals);
    g_autofree guchar *packed = g_malloc_n(size, packing.bytes);
    guchar *next = packed;
    for (int i = 0; i < size; i++) {
        uint64_t code = 0;
        if (packing.bytes == DOUBLE_BYTES)
            memcpy(&code, &row[i], sizeof code);
        else
            code = isinf(row[i]) ? blocked_code(packing.bytes) : (uint64_t)llrint(row[i] * scale);
        for (int byte = 0; byte < packing.bytes; byte++)
            *next++ = (guchar)(code >> 8 * byte);
    }
    ds_json_open(writer, NULL, '{');
    ds_json_put_number(writer, "bytes", packing.bytes);
    if (packing.decimals > 0)
        ds_json_put_number(writer, "decimals", packing.decimals);
    ds_json_put_base64(writer, "base64", packed, (size_t)(next - packed));
    ds_json_close(writer, '}');
}

static void write_listed_row(const double *row, int size, DsJsonWriter *writer) {
    ds_json_open(writer, NULL, '[');
    for (int i = 0; i < size; i++)
        ds_json_put_number(writer, NULL, row[i]);
    ds_json_close(writer, ']');
}

void ds_native_matrix_write(const double *matrix, int size, bool packs, const char *key, DsJsonWriter *writer) {
    ds_json_open(writer, key, '[');
    for (int i = 0; i < size && ds_note_progress((double)i / size, NULL); i++)
        (packs ? write_packed_row : write_listed_row)(matrix + (size_t)i * size, size, writer);
    ds_json_close(writer, ']');
}

double ds_native_matrix_text_size(const double *matrix, int size) {
    enum { ROWS_SAMPLED = 20 };
    int samples = MIN(size, ROWS_SAMPLED);
    DsJsonWriter writer = ds_json_begin(1);
    for (int i = 0; i < samples; i++)
        write_listed_row(matrix + (size_t)((2 * i + 1) * size / (2 * samples)) * size, size, &writer);
    g_autofree char *text = ds_json_finish(&writer);
    return (double)strlen(text) * size / MAX(samples, 1);
}

static bool fail_misfit(const DsJson *misfit, int size, GError **error) {
    return ds_fail(error, misfit->line, _("the matrix must have %d rows of %d values"), size, size);
}

static double unpack_cell(const guchar *packed, int bytes, double scale) {
    uint64_t code = 0;
    for (int byte = 0; byte < bytes; byte++)
        code |= (uint64_t)packed[byte] << 8 * byte;
    if (bytes != DOUBLE_BYTES)
        return code == blocked_code(bytes) ? INFINITY : (double)code / scale;
    double value = 0;
    memcpy(&value, &code, sizeof value);
    return value > DS_MAX_VALUE ? INFINITY : value;
}

static bool read_packed_row(const DsJson *item, int size, double *row, GError **error) {
    double bytes = 0;
    double decimals = 0;
    const DsJson *text = ds_json_require(item, "base64", DS_JSON_STRING, error);
    if (!text || !ds_json_number(item, "bytes", DS_WHOLE, &bytes, error) ||
        !ds_json_optional(item, "decimals", DS_WHOLE, &decimals, error))
        return false;
    if (bytes < 1 || (bytes > MOST_INTEGER_BYTES && bytes != DOUBLE_BYTES))
        return ds_fail(error, item->line, _("“%s” is damaged"), "bytes");
    if (decimals > (bytes == DOUBLE_BYTES ? 0 : MOST_DECIMALS))
        return ds_fail(error, item->line, _("“%s” is damaged"), "decimals");
    gsize count = 0;
    g_autofree guchar *packed = g_base64_decode(text->string, &count);
    if (count != (gsize)size * (gsize)bytes)
        return fail_misfit(item, size, error);
    double scale = scale_of((int)decimals);
    for (int i = 0; i < size; i++) {
        row[i] = unpack_cell(packed + (size_t)i * (size_t)bytes, (int)bytes, scale);
        if (!(row[i] >= 0))
            return ds_fail(error, item->line, _("“%s” is damaged"), "base64");
    }
    return true;
}

static bool read_distance(const DsJson *item, const char *what, double *value, GError **error) {
    *value = INFINITY;
    if (item->type == DS_JSON_STRING)
        return ds_distance_read(&(DsNumerals){0}, item->string, item->line, value, error);
    return item->type == DS_JSON_NULL || (item->type == DS_JSON_NUMBER && !(item->number <= DS_MAX_VALUE)) ||
           ds_json_value(item, DS_NOT_NEGATIVE, what, value, error);
}

static bool read_row(const DsJson *item, int size, double *row, GError **error) {
    if (item->type == DS_JSON_OBJECT)
        return read_packed_row(item, size, row, error);
    if (item->type != DS_JSON_ARRAY || item->count != size)
        return fail_misfit(item, size, error);
    const char *what = _("a distance");
    for (int i = 0; i < size; i++)
        if (!read_distance(&item->items[i], what, &row[i], error))
            return false;
    return true;
}

double *ds_native_matrix_read(const DsJson *root, const char *key, int size, GError **error) {
    const DsJson *rows = ds_json_require(root, key, DS_JSON_ARRAY, error);
    if (!rows || (rows->count != size && !fail_misfit(rows, size, error)))
        return NULL;
    double *matrix = g_atomic_rc_box_alloc(((size_t)size * size + 1) * sizeof(double));
    for (int i = 0; i < size; i++)
        if (!read_row(&rows->items[i], size, matrix + (size_t)i * size, error) || !ds_check_not_cancelled(error)) {
            g_atomic_rc_box_release(matrix);
            return NULL;
        }
    return matrix;
}
