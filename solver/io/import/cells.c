#include "io/import/cells.h"

#include "io/text/positions.h"

static bool has_more_than_a_number(const char *text) {
    return text[strspn(text, "0123456789.,+- ")] != '\0';
}

static void observe(DsCells *cells, int row, DsColumn role) {
    const char *text = ds_table_cell(cells->table, row, role);
    DsMeasure measure;
    bool split = has_more_than_a_number(text) && ds_measure_split(text, &measure);
    if (*text && !ds_sheet_is_exact(cells->table->sheet, row, cells->table->at[role]) &&
        !(split && strchr(measure.number, 'e')))
        ds_numerals_observe(&cells->numerals, split ? measure.number : text);
    const char *units = split ? measure.units : ds_sheet_cell(cells->table->sheet, row, cells->table->companion[role]);
    if (role == DS_COLUMN_DEMAND && !cells->units->of[DS_LOAD] && *units)
        cells->units->of[DS_LOAD] = ds_unit_in(units, DS_LOAD);
}

static double factor_of(const char *heading, DsColumn role) {
    if (ds_column_quantity(role) == DS_MONEY || role == DS_COLUMN_COST_PER_DISTANCE)
        return ds_heading_factor(heading);
    g_auto(GStrv) words = ds_text_words(heading);
    guint count = g_strv_length(words);
    const char *negative = role == DS_COLUMN_LAT   ? "s south sul sur sud"
                           : role == DS_COLUMN_LON ? "w west oeste ouest"
                                                   : "";
    return count > 1 && ds_text_key_in(words[count - 1], negative) ? -1 : 1;
}

static bool is_marked_west(const char *cell) {
    return strchr(cell, 'W');
}

/* O is west in Portuguese, Spanish and French, but east in German. */
static bool reads_o_as_east(const DsTable *table) {
    int column = MAX(table->at[DS_COLUMN_LON], MAX(table->at[DS_COLUMN_LAT_LON], table->at[DS_COLUMN_LON_LAT]));
    g_autofree char *key = ds_text_key(ds_table_heading(table, column));
    return strstr(key, "lange") || strstr(key, "laenge") || strstr(key, "koord") ||
           ds_table_any(table, column, is_marked_west);
}

void ds_cells_init(DsCells *cells, const DsTable *table, DsUnits *units, const DsReadOptions *options) {
    *cells = (DsCells){.table = table,
                       .options = options,
                       .units = units,
                       .numerals = {.given = options->decimal_mark, .commas_likely = table->sheet->separator == ';'},
                       .o_is_east = reads_o_as_east(table)};
    /* Rows past the limits will be refused, so there is no call to look at them. */
    int end = MIN(ds_sheet_height(table->sheet), 2 * DS_MAX_CUSTOMERS);
    for (DsColumn role = DS_COLUMN_X; role < DS_N_COLUMNS; role++) {
        if (!ds_table_has(table, role))
            continue;
        g_autofree char *name = ds_table_column_name(table, table->at[role]);
        cells->what[role] = g_strdup_printf(_("the value in column %s"), name);
        cells->heading_unit[role] = ds_table_unit(table, role);
        const char *heading = ds_table_heading(table, table->at[role]);
        cells->factor[role] = factor_of(heading, role);
        cells->minutes_first[role] =
            ds_column_quantity(role) == DS_TIME && !strstr(heading, "h:mm") &&
            (strstr(heading, "m:ss") || (cells->heading_unit[role] && cells->heading_unit[role]->size < 1));
        if (role == DS_COLUMN_DEMAND && !units->of[DS_LOAD])
            units->of[DS_LOAD] = cells->heading_unit[role];
        bool numbers = role <= DS_COLUMN_LAT || ds_column_is_figure(role);
        for (int row = table->header.first_row; numbers && row < end; row++)
            observe(cells, row, role);
    }
}

void ds_cells_clear(DsCells *cells) {
    for (DsColumn role = 0; role < DS_N_COLUMNS; role++)
        g_free(cells->what[role]);
}

/* A heading's unit that cannot be converted only gets a remark, since it may be another word for the same thing. */
static bool convert(DsCells *cells, DsColumn role, const DsUnit *unit, bool in_cell, double *value, GError **error) {
    const DsUnit **usual =
        role == DS_COLUMN_COST_PER_DISTANCE ? &cells->units->priced_length : &cells->units->of[unit->quantity];
    /* A bare $ gives way to the dollar that is named. */
    if (!*usual || (unit->quantity == DS_MONEY && g_str_has_prefix(unit->family, (*usual)->family)))
        *usual = unit;
    if (unit->size == (*usual)->size && ds_units_agree(unit, *usual))
        return true;
    cells->other_unit[role] = unit;
    if (ds_units_agree(unit, *usual))
        *value = role == DS_COLUMN_COST_PER_DISTANCE ? *value * (*usual)->size / unit->size
                                                     : *value * unit->size / (*usual)->size;
    else if (in_cell)
        return ds_fail(error, ds_cells_line(cells), _("%s is in %s, but others are in %s"), cells->what[role],
                       _(unit->symbol), _((*usual)->symbol));
    return true;
}

typedef struct {
    const char *number;
    const DsUnit *unit; /* that the cell or its companion names */
    double factor;
} Reading;

/* Units that do not suit the role stay in the number, to be refused, unless they are only a workbook's formatting. */
static Reading take_unit(const DsCells *cells, DsColumn role, bool exact, DsMeasure *measure) {
    const char *text = ds_cells_text(cells, role);
    const char *companion = ds_sheet_cell(cells->table->sheet, cells->row, cells->table->companion[role]);
    DsQuantity quantity = ds_column_quantity(role);
    Reading reading = {text, *companion ? ds_unit_in(companion, quantity) : NULL, 1};
    if ((!has_more_than_a_number(text) && !g_str_has_suffix(text, "-")) || !ds_measure_split(text, measure))
        return reading;
    const DsUnit *unit = ds_unit_in(measure->units, quantity);
    bool priced = role == DS_COLUMN_COST_PER_DISTANCE && ds_unit_in(measure->units, DS_MONEY);
    if (!unit && *measure->units && !priced && !exact)
        return reading;
    if (cells->minutes_first[role] && strchr(text, ':') && strchr(text, ':') == strrchr(text, ':'))
        unit = ds_unit_named("min");
    return (Reading){measure->number, unit ? unit : reading.unit, measure->factor};
}

bool ds_cells_required(DsCells *cells, DsColumn role, DsRange range, double *value, GError **error) {
    int line = ds_cells_line(cells);
    cells->column = cells->table->at[role];
    bool exact = ds_sheet_is_exact(cells->table->sheet, cells->row, cells->column);
    DsMeasure measure;
    Reading reading = take_unit(cells, role, exact, &measure);
    const DsNumerals *numerals = exact ? &(DsNumerals){.given = '.'} : &cells->numerals;
    if (!ds_number_read(numerals, reading.number, range, cells->what[role], line, value, error))
        return false;
    *value *= reading.factor * fabs(cells->factor[role]);
    const DsUnit *unit = reading.unit ? reading.unit : cells->heading_unit[role];
    return (!unit || convert(cells, role, unit, reading.unit, value, error)) &&
           ds_number_check(*value, range, cells->what[role], line, error);
}

bool ds_cells_optional(DsCells *cells, DsColumn role, DsRange range, double *value, GError **error) {
    const char *text = ds_cells_text(cells, role);
    if (!ds_is_blank(text))
        return ds_cells_required(cells, role, range, value, error);
    if (*text)
        ds_cell_tally(&cells->unavailable[role], cells->row);
    return true;
}

bool ds_cells_limit(DsCells *cells, DsColumn role, DsRange range, double *value, GError **error) {
    if (!ds_is_unlimited(ds_cells_text(cells, role)))
        return ds_cells_optional(cells, role, range, value, error);
    *value = INFINITY;
    return true;
}

static double signed_angle(const DsCells *cells, DsAngle angle) {
    return angle.hemisphere == 'O' && cells->o_is_east ? -angle.value : angle.value;
}

static bool read_angle(DsCells *cells, DsColumn role, double *value, GError **error) {
    DsAngle angle;
    const char *hemisphere = ds_sheet_cell(cells->table->sheet, cells->row, cells->table->companion[role]);
    g_autofree char *text = g_strconcat(ds_cells_text(cells, role), hemisphere, NULL);
    if (!ds_angle_parse(text, &angle))
        return ds_cells_required(cells, role, DS_SIGNED, value, error);
    cells->column = cells->table->at[role];
    *value = signed_angle(cells, angle) * (angle.hemisphere || angle.value < 0 ? 1 : cells->factor[role]);
    if (role == DS_COLUMN_LAT ? !ds_is_longitude(angle) : !ds_is_latitude(angle))
        return true;
    return ds_fail(error, ds_cells_line(cells), _("%s is “%.40s”; the latitude and longitude columns look swapped"),
                   cells->what[role], text);
}

static bool read_pair(DsCells *cells, DsColumn role, DsNode *node, GError **error) {
    DsPair pair;
    const char *text = ds_cells_text(cells, role);
    cells->column = cells->table->at[role];
    if (!*text)
        return ds_fail(error, ds_cells_line(cells), _("%s is missing"), cells->what[role]);
    if (!ds_pair_parse(text, &pair) ||
        (pair.first.hemisphere && ds_is_latitude(pair.first) == ds_is_latitude(pair.second)))
        return ds_fail(error, ds_cells_line(cells), _("%s should be two coordinates, but is “%.40s”"),
                       cells->what[role], text);
    bool y_first =
        pair.first.hemisphere ? ds_is_latitude(pair.first) : role == DS_COLUMN_LAT_LON && !pair.well_known_text;
    node->x = signed_angle(cells, y_first ? pair.second : pair.first);
    node->y = signed_angle(cells, y_first ? pair.first : pair.second);
    return true;
}

bool ds_cells_position(DsCells *cells, DsNode *node, GError **error) {
    for (DsColumn role = DS_COLUMN_X_Y; role <= DS_COLUMN_LON_LAT; role++)
        if (ds_table_has(cells->table, role))
            return read_pair(cells, role, node, error);
    if (cells->table->geographic)
        return read_angle(cells, DS_COLUMN_LON, &node->x, error) && read_angle(cells, DS_COLUMN_LAT, &node->y, error);
    return ds_cells_required(cells, DS_COLUMN_X, DS_SIGNED, &node->x, error) &&
           ds_cells_required(cells, DS_COLUMN_Y, DS_SIGNED, &node->y, error);
}

bool ds_cells_have_position(const DsCells *cells) {
    for (DsColumn role = DS_COLUMN_X; role <= DS_COLUMN_LON_LAT; role++)
        if (strpbrk(ds_cells_text(cells, role), "0123456789"))
            return true;
    return false;
}

bool ds_cells_have(const DsCells *cells, DsColumn role) {
    const char *text = ds_cells_text(cells, role);
    return !ds_is_blank(text) && (strpbrk(text, "123456789") || !ds_looks_measured(text));
}
