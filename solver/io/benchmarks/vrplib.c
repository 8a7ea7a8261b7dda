#include "io/benchmarks/vrplib.h"

#include "io/codecs.h"
#include "io/draft.h"
#include "io/text/text.h"
#include "io/text/words.h"
#include "model/evaluation.h"

static double straight(const DsNode *a, const DsNode *b) {
    return sqrt((a->x - b->x) * (a->x - b->x) + (a->y - b->y) * (a->y - b->y));
}

static double rounded_down(const DsNode *a, const DsNode *b) {
    return floor(straight(a, b));
}

static double manhattan(const DsNode *a, const DsNode *b) {
    return floor(fabs(a->x - b->x) + fabs(a->y - b->y) + 0.5);
}

static double maximum(const DsNode *a, const DsNode *b) {
    return floor(fmax(fabs(a->x - b->x), fabs(a->y - b->y)) + 0.5);
}

static double pseudo_euclidean(const DsNode *a, const DsNode *b) {
    return ceil(sqrt(((a->x - b->x) * (a->x - b->x) + (a->y - b->y) * (a->y - b->y)) / 10));
}

/* TSPLIB writes degrees and minutes as DDD.MM, and fixes its own π and radius of the Earth. */
static double radians(double coordinate) {
    double degrees = trunc(coordinate);
    return 3.141592 * (degrees + 5 * (coordinate - degrees) / 3) / 180;
}

static double geographical(const DsNode *a, const DsNode *b) {
    double across = cos(radians(a->y) - radians(b->y));
    double cosine =
        ((1 + across) * cos(radians(a->x) - radians(b->x)) - (1 - across) * cos(radians(a->x) + radians(b->x))) / 2;
    return floor(6378.388 * acos(CLAMP(cosine, -1, 1)) + 1);
}

const DsWeightType *ds_weight_type(const char *key) {
    static const DsWeightType types[] = {{"euc2d", DS_RULE_ROUNDED},
                                         {"ceil2d", DS_RULE_ROUNDED_UP},
                                         {"exact2d", DS_RULE_EXACT},
                                         {"explicit", DS_RULE_MATRIX},
                                         {"floor2d", DS_RULE_MATRIX, rounded_down},
                                         {"man2d", DS_RULE_MATRIX, manhattan},
                                         {"max2d", DS_RULE_MATRIX, maximum},
                                         {"att", DS_RULE_MATRIX, pseudo_euclidean},
                                         {"geo", DS_RULE_MATRIX, geographical}};
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        if (g_str_equal(key, types[i].key))
            return &types[i];
    return NULL;
}

const DsWeightFormat *ds_weight_format(const char *key) {
    static const DsWeightFormat formats[] = {{"fullmatrix function", true, true, true},
                                             {"lowerrow uppercol", true, false, false},
                                             {"upperrow lowercol", false, false, true},
                                             {"lowerdiagrow upperdiagcol", true, true, false},
                                             {"upperdiagrow lowerdiagcol", false, true, true}};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (ds_text_key_in(key, formats[i].keys))
            return &formats[i];
    return NULL;
}

size_t ds_weight_count(const DsWeightFormat *format, int size) {
    size_t triangle = (size_t)size * (size - 1) / 2;
    return (format->below + format->above) * triangle + (size_t)format->diagonal * size;
}

void ds_weights_unpack(const DsWeightFormat *format, const double *weights, const int *index, DsInstance *instance) {
    size_t size = instance->n_nodes;
    double *matrix = instance->matrix = g_atomic_rc_box_alloc((size * size + 1) * sizeof(double));
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++) {
            if (!(j < i ? format->below : j > i ? format->above : format->diagonal))
                continue;
            matrix[index[i] * size + index[j]] = *weights;
            if (format->below != format->above)
                matrix[index[j] * size + index[i]] = *weights;
            weights++;
        }
        matrix[index[i] * size + index[i]] = 0;
    }
}

void ds_weights_measure(const DsWeightType *type, DsInstance *instance) {
    size_t size = instance->n_nodes;
    instance->matrix = g_atomic_rc_box_alloc((size * size + 1) * sizeof(double));
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < size; j++)
            instance->matrix[i * size + j] =
                i == j ? 0 : fmin(type->measure(&instance->nodes[i], &instance->nodes[j]), DS_MAX_VALUE);
}

/* VRPLIB's files: KEY : value lines, then sections whose lines start with a node's number. */

typedef enum { POSITIONS, DISPLAY, DEMANDS, SERVICE, DEPOTS, WEIGHTS, HEADER, END } Section;

static const char *const section_names[] = {"NODE_COORD_SECTION",   "DISPLAY_DATA_SECTION", "DEMAND_SECTION",
                                            "SERVICE_TIME_SECTION", "DEPOT_SECTION",        "EDGE_WEIGHT_SECTION"};

typedef struct {
    DsNode node;
    double number;        /* in the file */
    bool listed[WEIGHTS]; /* in each of the sections before that one */
} Entry;

typedef struct {
    DsWords *words;
    DsDraft *draft;
    const DsReadOptions *options;
    Section section;
    bool has[HEADER];
    double dimension, vehicles, service_time;
    const DsWeightType *type;
    const DsWeightFormat *format;
    GHashTable *by_number;     /* of the entries so far, if the nodes are not numbered from 1 to DIMENSION; or NULL */
    GArray *entries, *weights; /* of Entry, and of double */
} Reader;

bool ds_vrplib_recognise(const char *text) {
    return !ds_text_after_keyword(text, "customersection") &&
           (ds_text_after_keyword(text, "edgeweighttype") || ds_text_after_keyword(text, "nodecoordsection") ||
            ds_text_after_keyword(text, "demandsection"));
}

static bool read_choice(Reader *reader, const char *word, bool is_type, GError **error) {
    const char *value = ds_words_take(reader->words);
    g_autofree char *key = ds_text_key(value);
    if (is_type ? !!(reader->type = ds_weight_type(key)) : !!(reader->format = ds_weight_format(key)))
        return true;
    return ds_fail(error, reader->words->line, _("%.40s is “%.40s”, which Depotscope does not know"), word, value);
}

static bool read_header_line(Reader *reader, const char *word, const char *key, GError **error) {
    DsInstance *instance = reader->draft->instance;
    DsWords *words = reader->words;
    const struct {
        const char *keys;
        DsRange range;
        double *target;
    } numbers[] = {{"dimension", DS_WHOLE, &reader->dimension},
                   {"capacity", DS_POSITIVE, &instance->vehicle_capacity},
                   {"vehicles", DS_WHOLE, &reader->vehicles},
                   {"servicetime", DS_NOT_NEGATIVE, &reader->service_time},
                   {"distance vehiclesmaxduration", DS_NOT_NEGATIVE, &instance->max_duration}};
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++)
        if (ds_text_key_in(key, numbers[i].keys))
            return ds_words_field(words, numbers[i].range, word, numbers[i].target, error);
    if (ds_text_key_in(key, "edgeweighttype edgeweightformat"))
        return read_choice(reader, word, g_str_equal(key, "edgeweighttype"), error);
    if (g_str_equal(key, "name") && !instance->name && ds_words_left(words)) {
        const char *value = ds_text_after_keyword(words->line_start, "name");
        instance->name = value ? g_strstrip(g_strdelimit(g_strndup(value, strcspn(value, "\n")), "\"", ' ')) : NULL;
    } else if (!ds_text_key_in(key, "name comment type nodecoordtype displaydatatype")) {
        ds_remark(reader->options, DS_ASSUMPTION, _("“%.40s” on line %d is not used."), word, words->line);
    }
    return true;
}

static bool begin_section(Reader *reader, Section section, GError **error) {
    int line = reader->words->line;
    if (reader->has[section])
        return ds_fail(error, line, _("%s comes twice"), section_names[section]);
    reader->section = section;
    reader->has[section] = true;
    if (reader->entries->len > 0)
        return true;
    if (!(reader->dimension >= 1))
        return ds_fail(error, line, _("%s is missing"), "DIMENSION");
    if (!ds_check_limits(reader->dimension - DS_MAX_DEPOTS, 0, false, line, error))
        return false;
    g_array_set_size(reader->entries, (guint)reader->dimension);
    return true;
}

static bool read_keyword_line(Reader *reader, GError **error) {
    const char *word = ds_words_take(reader->words);
    g_autofree char *key = ds_text_key(word);
    for (Section section = 0; section < HEADER; section++) {
        g_autofree char *name = ds_text_key(section_names[section]);
        if (g_str_equal(key, name))
            return begin_section(reader, section, error);
    }
    if (g_str_equal(key, "eof")) {
        reader->section = END;
        return true;
    }
    if (g_str_has_suffix(key, "section"))
        return ds_fail_other_problem(error, reader->words->line, word);
    if (reader->section != HEADER && !memchr(reader->words->line_start, ':', strcspn(reader->words->line_start, "\n")))
        return ds_fail(error, reader->words->line, _("“%.40s” is neither a number nor a section"), word);
    return read_header_line(reader, word, key, error);
}

/* Some files, such as OptaPlanner's, give the nodes numbers of their own. They then count in the order of their lines.
 */
static bool has_own_numbers(const char *text, const DsReadOptions *options) {
    const char *section = ds_text_after_keyword(text, "nodecoordsection");
    const char *dimension = ds_text_after_keyword(text, "dimension");
    double count = dimension ? g_ascii_strtod(dimension, NULL) : 0;
    g_auto(DsWords) words = {0};
    ds_words_init(&words, section ? section : "", options);
    int lines = 0;
    bool is_outside = false;
    for (; ds_words_next_line(&words) && ds_looks_numeric(words.words->pdata[0]); lines++) {
        double number = g_ascii_strtod(words.words->pdata[0], NULL);
        is_outside |= number < 1 || number > count;
    }
    return is_outside && lines == count;
}

static Entry *find_entry(Reader *reader, double number, GError **error) {
    GHashTable *known = reader->by_number;
    Entry *entries = (Entry *)(void *)reader->entries->data;
    if (!known && number >= 1 && number <= reader->entries->len && number == floor(number)) {
        entries[(int)number - 1].number = number;
        return &entries[(int)number - 1];
    }
    Entry *entry = known ? g_hash_table_lookup(known, &number) : NULL;
    if (known && !entry && g_hash_table_size(known) < reader->entries->len) {
        entry = &entries[g_hash_table_size(known)];
        entry->number = number;
        g_hash_table_insert(known, &entry->number, entry);
    }
    if (!entry)
        ds_fail(error, reader->words->line, _("there is no node %s, since DIMENSION is %u"), ds_exact(number).text,
                reader->entries->len);
    return entry;
}

/* Words after a position name the place. */
static void take_name(DsWords *words, DsNode *node) {
    g_autoptr(GString) name = g_string_new(NULL);
    while (ds_words_left(words))
        g_string_append_printf(name, name->len > 0 ? " %s" : "%s", ds_words_take(words));
    ds_node_set_name(node, name->str);
}

static bool read_entry(Reader *reader, GError **error) {
    DsWords *words = reader->words;
    Section section = reader->section;
    double number = 0;
    if (!ds_words_field(words, DS_SIGNED, _("the id"), &number, error))
        return false;
    if (section == DEPOTS && number == -1)
        return true;
    Entry *entry = find_entry(reader, number, error);
    if (!entry)
        return false;
    if (entry->listed[section])
        return ds_fail(error, words->line, _("the id %d is used twice"), (int)number);
    entry->listed[section] = true;
    if (section == DEPOTS)
        return true;
    DsNode *node = &entry->node;
    node->line = words->line;
    DsNode *placed = section == DISPLAY && entry->listed[POSITIONS] ? &(DsNode){0} : node;
    bool ok = false;
    if (section == DEMANDS)
        ok = ds_words_field(words, DS_NOT_NEGATIVE, _("a customer's demand"), &node->demand, error);
    else if (section == SERVICE)
        ok = ds_words_field(words, DS_NOT_NEGATIVE, _("a customer's service time"), &node->service_time, error);
    else
        ok = ds_words_field(words, DS_SIGNED, _("a position"), &placed->x, error) &&
             ds_words_field(words, DS_SIGNED, _("a position"), &placed->y, error);
    if (ok && section == POSITIONS && words->words->len > 3 && !ds_looks_numeric(words->words->pdata[3]))
        take_name(words, node);
    return ok && (!ds_words_left(words) || ds_fail(error, words->line, _("“%.40s” is one value too many for %s"),
                                                   ds_words_take(words), section_names[section]));
}

static bool read_line(Reader *reader, GError **error) {
    DsWords *words = reader->words;
    const char *first = words->words->pdata[0];
    bool is_weight = reader->section == WEIGHTS && (ds_is_blank(first) || ds_is_unlimited(first));
    if (reader->section == HEADER || !(is_weight || ds_looks_numeric(first)))
        return read_keyword_line(reader, error);
    while (ds_words_left(words)) {
        double weight = 0;
        if (reader->section != WEIGHTS
                ? !read_entry(reader, error)
                : !ds_distance_read(&words->numerals, ds_words_take(words), words->line, &weight, error))
            return false;
        if (reader->section == WEIGHTS)
            g_array_append_val(reader->weights, weight);
    }
    return true;
}

static bool check_complete(const Reader *reader, GError **error) {
    int line = reader->words->line;
    if (!reader->type)
        return ds_fail(error, line, _("%s is missing"), "EDGE_WEIGHT_TYPE");
    bool explicit = reader->type->rule == DS_RULE_MATRIX && !reader->type->measure;
    for (Section section = 0; section < DEPOTS; section++)
        for (guint i = 0; reader->has[section] && i < reader->entries->len; i++)
            if (!g_array_index(reader->entries, Entry, i).listed[section])
                return ds_fail(error, line, _("%s has no line for node %u"), section_names[section], i + 1);
    const Section needed[] = {explicit ? WEIGHTS : POSITIONS, DEMANDS};
    for (size_t i = 0; i < G_N_ELEMENTS(needed); i++)
        if (!reader->has[needed[i]])
            return ds_fail(error, line, _("%s is missing"), section_names[needed[i]]);
    if (!explicit && reader->has[WEIGHTS])
        return ds_fail(error, line, _("an EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE : EXPLICIT"));
    size_t count = explicit ? ds_weight_count(reader->format, (int)reader->entries->len) : 0;
    if (reader->weights->len != count)
        return ds_fail(error, line, _("EDGE_WEIGHT_SECTION has %u values, but its format needs %zu"),
                       reader->weights->len, count);
    if (reader->draft->instance->vehicle_capacity == 0 && reader->options->vehicle_capacity == 0)
        return ds_fail_as(error, DS_ERROR_NO_VEHICLE, line, _("%s is missing"), "CAPACITY");
    return ds_check_limits(reader->entries->len - 1, 1, reader->type->rule == DS_RULE_MATRIX, line, error);
}

static int count_depots(const Reader *reader) {
    int depots = 0;
    for (guint i = 0; i < reader->entries->len; i++)
        depots += g_array_index(reader->entries, Entry, i).listed[DEPOTS];
    if (depots > 0)
        return depots;
    ds_remark(reader->options, DS_ASSUMPTION, _("No depot is listed, so node 1 is the depot."));
    g_array_index(reader->entries, Entry, 0).listed[DEPOTS] = true;
    return 1;
}

/* `index` gets the instance's node for each of the file's. */
static bool add_nodes(const Reader *reader, int *index, GError **error) {
    DsDraft *draft = reader->draft;
    int n_depots = count_depots(reader);
    if (n_depots > 1 && reader->vehicles > 0)
        ds_remark(reader->options, DS_ASSUMPTION,
                  _("VEHICLES is not used, since it does not say which depot has them."));
    for (guint i = 0; i < reader->entries->len; i++) {
        const Entry *entry = &g_array_index(reader->entries, Entry, i);
        bool depot = entry->listed[DEPOTS];
        index[i] = depot ? (int)draft->depots->len : n_depots + (int)draft->customers->len;
        DsNode *node = ds_draft_add(draft, depot, entry->node.line, error);
        if (!node)
            return false;
        ds_node_set_name(node, entry->node.name);
        ds_node_set_code(node, reader->by_number ? ds_exact(entry->number).text : NULL);
        node->x = entry->node.x;
        node->y = entry->node.y;
        if (!depot) {
            node->demand = entry->node.demand;
            node->service_time = reader->has[SERVICE] ? entry->node.service_time : reader->service_time;
        } else if (entry->node.demand != 0 || entry->node.service_time != 0) {
            ds_remark(reader->options, DS_ASSUMPTION,
                      _("Node %u is a depot, so its demand and service time are not used."), i + 1);
        }
        if (depot && n_depots == 1) {
            node->max_vehicles = reader->vehicles > 0 ? (int)reader->vehicles : DS_NO_VEHICLE_LIMIT;
            draft->instance->vrplib_depot = (int)i;
        }
    }
    return true;
}

static DsInstance *finish(const Reader *reader, GError **error) {
    g_autofree int *index = g_new(int, reader->entries->len);
    DsInstance *instance = reader->draft->instance;
    /* These types are measured into a matrix, which the user's own rule makes needless. */
    bool is_overridden = reader->type->measure && reader->options->distance;
    instance->rule = is_overridden ? DS_RULE_EXACT : reader->type->rule;
    if (instance->max_duration == 0)
        instance->max_duration = INFINITY;
    if (!add_nodes(reader, index, error) || !ds_draft_finish(reader->draft, false, error))
        return NULL;
    if (reader->type->measure && !is_overridden)
        ds_weights_measure(reader->type, instance);
    else if (reader->has[WEIGHTS])
        ds_weights_unpack(reader->format, (const double *)(void *)reader->weights->data, index, instance);
    if (!reader->has[POSITIONS] && !reader->has[DISPLAY])
        ds_lay_out_with_remark(instance, reader->options);
    return instance;
}

static void clear_entry(gpointer entry) {
    ds_node_clear(&((Entry *)entry)->node);
}

DsInstance *ds_vrplib_read(const char *text, const DsReadOptions *options, GError **error) {
    g_auto(DsWords) words = {0};
    g_auto(DsDraft) draft = ds_draft_begin();
    g_autoptr(GArray) entries = g_array_new(FALSE, TRUE, sizeof(Entry));
    g_autoptr(GArray) weights = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GHashTable) by_number =
        has_own_numbers(text, options) ? g_hash_table_new(g_double_hash, g_double_equal) : NULL;
    g_array_set_clear_func(entries, clear_entry);
    ds_words_init(&words, text, options);
    Reader reader = {&words,
                     &draft,
                     options,
                     HEADER,
                     .format = ds_weight_format("fullmatrix"),
                     .by_number = by_number,
                     .entries = entries,
                     .weights = weights};
    bool ok = true;
    while (ok && reader.section != END && ds_words_next_line(&words))
        ok = read_line(&reader, error);
    return ok && check_complete(&reader, error) ? finish(&reader, error) : NULL;
}

/* Writes a VRPLIB file, with the depots as its first nodes. */

static void write_header(const DsInstance *instance, bool matrix, GString *out) {
    g_autofree char *name = ds_text_one_line(instance->name);
    const char *type = matrix                                 ? "EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX"
                       : instance->rule == DS_RULE_ROUNDED_UP ? "CEIL_2D"
                                                              : "EUC_2D";
    g_string_append_printf(out, "NAME : %s\nTYPE : %s\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : %s\nCAPACITY : %s\n", name,
                           instance->n_depots > 1 ? "MDVRP" : "CVRP", instance->n_nodes, type,
                           ds_exact(instance->vehicle_capacity).text);
    if (instance->n_depots == 1 && instance->nodes[0].max_vehicles < instance->n_customers)
        g_string_append_printf(out, "VEHICLES : %d\n", instance->nodes[0].max_vehicles);
    if (instance->n_depots > 0 && isfinite(instance->nodes[0].max_duration))
        g_string_append_printf(out, "DISTANCE : %s\n", ds_exact(instance->nodes[0].max_duration).text);
}

void ds_vrplib_write(const DsInstance *instance, GString *out) {
    bool matrix = !ds_vrplib_has_rule(instance) && instance->n_nodes <= DS_MAX_MATRIX_NODES;
    const DsNode *nodes = instance->nodes;
    write_header(instance, matrix, out);
    g_string_append(out, "NODE_COORD_SECTION\n");
    for (int i = 0; i < instance->n_nodes; i++)
        g_string_append_printf(out, "%d %s %s\n", i + 1, ds_exact(nodes[i].x).text, ds_exact(nodes[i].y).text);
    if (matrix)
        ds_write_distances(instance, g_string_append(out, "EDGE_WEIGHT_SECTION\n"));
    g_string_append(out, "DEMAND_SECTION\n");
    for (int i = 0; i < instance->n_nodes; i++)
        g_string_append_printf(out, "%d %s\n", i + 1, ds_exact(nodes[i].demand).text);
    if (ds_has_times(instance)) {
        g_string_append(out, "SERVICE_TIME_SECTION\n");
        for (int i = 0; i < instance->n_nodes; i++)
            g_string_append_printf(out, "%d %s\n", i + 1, ds_exact(nodes[i].service_time).text);
    }
    g_string_append(out, "DEPOT_SECTION\n");
    for (int d = 0; d < instance->n_depots; d++)
        g_string_append_printf(out, "%d\n", d + 1);
    g_string_append(out, "-1\nEOF\n");
}
