#include "io/native/sol.h"

#include "io/file.h"
#include "io/text/words.h"
#include "model/evaluation.h"

enum { MOST_STOPS = 4 * DS_MAX_CUSTOMERS };

void ds_sol_free(DsSolFile *file) {
    ds_solution_unref(file->solution);
    g_free(file->unknown_id);
    g_free(file->instance_name);
    g_free(file->stated_depots);
    g_free(file->stated_routes);
    g_free(file);
}

void ds_sol_note_unknown(DsSolFile *file, bool depot, int id, int line) {
    if (file->unknown_ids++ == 0)
        file->unknown_id = g_strdup_printf(depot ? _("line %d: the instance has no depot %d")
                                                 : _("line %d: the instance has no customer %d"),
                                           line, id);
}

bool ds_sol_end_route(DsSolFile *file, bool had_ids, int line, GError **error) {
    DsSolution *solution = file->solution;
    if (had_ids && solution->routes[solution->n_routes - 1].count == 0)
        solution->n_routes--;
    return solution->n_stops + solution->n_routes <= MOST_STOPS ||
           ds_fail(error, line, _("there are more customers than the limit of 50,000"));
}

#define NAME_LINE "# instance="
#define COST_TOLERANCE 1e-4
enum { NO_DEPOT_YET = -2 };

typedef struct {
    DsWords *words;
    const DsInstance *instance;
    GHashTable *depots, *customers; /* id to DsNode; a depot and a customer may share an id */
    DsSolFile *file;
    int depot;
} Reader;

bool ds_sol_recognise(const char *text) {
    return g_regex_match_simple("^[ \t]*(ROUTE|COST)[ \t]*:", text, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0) ||
           ds_cvrplib_recognise(text);
}

/* `node` becomes -1 for an id that the instance lacks. */
static bool read_id(Reader *reader, bool depot, int *node, GError **error) {
    double value = 0;
    if (!ds_words_field(reader->words, DS_WHOLE, _("the id"), &value, error))
        return false;
    int id = (int)value;
    const DsNode *found = g_hash_table_lookup(depot ? reader->depots : reader->customers, &id);
    *node = found ? (int)(found - reader->instance->nodes) : -1;
    if (!found)
        ds_sol_note_unknown(reader->file, depot, id, reader->words->line);
    return true;
}

static bool read_route(Reader *reader, GError **error) {
    DsSolution *solution = reader->file->solution;
    if (reader->depot == NO_DEPOT_YET)
        return ds_fail(error, reader->words->line, _("a ROUTE comes before any DEPOT"));
    bool has_ids = ds_words_left(reader->words);
    if (reader->depot >= 0)
        ds_solution_add_route(solution, reader->depot);
    for (int stop = 0; ds_words_left(reader->words);) {
        if (!read_id(reader, false, &stop, error))
            return false;
        if (stop >= 0 && reader->depot >= 0)
            ds_solution_add_stop(solution, stop);
    }
    return reader->depot < 0 || ds_sol_end_route(reader->file, has_ids, reader->words->line, error);
}

/* A cost is a sum, so it may lie beyond the limit on an instance's figures. */
static bool read_stated_cost(DsWords *words, const char *keyword, DsSolFile *file, GError **error) {
    const char *word = ds_words_take(words);
    file->stated_cost = ds_number_typed(word, '.', NULL);
    if (isfinite(file->stated_cost) && file->stated_cost > DS_MAX_VALUE)
        return true;
    return ds_number_read(&words->numerals, word, DS_SIGNED, keyword, words->line, &file->stated_cost, error);
}

/* It is kept as text, since the routes do not depend on it. */
static void read_count(DsWords *words, char **stated) {
    g_free(*stated);
    *stated = g_strdup(ds_words_left(words) ? ds_words_take(words) : "");
}

static bool read_lines(Reader *reader, GError **error) {
    DsWords *words = reader->words;
    bool ok = true, begun = false;
    while (ok && ds_words_next_line(words)) {
        const char *word = ds_words_take(words);
        g_autofree char *key = ds_text_key(word);
        if (g_str_equal(key, "eof"))
            break;
        if (g_str_equal(key, "cost")) {
            ok = read_stated_cost(words, "COST", reader->file, error);
        } else if (g_str_equal(key, "depot")) {
            ok = read_id(reader, true, &reader->depot, error);
        } else if (g_str_equal(key, "route")) {
            ok = read_route(reader, error);
        } else if (g_str_equal(key, "depotsopened")) {
            read_count(words, &reader->file->stated_depots);
        } else if (g_str_equal(key, "routes")) {
            read_count(words, &reader->file->stated_routes);
        } else if (reader->depot != NO_DEPOT_YET) {
            ok = ds_fail(error, words->line, _("“%.40s” is not DEPOT, ROUTE or EOF"), word);
        }
        begun |= ds_text_key_in(key, "cost depot");
    }
    return ok && (begun || ds_fail(error, 1, _("this is not a solution: it has no COST, DEPOT or ROUTE line")));
}

DsSolFile *ds_sol_parse(const char *text, const DsInstance *instance, GError **error) {
    g_autoptr(DsSolFile) file = g_new(DsSolFile, 1);
    *file = (DsSolFile){ds_solution_new(), NAN, COST_TOLERANCE};
    if (ds_cvrplib_recognise(text))
        return ds_cvrplib_read(text, instance, file, error) ? g_steal_pointer(&file) : NULL;
    if (g_str_has_prefix(text, NAME_LINE) && strcspn(text, "\n") > strlen(NAME_LINE))
        file->instance_name = g_strstrip(g_strndup(text + strlen(NAME_LINE), strcspn(text, "\n") - strlen(NAME_LINE)));
    g_autoptr(GHashTable) depots = g_hash_table_new(g_int_hash, g_int_equal);
    g_autoptr(GHashTable) customers = g_hash_table_new(g_int_hash, g_int_equal);
    for (int i = 0; i < instance->n_nodes; i++)
        g_hash_table_insert(ds_is_depot(instance, i) ? depots : customers, &instance->nodes[i].id, &instance->nodes[i]);
    g_auto(DsWords) words = {0};
    ds_words_init(&words, text, &(DsReadOptions){0});
    return read_lines(&(Reader){&words, instance, depots, customers, file, NO_DEPOT_YET}, error)
               ? g_steal_pointer(&file)
               : NULL;
}

DsSolFile *ds_sol_load(const char *path, const DsInstance *instance, GError **error) {
    g_autofree char *text = ds_text_load(path, &(DsReadOptions){0}, error);
    DsSolFile *file = text ? ds_sol_parse(text, instance, error) : NULL;
    if (text && !file)
        ds_file_blame(error, path);
    return file;
}

/* The relative bound is for costs so large that the order of a sum moves them by more than the tolerance. */
bool ds_sol_misstates(const DsSolFile *file, double cost) {
    return fabs(file->stated_cost - cost) > MAX(file->tolerance + 1e-9, 1e-13 * cost);
}

DsEvaluation *ds_sol_evaluate(const DsSolFile *file, const DsInstance *instance) {
    DsEvaluation *evaluation = ds_evaluate(instance, file->solution);
    if (file->unknown_id) {
        /* It comes first, as the cause of the others. */
        g_array_prepend_vals(evaluation->violations, &(DsViolation){g_strdup(file->unknown_id), -1, -1}, 1);
        evaluation->feasible = false;
    }
    if (isnan(file->stated_cost))
        ds_evaluation_add_violation(evaluation, -1, -1, _("%s is missing"), "COST");
    else if (ds_sol_misstates(file, evaluation->cost))
        ds_evaluation_add_violation(evaluation, -1, -1, _("The file states a cost of %s, but its routes cost %s"),
                                    ds_fixed(file->stated_cost, 4).text, ds_fixed(evaluation->cost, 4).text);
    return evaluation;
}

static void remark_on_count(GPtrArray *remarks, const char *keyword, const char *stated, int count) {
    char *end = NULL;
    if (stated && (g_ascii_strtod(stated, &end) != count || *end))
        g_ptr_array_add(
            remarks, g_strdup_printf(_("%s is given as “%.20s”, but the routes make it %d"), keyword, stated, count));
}

GPtrArray *ds_sol_remarks(const DsSolFile *file, const DsEvaluation *evaluation) {
    GPtrArray *remarks = g_ptr_array_new_with_free_func(g_free);
    /* Routes with unknown ids were left out, so the counts could not match. */
    if (file->unknown_id)
        return remarks;
    remark_on_count(remarks, "DEPOTS_OPENED", file->stated_depots, evaluation->open_depots);
    remark_on_count(remarks, "ROUTES", file->stated_routes, evaluation->routes);
    return remarks;
}

bool ds_sol_is_foreign(const DsSolFile *file, const DsInstance *instance) {
    /* A slip of the hand spoils an id or two, and not a tenth of them. */
    enum { SLIPS = 2, SHARE = 10 };
    int misfits = MAX(file->unknown_ids, instance->n_customers - file->solution->n_stops);
    g_autofree char *name = g_strstrip(ds_text_one_line(instance->name));
    if (!file->instance_name)
        return misfits > MAX(SLIPS, instance->n_customers / SHARE);
    if (g_str_equal(file->instance_name, name))
        return file->unknown_ids > MAX(SLIPS, instance->n_customers / SHARE);
    return misfits > 0 || ds_sol_misstates(file, ds_solution_cost(instance, file->solution));
}

char *ds_sol_tell_foreign(const DsSolFile *file, const DsInstance *instance) {
    if (!ds_sol_is_foreign(file, instance))
        return NULL;
    return g_strdup_printf("seems to be a solution of %s, not of %s",
                           file->instance_name ? file->instance_name : "another instance", instance->name);
}

char *ds_sol_serialise(const DsInstance *instance, const DsSolution *solution) {
    g_autoptr(DsEvaluation) evaluation = ds_evaluate(instance, solution);
    g_autofree char *name = ds_text_one_line(instance->name);
    GString *out = g_string_new(NULL);
    g_string_append_printf(out, NAME_LINE "%s\nCOST : %s\nDEPOTS_OPENED : %d\nROUTES : %d\n", name,
                           ds_fixed_for_file(evaluation->cost, 4).text, evaluation->open_depots, evaluation->routes);
    for (int d = 0; d < instance->n_depots; d++) {
        if (!evaluation->depots[d].open)
            continue;
        g_string_append_printf(out, "DEPOT %d\n", instance->nodes[d].id);
        for (int r = 0; r < solution->n_routes; r++) {
            if (solution->routes[r].depot != d || solution->routes[r].count == 0)
                continue;
            g_string_append(out, "ROUTE :");
            for (int i = 0; i < solution->routes[r].count; i++)
                g_string_append_printf(out, " %d", instance->nodes[ds_route_stops(solution, r)[i]].id);
            g_string_append_c(out, '\n');
        }
    }
    g_string_append(out, "EOF\n");
    return g_string_free(out, FALSE);
}

bool ds_sol_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error) {
    g_autofree char *text = ds_sol_serialise(instance, solution);
    return ds_file_write(path, text, -1, error);
}

#define ROUTE_LABEL "^[ \t\"]*Route[ \t]*#?[ \t]*[0-9]+[ \t]*:"

bool ds_cvrplib_recognise(const char *text) {
    return g_regex_match_simple(ROUTE_LABEL, text, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
}

bool ds_cvrplib_suits(const DsInstance *instance, GError **error) {
    return instance->n_depots == 1 ||
           ds_fail(error, 0, _("a CVRPLIB solution names no depots, so it suits an instance with one, and this has %d"),
                   instance->n_depots);
}

/* The file counts its nodes from 0, the depot among them wherever it stood; we put the depot first. */
static int depot_number(const DsInstance *instance) {
    return MIN(instance->vrplib_depot, instance->n_customers);
}

static bool read_cvrplib_route(DsWords *words, const DsInstance *instance, DsSolFile *file, GError **error) {
    ds_solution_add_route(file->solution, 0);
    for (bool first = true; ds_words_left(words); first = false) {
        double number = 0;
        if (!ds_words_field(words, DS_WHOLE, _("the id"), &number, error))
            return false;
        /* Some solvers write the depot at a route's ends. */
        if (number == depot_number(instance) && (first || !ds_words_left(words)))
            continue;
        if (number == depot_number(instance) || number > instance->n_customers)
            ds_sol_note_unknown(file, false, (int)number, words->line);
        else
            ds_solution_add_stop(file->solution, (int)number + (number < depot_number(instance)));
    }
    return ds_sol_end_route(file, true, words->line, error);
}

/* A cost with few decimals is right if it rounds so. */
static bool read_cost(DsWords *words, DsSolFile *file, GError **error) {
    const char *cost = ds_words_left(words) ? words->words->pdata[words->next] : "";
    const char *mark = strpbrk(cost, ".,");
    if (mark)
        file->tolerance = MAX(file->tolerance, 0.5 * pow(10, -(double)strlen(mark + 1)));
    return read_stated_cost(words, "Cost", file, error);
}

bool ds_cvrplib_read(const char *text, const DsInstance *instance, DsSolFile *file, GError **error) {
    /* Without the labels, since a # would start a comment. */
    g_autoptr(GRegex) label = g_regex_new(ROUTE_LABEL, G_REGEX_CASELESS | G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree char *plain = g_regex_replace_literal(label, text, -1, 0, "Route ", 0, NULL);
    g_auto(DsWords) words = {0};
    ds_words_init(&words, plain ? plain : text, &(DsReadOptions){0});
    bool ok = ds_cvrplib_suits(instance, error);
    while (ok && ds_words_next_line(&words)) {
        g_autofree char *key = ds_text_key(ds_words_take(&words));
        if (g_str_equal(key, "route"))
            ok = read_cvrplib_route(&words, instance, file, error);
        else if (g_str_equal(key, "cost"))
            ok = read_cost(&words, file, error);
    }
    return ok;
}

char *ds_cvrplib_serialise(const DsInstance *instance, const DsSolution *solution) {
    GString *out = g_string_new(NULL);
    for (int r = 0, number = 1; r < solution->n_routes; r++) {
        if (solution->routes[r].count == 0)
            continue;
        g_string_append_printf(out, "Route #%d:", number++);
        for (int i = 0; i < solution->routes[r].count; i++) {
            int node = ds_route_stops(solution, r)[i];
            g_string_append_printf(out, " %d", node - (node <= depot_number(instance)));
        }
        g_string_append_c(out, '\n');
    }
    double cost = ds_solution_cost(instance, solution);
    g_string_append_printf(out, "Cost %s\n", ds_fixed_for_file(cost, cost == floor(cost) ? 0 : 4).text);
    return g_string_free(out, FALSE);
}
