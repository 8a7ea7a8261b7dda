#include "io/import/matrix/matrix.h"

#include "io/draft.h"
#include "io/text/measures.h"
#include "io/text/text.h"

void ds_matrix_clear(DsMatrix *matrix) {
    g_clear_pointer(&matrix->cells, g_atomic_rc_box_release);
    g_clear_pointer(&matrix->labels, g_ptr_array_unref);
    g_clear_pointer(&matrix->cropped, ds_sheet_unref);
}

bool ds_matrix_allocate(DsMatrix *matrix, int size, int line, GError **error) {
    if (!ds_check_limits(MIN(size, DS_MAX_CUSTOMERS), 0, true, line, error))
        return false;
    size_t count = (size_t)size * size;
    matrix->size = size;
    matrix->cells = g_atomic_rc_box_alloc((count + 1) * sizeof(double));
    for (size_t i = 0; i < count; i++)
        matrix->cells[i] = INFINITY;
    return true;
}

void ds_matrix_take_unit(DsMatrix *matrix, const char *text) {
    /* Without this, the s of "Smith's" would be seconds. */
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "'", "", 0);
    g_string_replace(plain, "’", "", 0);
    if (!matrix->unit)
        matrix->unit = ds_unit_in(plain->str, DS_LENGTH);
    if (!matrix->unit)
        matrix->unit = ds_unit_in(plain->str, DS_TIME);
}

bool ds_is_label_word(const char *cell) {
    return !ds_is_blank(cell) && !ds_is_unlimited(cell) && !ds_looks_measured(cell);
}

char *ds_label_key(const char *label) {
    size_t digits = strspn(label, "0123456789");
    if (digits == 0 || (label[digits] && !g_str_equal(label + digits, ".0")))
        return ds_text_fold(label);
    size_t zeros = MIN(strspn(label, "0"), digits - 1);
    return g_strndup(label + zeros, digits - zeros);
}

static bool has_unit(const char *text, DsMeasure *measure) {
    return text[strspn(text, "0123456789.,")] && ds_measure_split(text, measure);
}

void ds_matrix_observe(DsNumerals *numerals, const DsSheet *sheet, int row, int column) {
    DsMeasure measure;
    const char *text = ds_sheet_cell(sheet, row, column);
    if (!ds_sheet_is_exact(sheet, row, column))
        ds_numerals_observe(numerals, has_unit(text, &measure) ? measure.number : text);
}

bool ds_matrix_read_cell(DsMatrix *matrix, const DsNumerals *numerals, const DsSheet *sheet, int row, int column,
                         double *value, GError **error) {
    DsMeasure measure;
    const char *text = ds_sheet_cell(sheet, row, column);
    bool split = has_unit(text, &measure);
    bool exact = ds_sheet_is_exact(sheet, row, column);
    const DsUnit *unit = split ? ds_unit_in(measure.units, DS_LENGTH) : NULL;
    if (split && !unit)
        unit = ds_unit_in(measure.units, DS_TIME);
    if (unit && (measure.factor != 1 || (matrix->unit && unit->quantity != matrix->unit->quantity)))
        unit = NULL;
    if (!ds_distance_read(exact ? &(DsNumerals){.given = '.'} : numerals,
                          unit || (split && exact) ? measure.number : text, ds_sheet_row(sheet, row)->line, value,
                          error))
        return false;
    *value = ds_leg_or_none(*value);
    if (unit && !matrix->unit)
        matrix->unit = unit;
    if (unit && unit != matrix->unit)
        *value *= unit->size / matrix->unit->size;
    *value = *value > DS_MAX_VALUE ? INFINITY : *value;
    return true;
}
