#include "io/options.h"

#include "model/distance.h"

typedef enum { TEXT, LIST, NUMBER, COUNT, DECIMAL_MARK, RULE, SWITCH } Kind;

typedef struct {
    const char *name, *placeholder;
    Kind kind;
    size_t offset;
    const char *help;
} Flag;

#define AT(member) offsetof(DsReadOptions, member)

/* The rows of saved sweeps name these flags in this order, so add new ones at the end. */
static const Flag flags[] = {
    {"vehicle-capacity", "Q", NUMBER, AT(vehicle_capacity), "What a vehicle holds, for a table without a vehicle row"},
    {"encoding", "NAME", TEXT, AT(encoding), "The file's encoding, if it is not Unicode or Windows-1252"},
    {"decimal-mark", "point|comma", DECIMAL_MARK, AT(decimal_mark), "How to read numbers like 1,250"},
    {"depot-file", "F", LIST, AT(depot_files),
     "A table of the depots, when FILE has the customers; repeat it for more"},
    {"matrix-file", "F", TEXT, AT(matrix_file), "Distances: a square, bare or labelled, or a From, To, Distance list"},
    {"column", "ROLE=HEADING", LIST, AT(columns),
     "Read this column, by heading or number, as demand, capacity and so on"},
    {"sheet", "NAME", LIST, AT(sheets), "Read only this sheet of a workbook; repeat it for more"},
    {"split-demands", NULL, SWITCH, AT(split_demands),
     "Make a demand above the vehicle's capacity full loads and a remainder"},
    {"figure", "ROLE=VALUE", LIST, AT(figures),
     "Give a figure of the vehicle or of the sites, such as speed=50km/h, in place of what the tables say"},
    {"sites", "N", COUNT, AT(sites), "For tables without depots, put N candidate sites at the centres of demand"},
    {"days-per-year", "N", NUMBER, AT(days_per_year), "Working days, to convert between a day and longer periods"},
    {"sum-orders", NULL, SWITCH, AT(sum_orders),
     "Add up the rows of one customer, and columns that are one for each day"},
    {"join-file", "F", LIST, AT(join_files), "A table with more columns for the same places, joined by their ids"},
    {"distance", "RULE", RULE, AT(distance),
     "In place of the file's rule: exact, rounded, rounded-up, tenths, tenths-down, hundredths-up or great-circle"},
};

static gpointer own(DsReadOptions *options, gpointer memory) {
    if (!options->owned)
        options->owned = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(options->owned, memory);
    return memory;
}

static void append(DsReadOptions *options, const char *const **list, const char *text) {
    size_t count = *list ? g_strv_length((char **)*list) : 0;
    const char **longer = own(options, g_new0(const char *, count + 2));
    for (size_t i = 0; i < count; i++)
        longer[i] = (*list)[i];
    longer[count] = own(options, g_strdup(text));
    *list = longer;
}

static bool read_number(const Flag *flag, const char *text, double *value, GError **error) {
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    if (end != text && !*end && *value > 0 && *value <= DS_MAX_VALUE &&
        (flag->kind != COUNT || *value == floor(*value)))
        return true;
    return ds_fail(error, 0, "--%s must be a %snumber above 0, not “%s”", flag->name,
                   flag->kind == COUNT ? "whole " : "", text);
}

static bool store(DsReadOptions *options, const Flag *flag, const char *text, GError **error) {
    gpointer slot = G_STRUCT_MEMBER_P(options, flag->offset);
    if ((flag->kind == SWITCH) != !text)
        return ds_fail(error, 0, text ? "--%s takes no value" : "--%s needs a value", flag->name);
    switch (flag->kind) {
    case RULE:
        if (ds_rule_named(text) == DS_N_RULES)
            return ds_fail(error, 0, "--distance has no rule “%s”; --help lists them", text);
        G_GNUC_FALLTHROUGH;
    case TEXT: *(const char **)slot = own(options, g_strdup(text)); break;
    case LIST: append(options, slot, text); break;
    case SWITCH: *(bool *)slot = true; break;
    case NUMBER:
    case COUNT: return read_number(flag, text, slot, error);
    case DECIMAL_MARK:
        if (!ds_text_key_in(text, "point comma . ,"))
            return ds_fail(error, 0, "--decimal-mark must be point or comma, not “%s”", text);
        *(char *)slot = strchr("p.", *text) ? '.' : ',';
    }
    return true;
}

bool ds_read_options_set(DsReadOptions *options, const char *flag, const char *value, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        if (!g_str_equal(flags[i].name, flag))
            continue;
        if (!options->given)
            options->given = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(options->given, g_strjoin("=", flag, value, NULL));
        return store(options, &flags[i], value, error);
    }
    return ds_fail(error, 0, "there is no flag --%s for reading files", flag);
}

DsReadOptions ds_read_options_copy(const DsReadOptions *options) {
    DsReadOptions copy = *options;
    copy.diagnostics = copy.owned = copy.given = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++) {
        gpointer slot = G_STRUCT_MEMBER_P(&copy, flags[i].offset);
        if (flags[i].kind == TEXT || flags[i].kind == RULE)
            *(const char **)slot = own(&copy, g_strdup(*(const char **)slot));
        if (flags[i].kind != LIST)
            continue;
        for (const char *const *item = g_steal_pointer((const char *const **)slot); item && *item; item++)
            append(&copy, slot, *item);
    }
    return copy;
}

void ds_read_options_clear(DsReadOptions *options) {
    g_clear_pointer(&options->owned, g_ptr_array_unref);
    g_clear_pointer(&options->given, g_ptr_array_unref);
    *options = (DsReadOptions){0};
}

GStrv ds_read_options_given(const DsReadOptions *options) {
    g_autoptr(GStrvBuilder) list = g_strv_builder_new();
    for (size_t i = 0; i < G_N_ELEMENTS(flags); i++)
        for (guint k = 0; options->given && k < options->given->len; k++) {
            const char *given = options->given->pdata[k];
            if (g_str_has_prefix(given, flags[i].name) && strcspn(given, "=") == strlen(flags[i].name))
                g_strv_builder_add(list, given);
        }
    return g_strv_builder_end(list);
}

static gboolean on_flag(const char *flag, const char *value, gpointer options, GError **error) {
    return ds_read_options_set(options, flag + strspn(flag, "-"), value, error);
}

GOptionContext *ds_flag_parser_new(const char *usage, const GOptionEntry *entries, DsReadOptions *options) {
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, options, NULL);
    g_option_group_add_entries(group, entries);
    for (size_t i = 0; options && i < G_N_ELEMENTS(flags); i++) {
        const GOptionEntry entry[] = {
            {flags[i].name, 0, flags[i].kind == SWITCH ? G_OPTION_FLAG_NO_ARG : G_OPTION_FLAG_FILENAME,
             G_OPTION_ARG_CALLBACK, G_GNUC_EXTENSION(gpointer) on_flag, flags[i].help, flags[i].placeholder},
            {0}};
        g_option_group_add_entries(group, entry);
    }
    GOptionContext *context = g_option_context_new(usage);
    g_option_context_set_main_group(context, group);
    return context;
}

const char *ds_flag_advice(const GError *error) {
    switch (error->domain == DS_ERROR ? error->code : DS_ERROR_INVALID) {
    case DS_ERROR_NO_VEHICLE: return "; give it with --vehicle-capacity";
    case DS_ERROR_AMBIGUOUS_NUMBER: return "; say which with --decimal-mark point or --decimal-mark comma";
    case DS_ERROR_LOSSY: return "\nNothing was written. Save as .json to keep everything, or use --force.";
    case DS_ERROR_COLUMNS:
        return "\nSay which is which with --column ROLE=HEADING or --column ROLE=NUMBER, as in --column demand=4; "
               "--column ROLE= uses none.";
    case DS_ERROR_SHEETS: return "\nName each sheet to read with --sheet NAME.";
    case DS_ERROR_MATRIX_ALONE: return "; name the file of places, and give this one with --matrix-file";
    case DS_ERROR_DEPOTS_ALONE:
        return "\nIf these are the depots, name the file of customers and give this one with --depot-file. Otherwise "
               "name the demand with --column demand=HEADING.";
    case DS_ERROR_NO_DEPOTS:
        return "; give a table of depots with --depot-file, add rows of type depot, or make some up with --sites";
    case DS_ERROR_OVERSIZED_DEMAND: return "; --split-demands makes such an order full loads and a remainder";
    default: return "";
    }
}
