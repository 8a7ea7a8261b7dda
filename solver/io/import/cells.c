#include "io/import/cells.h"

#include "io/headings/vocabulary.h"
#include "io/text/measures.h"
#include "io/text/positions.h"

static bool has_more_than_a_number(const char *text) {
    return text[strspn(text, "0123456789.,+- ")] != '\0';
}

/* The demand's unit and period become the instance's. */
static void adopt_units(DsUnits *units, DsFigure demand) {
    if (!units->of[DS_LOAD])
        units->of[DS_LOAD] = demand.unit;
    if (!units->of[DS_PERIOD])
        units->of[DS_PERIOD] = demand.per;
}

/* Columns for the days of the week add up to a week. Those for other days add up to no period that has a name. */
static const DsUnit *period_of_days(const DsTable *table) {
    bool is_week =
        ds_meaning_of(ds_table_heading(table, table->day_columns[0])) & DS_MEANS(WEEKDAY) && table->n_days <= 7;
    return is_week ? ds_unit_named("week") : NULL;
}

static void observe(DsCells *cells, int row, DsRole role) {
    const char *text = ds_table_cell(cells->table, row, role);
    DsMeasure measure;
    bool split = has_more_than_a_number(text) && ds_measure_split(text, &measure);
    if (*text && !ds_sheet_is_exact(cells->table->sheet, row, cells->table->at[role]) &&
        !(split && strchr(measure.number, 'e')))
        ds_numerals_observe(&cells->numerals, split ? measure.number : text);
    const char *units = split ? measure.units : ds_sheet_cell(cells->table->sheet, row, cells->table->companion[role]);
    if (role == DS_ROLE_DEMAND && *units)
        adopt_units(cells->units, ds_units_in(units, DS_LOAD, DS_PERIOD));
}

static double factor_of(const char *heading, DsRole role) {
    if (ds_role_quantity(role) == DS_MONEY)
        return ds_heading_factor(heading);
    g_auto(GStrv) words = ds_text_words(heading);
    guint count = g_strv_length(words);
    const char *negative = role == DS_ROLE_LAT   ? "s south sul sur sud"
                           : role == DS_ROLE_LON ? "w west oeste ouest"
                                                 : "";
    return count > 1 && ds_text_key_in(words[count - 1], negative) ? -1 : 1;
}

static bool is_marked_west(const char *cell) {
    return strchr(cell, 'W');
}

/* O is west in Portuguese, Spanish and French, but east in German. */
static bool reads_o_as_east(const DsTable *table) {
    int column = MAX(table->at[DS_ROLE_LON], MAX(table->at[DS_ROLE_LAT_LON], table->at[DS_ROLE_LON_LAT]));
    g_autofree char *key = ds_text_key(ds_table_heading(table, column));
    return strstr(key, "lange") || strstr(key, "laenge") || strstr(key, "koord") ||
           ds_table_any(table, column, is_marked_west);
}

void ds_cells_init(DsCells *cells, const DsTable *table, DsUnits *units, const DsReadOptions *options) {
    *cells = (DsCells){.table = table,
                       .units = units,
                       .days_per_year = options->days_per_year,
                       .numerals = {.given = options->decimal_mark, .commas_likely = table->sheet->separator == ';'},
                       .o_is_east = reads_o_as_east(table)};
    /* Rows past the limits will be refused, so there is no call to look at them. */
    int end = MIN(ds_sheet_height(table->sheet), 2 * DS_MAX_CUSTOMERS);
    for (DsRole role = DS_FIRST_POSITION_ROLE; role < DS_N_ROLES; role++) {
        if (!ds_table_has(table, role))
            continue;
        g_autofree char *name = ds_table_column_name(table, table->at[role]);
        cells->what[role] = g_strdup_printf(_("the value in column %s"), name);
        cells->heading_units[role] = ds_table_units(table, role);
        const DsUnit *unit = cells->heading_units[role].unit;
        const char *heading = ds_table_heading(table, table->at[role]);
        cells->factor[role] = factor_of(heading, role);
        cells->minutes_first[role] = ds_role_quantity(role) == DS_TIME && !strstr(heading, "h:mm") &&
                                     (strstr(heading, "m:ss") || (unit && unit->size < 1));
        if (role == DS_ROLE_DEMAND && table->n_days > 0)
            cells->heading_units[role].per = period_of_days(table);
        if (role == DS_ROLE_DEMAND)
            adopt_units(units, cells->heading_units[role]);
        bool is_pair = role >= DS_ROLE_POSITION && role <= DS_ROLE_LON_LAT;
        bool numbers = !is_pair && (ds_role_is_position(role) || ds_role_is_figure(role));
        for (int row = table->header.first_row; numbers && row < end; row++)
            observe(cells, row, role);
    }
}

void ds_cells_clear(DsCells *cells) {
    for (DsRole role = 0; role < DS_N_ROLES; role++)
        g_free(cells->what[role]);
}

/* A heading's unit that cannot be converted only gets a remark, since it may be another word for the same thing. */
static bool convert(DsCells *cells, DsRole role, bool is_in_cell, DsFigure *figure, GError **error) {
    const DsUnit *unit = figure->unit;
    const DsUnit **usual = &cells->units->of[unit->quantity];
    /* A bare $ gives way to the dollar that is named. */
    if (!*usual || (unit->quantity == DS_MONEY && g_str_has_prefix(unit->family, (*usual)->family)))
        *usual = unit;
    if (unit->size != (*usual)->size || !ds_units_agree(unit, *usual))
        cells->other_unit[role] = unit;
    if (is_in_cell && !ds_units_agree(unit, *usual))
        return ds_fail(error, ds_cells_line(cells), _("%s is in %s, but others are in %s"), cells->what[role],
                       _(unit->symbol), _((*usual)->symbol));
    figure->value = ds_convert(figure->value, unit, *usual);
    figure->unit = *usual;
    return true;
}

/* Returns the text of the number. `units` gets those that the cell or its companion names, and the factor of a suffix.
 * Units that do not suit the role stay in the number, to be refused, unless they are only a workbook's formatting. */
static const char *take_units(const DsCells *cells, DsRole role, bool exact, DsMeasure *measure, DsFigure *units) {
    const char *text = ds_sheet_cell(cells->table->sheet, cells->row, cells->column);
    const char *companion = ds_sheet_cell(cells->table->sheet, cells->row, cells->table->companion[role]);
    DsQuantity quantity = ds_role_quantity(role);
    DsQuantity per = ds_role_info(role)->per;
    *units = *companion ? ds_units_in(companion, quantity, per) : (DsFigure){1};
    if ((!has_more_than_a_number(text) && !g_str_has_suffix(text, "-")) || !ds_measure_split(text, measure))
        return text;
    DsFigure own = ds_units_in(measure->units, quantity, per);
    if (!own.unit && !own.per && *measure->units && !exact)
        return text;
    if (cells->minutes_first[role] && strchr(text, ':') && strchr(text, ':') == strrchr(text, ':'))
        own.unit = ds_unit_named("min");
    *units = (DsFigure){measure->factor, own.unit ? own.unit : units->unit, own.per ? own.per : units->per};
    return measure->number;
}

/* Of the cell in `cells->column`. */
static bool read_figure(DsCells *cells, DsRole role, DsRange range, DsFigure *figure, GError **error) {
    int line = ds_cells_line(cells);
    bool exact = ds_sheet_is_exact(cells->table->sheet, cells->row, cells->column);
    DsMeasure measure;
    DsFigure in_cell;
    const char *number = take_units(cells, role, exact, &measure, &in_cell);
    const DsFigure *in_heading = &cells->heading_units[role];
    *figure =
        (DsFigure){0, in_cell.unit ? in_cell.unit : in_heading->unit, in_cell.per ? in_cell.per : in_heading->per};
    if (!ds_number_read(exact ? &(DsNumerals){.given = '.'} : &cells->numerals, number, range, cells->what[role], line,
                        &figure->value, error))
        return false;
    figure->value *= in_cell.value * fabs(cells->factor[role]);
    /* The unit of length is not known until the distances are. */
    bool is_converted = figure->unit && role != DS_ROLE_SPEED;
    return (!is_converted || convert(cells, role, in_cell.unit, figure, error)) &&
           ds_number_check(figure->value, range, cells->what[role], line, error);
}

static bool read_coordinate(DsCells *cells, DsRole role, double *value, GError **error) {
    DsFigure figure;
    cells->column = cells->table->at[role];
    bool ok = read_figure(cells, role, DS_SIGNED, &figure, error);
    *value = figure.value;
    return ok;
}

static bool read_choice(DsCells *cells, DsRole role, DsFigure *figure, GError **error) {
    const DsFieldChoice *choices = ds_role_info(role)->choices;
    g_autofree char *key = ds_text_key(ds_cells_text(cells, role));
    DsFlag flag = ds_flag_in(ds_cells_text(cells, role));
    if (flag != DS_FLAG_NEITHER) {
        figure->value =
            ds_choice_by_flag(ds_role_field(role), ds_table_heading(cells->table, cells->column), flag == DS_FLAG_YES);
        return true;
    }
    for (int value = 0; choices[value].key; value++)
        if (ds_text_key_in(key, choices[value].words)) {
            figure->value = value;
            return true;
        }
    return ds_fail_choice(ds_role_field(role), ds_cells_line(cells), error);
}

/* A cost per year becomes one per week, say, if that is the demand's period. */
static void convert_per(DsCells *cells, DsRole role, DsQuantity quantity, DsFigure *figure) {
    const DsUnit *usual = cells->units->of[quantity];
    if (!figure->per || figure->per == usual)
        return;
    cells->other_per[role] = figure->per;
    figure->value = ds_convert_per(figure->value, figure->per, usual, cells->days_per_year);
    figure->per = usual;
}

/* A vehicle's cost is charged for each trip. One for longer than the plan's period is first cut down to that period. */
static void convert_trip_cost(DsCells *cells, DsRole role, DsFigure *figure) {
    const DsUnit *day = ds_unit_named("day");
    const DsUnit *usual = cells->units->of[DS_PERIOD];
    if (!figure->per)
        figure->per = ds_unit_in(ds_table_heading(cells->table, cells->column), DS_PERIOD);
    if (usual && figure->per && figure->per != day && (usual == day || figure->per->size > usual->size))
        convert_per(cells, role, DS_PERIOD, figure);
    if (figure->per && figure->value > 0)
        cells->trip_period[role] = figure->per;
}

bool ds_cells_figure(DsCells *cells, DsRole role, DsField field, DsFigure *figure, GError **error) {
    const char *text = ds_cells_text(cells, role);
    const DsFieldInfo *info = ds_field_info(field);
    *figure = (DsFigure){NAN};
    cells->column = cells->table->at[role];
    if (ds_field_is_limit(field) && ds_is_unlimited(text)) {
        figure->value = INFINITY;
        return true;
    }
    if (ds_is_blank(text) && field != DS_FIELD_DEMAND) {
        if (*text)
            ds_cell_tally(&cells->unavailable[role], cells->row);
        return true;
    }
    if (info->choices)
        return read_choice(cells, role, figure, error);
    if (!read_figure(cells, role, info->range, figure, error))
        return false;
    if (info->per == DS_UNITLESS && info->quantity == DS_MONEY)
        convert_trip_cost(cells, role, figure);
    /* A vehicle's capacity is for one load, even if its heading says "per day". */
    if (info->per == DS_UNITLESS)
        figure->per = NULL;
    else if (!ds_field_is_rate(field))
        convert_per(cells, role, info->per, figure);
    return ds_number_check(figure->value, info->range, cells->what[role], ds_cells_line(cells), error);
}

bool ds_cells_demand(DsCells *cells, DsFigure *demand, GError **error) {
    const DsTable *table = cells->table;
    *demand = (DsFigure){table->n_days > 0 ? 0 : 1};
    for (int day = 0; day < table->n_days; day++) {
        DsFigure part = {0};
        cells->column = table->day_columns[day];
        if (ds_is_filled(ds_sheet_cell(table->sheet, cells->row, cells->column)) &&
            !read_figure(cells, DS_ROLE_DEMAND, DS_NOT_NEGATIVE, &part, error))
            return false;
        demand->value += part.value;
    }
    return table->n_days > 0 || !ds_table_has(table, DS_ROLE_DEMAND) ||
           ds_cells_figure(cells, DS_ROLE_DEMAND, DS_FIELD_DEMAND, demand, error);
}

static double signed_angle(const DsCells *cells, DsAngle angle) {
    return angle.hemisphere == 'O' && cells->o_is_east ? -angle.value : angle.value;
}

static bool read_angle(DsCells *cells, DsRole role, double *value, GError **error) {
    DsAngle angle;
    const char *hemisphere = ds_sheet_cell(cells->table->sheet, cells->row, cells->table->companion[role]);
    g_autofree char *text = g_strconcat(ds_cells_text(cells, role), hemisphere, NULL);
    if (!ds_angle_parse(text, &angle))
        return read_coordinate(cells, role, value, error);
    cells->column = cells->table->at[role];
    *value = signed_angle(cells, angle) * (angle.hemisphere || angle.value < 0 ? 1 : cells->factor[role]);
    if (role == DS_ROLE_LAT ? !ds_is_longitude(angle) : !ds_is_latitude(angle))
        return true;
    return ds_fail(error, ds_cells_line(cells), _("%s is “%.40s”; the latitude and longitude columns look swapped"),
                   cells->what[role], text);
}

static bool read_pair(DsCells *cells, DsRole role, DsNode *node, GError **error) {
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
        pair.first.hemisphere ? ds_is_latitude(pair.first) : role == DS_ROLE_LAT_LON && !pair.well_known_text;
    node->x = signed_angle(cells, y_first ? pair.second : pair.first);
    node->y = signed_angle(cells, y_first ? pair.first : pair.second);
    return true;
}

bool ds_cells_position(DsCells *cells, DsNode *node, GError **error) {
    for (DsRole role = DS_ROLE_X_Y; role <= DS_ROLE_LON_LAT; role++)
        if (ds_table_has(cells->table, role))
            return read_pair(cells, role, node, error);
    if (ds_table_is_geographic(cells->table))
        return read_angle(cells, DS_ROLE_LON, &node->x, error) && read_angle(cells, DS_ROLE_LAT, &node->y, error);
    return read_coordinate(cells, DS_ROLE_X, &node->x, error) && read_coordinate(cells, DS_ROLE_Y, &node->y, error);
}

bool ds_cells_have_position(const DsCells *cells) {
    for (DsRole role = DS_FIRST_POSITION_ROLE; role <= DS_LAST_POSITION_ROLE; role++)
        if (strpbrk(ds_cells_text(cells, role), "0123456789"))
            return true;
    return false;
}

static bool says_more_than_zero(const char *text) {
    return !ds_is_blank(text) && (strpbrk(text, "123456789") || !ds_looks_measured(text));
}

bool ds_cells_have(const DsCells *cells, DsRole role) {
    for (int day = 0; role == DS_ROLE_DEMAND && day < cells->table->n_days; day++)
        if (says_more_than_zero(ds_sheet_cell(cells->table->sheet, cells->row, cells->table->day_columns[day])))
            return true;
    const char *text = ds_cells_text(cells, role);
    return says_more_than_zero(text) && !(ds_role_info(role)->choices && ds_flag_in(text) == DS_FLAG_NO);
}
