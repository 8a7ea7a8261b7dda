/* The SMIO challenge's files: KEY : value lines, then sections. They keep their own ids. */
#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/words.h"
#include "model/distance.h"

typedef enum { HEADER, DEPOTS, CUSTOMERS, DISTANCES, END } Section;

typedef struct {
    DsWords *words;
    DsDraft *draft;
    Section section;
    double n_customers, n_depots; /* NAN until stated */
    size_t cells, cells_read;
    const DsReadOptions *options;
} Reader;

bool ds_smio_recognise(const char *text) {
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line += strspn(line, " \t\n\"");
        size_t kind = g_ascii_strncasecmp(line, "depot", 5) == 0      ? 5
                      : g_ascii_strncasecmp(line, "customer", 8) == 0 ? 8
                                                                      : 0;
        if (kind && line[kind] && strchr("_ -", line[kind]) && g_ascii_strncasecmp(line + kind + 1, "section", 7) == 0)
            return true;
        if (g_ascii_strncasecmp(line, "distance_format", 15) == 0)
            return true;
    }
    return false;
}

static bool read_distance_format(Reader *reader, const char *value, GError **error) {
    g_autofree char *key = ds_text_key(value);
    if (!ds_text_key_in(key, "coords fullmatrix"))
        return ds_fail(error, reader->words->line, _("DISTANCE_FORMAT is “%.40s”, but must be COORDS or FULL_MATRIX"),
                       value);
    reader->draft->instance->rule = g_str_equal(key, "coords") ? DS_RULE_TENTHS : DS_RULE_MATRIX;
    return true;
}

static bool read_header_line(Reader *reader, const char *key, char *value, GError **error) {
    DsInstance *instance = reader->draft->instance;
    DsWords *words = reader->words;
    const struct {
        const char *key, *name;
        DsRange range;
        double *target;
    } numbers[] = {{"customers", "CUSTOMERS", DS_WHOLE, &reader->n_customers},
                   {"depots", "DEPOTS", DS_WHOLE, &reader->n_depots},
                   {"vehiclecapacity", "VEHICLE_CAPACITY", DS_POSITIVE, &instance->vehicle_capacity},
                   {"routefixedcost", "ROUTE_FIXED_COST", DS_NOT_NEGATIVE, &instance->route_cost}};
    if (g_str_equal(key, "name") && !instance->name && *value)
        instance->name = g_strdup(value);
    value[strcspn(value, "#")] = '\0';
    if (g_str_equal(key, "distanceformat") && !read_distance_format(reader, value, error))
        return false;
    g_strstrip(g_strdelimit(value, "\t\";", ' '));
    if (!ds_text_key_in(key, "name comment customers depots vehiclecapacity routefixedcost") && ds_looks_numeric(value))
        ds_remark(reader->options, DS_ASSUMPTION, _("“%.40s” on line %d is not used."),
                  (const char *)words->words->pdata[0], words->line);
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        if (g_str_equal(key, numbers[i].key) && !ds_number_read(&words->numerals, value, numbers[i].range,
                                                                numbers[i].name, words->line, numbers[i].target, error))
            return false;
    return ds_check_limits(fmax(reader->n_customers, 0), fmax(reader->n_depots, 0), instance->rule == DS_RULE_MATRIX,
                           words->line, error);
}

static bool check_counts(const Reader *reader, GError **error) {
    const DsDraft *draft = reader->draft;
    int line = reader->words->line;
    if (isnan(reader->n_customers) || isnan(reader->n_depots))
        return ds_fail(error, line, _("%s is missing"), isnan(reader->n_depots) ? "DEPOTS" : "CUSTOMERS");
    if (draft->depots->len == reader->n_depots && draft->customers->len == reader->n_customers)
        return true;
    return ds_fail(error, line, _("the header states %d depots and %d customers, but the sections have %u and %u"),
                   (int)reader->n_depots, (int)reader->n_customers, draft->depots->len, draft->customers->len);
}

static bool begin_distances(Reader *reader, GError **error) {
    DsInstance *instance = reader->draft->instance;
    int line = reader->words->line;
    if (instance->rule != DS_RULE_MATRIX || instance->matrix)
        return ds_fail(error, line, _("a DISTANCE_SECTION comes once, and needs DISTANCE_FORMAT : FULL_MATRIX"));
    if (!check_counts(reader, error))
        return false;
    size_t size = (size_t)(reader->n_customers + reader->n_depots);
    reader->cells = size * size;
    if (strlen(reader->words->rest) < reader->cells)
        return ds_fail(error, line, _("the distance matrix is short: it needs %zu values"), reader->cells);
    instance->matrix = g_atomic_rc_box_alloc((reader->cells + 1) * sizeof(double));
    return true;
}

static bool read_keyword_line(Reader *reader, GError **error) {
    const char *start = reader->words->line_start;
    g_autofree char *line = g_strndup(start, strcspn(start, "\n"));
    char *value = line + strcspn(line, ":=");
    if (!*value && reader->words->words->len == 2 && !ds_smio_recognise(line))
        value = strstr(line, reader->words->words->pdata[0]) + strlen(reader->words->words->pdata[0]);
    if (*value)
        *value++ = '\0';
    line[strcspn(line, "#")] = '\0';
    g_autofree char *key = ds_text_key(line);
    static const char *const sections[] = {
        [DEPOTS] = "depotsection", [CUSTOMERS] = "customersection", [DISTANCES] = "distancesection", [END] = "eof"};
    for (Section section = DEPOTS; section <= END; section++)
        if (g_str_equal(key, sections[section])) {
            reader->section = section;
            return section != DISTANCES || begin_distances(reader, error);
        }
    if (reader->section == HEADER)
        return read_header_line(reader, key, g_strstrip(value), error);
    return ds_fail(error, reader->words->line, _("“%.40s” is neither a number nor a section"),
                   ds_words_take(reader->words));
}

static bool read_node(Reader *reader, GError **error) {
    DsWords *words = reader->words;
    bool depot = reader->section == DEPOTS;
    DsNode *node = ds_draft_add(reader->draft, depot, words->line, error);
    double id = 0, vehicles = 0;
    if (!node || !ds_words_place(words, depot, node, &id, error))
        return false;
    node->id = (int)id;
    if (!depot)
        return ds_words_field(words, DS_NOT_NEGATIVE, _("a customer's demand"), &node->demand, error);
    bool ok = ds_words_field(words, DS_NOT_NEGATIVE, _("a depot's opening cost"), &node->opening_cost, error) &&
              ds_words_field(words, DS_NOT_NEGATIVE, _("a depot's capacity"), &node->capacity, error) &&
              ds_words_field(words, DS_WHOLE, _("a depot's vehicle limit"), &vehicles, error);
    node->max_vehicles = ok ? (int)vehicles : 0;
    return ok;
}

static bool read_distances(Reader *reader, GError **error) {
    while (ds_words_left(reader->words)) {
        if (reader->cells_read == reader->cells)
            return ds_fail(error, reader->words->line, _("the distance matrix has more than its %zu values"),
                           reader->cells);
        if (!ds_distance_read(&reader->words->numerals, ds_words_take(reader->words), reader->words->line,
                              &reader->draft->instance->matrix[reader->cells_read++], error))
            return false;
    }
    return true;
}

static bool check_complete(const Reader *reader, GError **error) {
    const DsInstance *instance = reader->draft->instance;
    int line = reader->words->line;
    if (!check_counts(reader, error))
        return false;
    if (instance->vehicle_capacity == 0)
        return ds_fail(error, line, _("%s is missing"), "VEHICLE_CAPACITY");
    if (isnan(instance->route_cost))
        return ds_fail(error, line, _("%s is missing"), "ROUTE_FIXED_COST");
    if (instance->rule == DS_RULE_MATRIX && !instance->matrix)
        return ds_fail(error, line, _("%s is missing"), "DISTANCE_SECTION");
    return reader->cells_read == reader->cells ||
           ds_fail(error, line, _("the distance matrix is short: it needs %zu values"), reader->cells);
}

DsInstance *ds_smio_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsWords) words = {0};
    g_auto(DsDraft) draft = ds_draft_begin();
    ds_words_init(&words, text, options);
    Reader reader = {&words, &draft, HEADER, NAN, NAN, 0, 0, options};
    draft.instance->rule = DS_RULE_TENTHS;
    draft.instance->route_cost = NAN;
    bool ok = true;
    while (ok && reader.section != END && ds_words_next_line(&words)) {
        const char *first = words.words->pdata[0];
        bool no_way = reader.section == DISTANCES && (ds_is_blank(first) || ds_is_unlimited(first));
        if (reader.section == HEADER || !(no_way || ds_looks_numeric(first)))
            ok = read_keyword_line(&reader, error);
        else
            ok = reader.section == DISTANCES ? read_distances(&reader, error) : read_node(&reader, error);
    }
    return ok && check_complete(&reader, error) ? ds_draft_finish(&draft, true, error) : NULL;
}

void ds_write_distances(const DsInstance *instance, GString *out) {
    for (int i = 0; i < instance->n_nodes; i++)
        for (int j = 0; j < instance->n_nodes; j++) {
            g_string_append(out, ds_exact(fmin(ds_distance(instance, i, j), 10 * DS_MAX_VALUE)).text);
            g_string_append_c(out, j == instance->n_nodes - 1 ? '\n' : ' ');
        }
}

void ds_smio_write(const DsInstance *instance, GString *out) {
    /* A matrix carries any other distance rule over without changing a cost. */
    bool matrix = (instance->rule != DS_RULE_TENTHS || instance->cost_per_distance != 1) &&
                  instance->n_nodes <= DS_MAX_MATRIX_NODES;
    int m = instance->n_depots;
    g_autofree char *name = ds_text_one_line(instance->name);
    g_string_append_printf(out,
                           "NAME : %s\nCUSTOMERS : %d\nDEPOTS : %d\nVEHICLE_CAPACITY : %s\nROUTE_FIXED_COST : "
                           "%s\nDISTANCE_FORMAT : %s\nDEPOT_SECTION\n",
                           name, instance->n_customers, m, ds_exact(instance->vehicle_capacity).text,
                           ds_exact(m > 0 ? instance->nodes[0].route_cost : instance->route_cost).text,
                           matrix ? "FULL_MATRIX" : "COORDS");
    for (int i = 0; i < instance->n_nodes; i++) {
        const DsNode *node = &instance->nodes[i];
        g_string_append_printf(out, "%s%d %s %s ", i == m ? "CUSTOMER_SECTION\n" : "", node->id, ds_exact(node->x).text,
                               ds_exact(node->y).text);
        if (i >= m)
            g_string_append_printf(out, "%s\n", ds_exact(node->demand).text);
        else
            g_string_append_printf(out, "%s %s %d\n", ds_exact(node->opening_cost).text,
                                   ds_exact(ds_finite_capacity(instance, i)).text,
                                   MIN(node->max_vehicles, instance->n_customers));
    }
    if (matrix)
        ds_write_distances(instance, g_string_append(out, "DISTANCE_SECTION\n"));
    g_string_append(out, "EOF\n");
}
