/* The road graphs of Duhamel et al.: a record a line, with fields like "From = 3". */
#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/words.h"
#include "model/roads.h"

/* What the public files give as a truck's range, for no limit. */
#define UNLIMITED_RANGE 999999

typedef enum { NODES, ARCS, TASKS, HUBS, N_COUNTS } Count;

typedef struct {
    DsWords *words;
    DsDraft *draft;
    DsRoads *roads;
    const DsReadOptions *options;
    double stated[N_COUNTS]; /* NAN until the header gives them */
    bool has_positions, has_truck;
} Reader;

static const char *const count_names[N_COUNTS] = {"Nodes", "Arcs", "Node-Task", "Nbdepot"};

bool ds_duhamel_recognise(const char *text) {
    return ds_text_after_keyword(text, "nodetask") || ds_text_after_keyword(text, "nbdepot");
}

/* Moves to just after the word `name` of the line, if it has it. */
static bool find_field(DsWords *words, const char *name) {
    for (words->next = 0; ds_words_left(words);)
        if (g_ascii_strcasecmp(ds_words_take(words), name) == 0)
            return true;
    return false;
}

static bool read_field(DsWords *words, const char *name, DsRange range, double *value, GError **error) {
    find_field(words, name);
    return ds_words_field(words, range, name, value, error);
}

static bool read_junction_number(Reader *reader, const char *name, int *junction, GError **error) {
    double number = 0;
    if (!read_field(reader->words, name, DS_WHOLE, &number, error))
        return false;
    *junction = (int)number - 1;
    return (number >= 1 && number <= reader->roads->junctions->len) ||
           ds_fail(error, reader->words->line, _("%s is %d, but the graph has no such node"), name, (int)number);
}

static bool read_junction(Reader *reader, GError **error) {
    DsWords *words = reader->words;
    DsPoint at = {0, 0};
    double number = 0;
    if (!ds_words_field(words, DS_WHOLE, "Node", &number, error))
        return false;
    if (number != reader->roads->junctions->len + 1)
        return ds_fail(error, words->line, _("node %u should be here"), reader->roads->junctions->len + 1);
    if (reader->has_positions &&
        !(read_field(words, "X", DS_SIGNED, &at.x, error) && read_field(words, "Y", DS_SIGNED, &at.y, error)))
        return false;
    g_array_append_val(reader->roads->junctions, at);
    return true;
}

static bool read_arc(Reader *reader, GError **error) {
    DsRoad road = {0};
    if (!read_junction_number(reader, "From", &road.from, error) ||
        !read_junction_number(reader, "To", &road.to, error) ||
        !read_field(reader->words, "Longueur", DS_NOT_NEGATIVE, &road.length, error))
        return false;
    g_array_append_val(reader->roads->segments, road);
    return true;
}

static bool read_place(Reader *reader, bool depot, GError **error) {
    DsWords *words = reader->words;
    DsNode *node = ds_draft_add(reader->draft, depot, words->line, error);
    if (!node || !read_junction_number(reader, "Rank", &node->junction, error))
        return false;
    DsPoint at = g_array_index(reader->roads->junctions, DsPoint, node->junction);
    node->x = at.x;
    node->y = at.y;
    if (!depot)
        return read_field(words, "Qty", DS_NOT_NEGATIVE, &node->demand, error);
    return read_field(words, "Capacity", DS_NOT_NEGATIVE, &node->capacity, error) &&
           read_field(words, "Cost", DS_NOT_NEGATIVE, &node->opening_cost, error);
}

static bool read_truck(Reader *reader, GError **error) {
    DsInstance *instance = reader->draft->instance;
    DsWords *words = reader->words;
    double range = UNLIMITED_RANGE;
    if (reader->has_truck)
        return ds_fail_other_problem(error, words->line, _("several kinds of vehicle"));
    reader->has_truck = true;
    if (!read_field(words, "Capacity", DS_POSITIVE, &instance->vehicle_capacity, error) ||
        !read_field(words, "cost", DS_NOT_NEGATIVE, &instance->route_cost, error) ||
        (find_field(words, "Range") && !ds_words_field(words, DS_POSITIVE, "Range", &range, error)))
        return false;
    if (range != UNLIMITED_RANGE) {
        instance->max_duration = range;
        ds_remark(reader->options, DS_ASSUMPTION, _("The truck's Range is read as a limit on the length of a route."));
    }
    return true;
}

static bool read_line(Reader *reader, GError **error) {
    DsWords *words = reader->words;
    const char *word = ds_words_take(words);
    g_autofree char *key = ds_text_key(word);
    if (g_str_has_prefix(word, "//"))
        return true;
    if (g_str_equal(key, "node"))
        return read_junction(reader, error);
    if (g_str_equal(key, "arc"))
        return read_arc(reader, error);
    if (ds_text_key_in(key, "noeud hubs"))
        return read_place(reader, g_str_equal(key, "hubs"), error);
    if (g_str_equal(key, "truck"))
        return read_truck(reader, error);
    for (Count count = 0; count < N_COUNTS; count++)
        if (g_ascii_strcasecmp(word, count_names[count]) == 0)
            return ds_words_field(words, DS_WHOLE, count_names[count], &reader->stated[count], error);
    if (g_str_equal(key, "coords"))
        reader->has_positions = g_ascii_tolower(*ds_words_take(words)) != 'n';
    return reader->roads->junctions->len == 0 || !*key || ds_text_key_in(key, "end eof") ||
           ds_fail(error, words->line, _("“%.40s” is not Node, Arc, Noeud, Hubs or Truck"), word);
}

static bool check_complete(const Reader *reader, GError **error) {
    const guint found[N_COUNTS] = {reader->roads->junctions->len, reader->roads->segments->len,
                                   reader->draft->customers->len, reader->draft->depots->len};
    int line = reader->words->line;
    for (Count count = 0; count < N_COUNTS; count++) {
        if (isnan(reader->stated[count]))
            return ds_fail(error, line, _("%s is missing"), count_names[count]);
        if (reader->stated[count] != found[count])
            return ds_fail(error, line, _("the header has %s = %d, but the file has %u"), count_names[count],
                           (int)reader->stated[count], found[count]);
    }
    return (reader->has_truck || ds_fail(error, line, _("%s is missing"), "Truck")) &&
           ds_check_limits(found[TASKS], found[HUBS], true, line, error);
}

DsInstance *ds_duhamel_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsWords) words = {0};
    g_auto(DsDraft) draft = ds_draft_begin();
    ds_words_init(&words, text, options);
    words.comma_separated = false;
    draft.instance->rule = DS_RULE_MATRIX;
    draft.instance->roads = ds_roads_new();
    Reader reader = {&words, &draft, draft.instance->roads, options, {NAN, NAN, NAN, NAN}, .has_positions = true};
    bool ok = true;
    while (ok && ds_words_next_line(&words))
        ok = read_line(&reader, error);
    g_autoptr(DsInstance) instance =
        ok && check_complete(&reader, error) ? ds_draft_finish(&draft, false, error) : NULL;
    if (!instance || !(instance->matrix = ds_roads_connect(instance->roads, instance->nodes, instance->n_nodes, error)))
        return NULL;
    if (!reader.has_positions) {
        g_clear_pointer(&instance->roads, ds_roads_unref);
        ds_lay_out_with_remark(instance, options);
    }
    return g_steal_pointer(&instance);
}
