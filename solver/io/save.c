#include "io/save.h"

#include "io/codecs.h"
#include "io/export/routes.h"
#include "io/file.h"
#include "io/native/document.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "model/fields.h"

bool ds_format_for_path(const char *path, DsFormat *format, GError **error) {
    static const char *const extensions[DS_N_FORMATS] = {".json", ".csv", ".tsv", ".dat", ".txt", ".vrp"};
    for (*format = 0; *format < DS_N_FORMATS; (*format)++)
        if (ds_file_has_extension(path, extensions[*format]))
            return true;
    ds_fail(error, 0, _("the name must end in .json, .csv, .tsv, .dat (Prodhon), .txt (SMIO) or .vrp (VRPLIB)"));
    return ds_file_blame(error, path);
}

char *ds_instance_serialise(const DsInstance *instance, DsFormat format) {
    if (format == DS_FORMAT_NATIVE) {
        DsJsonWriter writer = ds_json_begin(2);
        ds_native_write(instance, &writer);
        return ds_json_finish(&writer);
    }
    GString *out = g_string_new(NULL);
    if (format == DS_FORMAT_PRODHON)
        ds_prodhon_write(instance, out);
    else if (format == DS_FORMAT_SMIO)
        ds_smio_write(instance, out);
    else if (format == DS_FORMAT_VRPLIB)
        ds_vrplib_write(instance, out);
    else
        ds_table_write(instance, format == DS_FORMAT_TSV ? '\t' : ',', out);
    return g_string_free(out, FALSE);
}

bool ds_instance_save(const DsInstance *instance, const char *path, bool accept_loss, GError **error) {
    DsFormat format = DS_FORMAT_NATIVE;
    if (!ds_format_for_path(path, &format, error))
        return false;
    g_autofree char *losses = accept_loss ? NULL : ds_format_losses(instance, format);
    if (losses) {
        g_set_error(error, DS_ERROR, DS_ERROR_LOSSY, _("this format would change the problem:%s"), losses);
        return ds_file_blame(error, path);
    }
    g_autofree char *text = ds_instance_serialise(instance, format);
    return ds_write_if_readable(path, text, error);
}

bool ds_write_if_readable(const char *path, const char *text, GError **error) {
    int limit = ds_file_limit_mib(text);
    if (strlen(text) <= (size_t)limit << 20)
        return ds_file_write(path, text, -1, error);
    ds_fail(error, 0, _("the file is larger than the limit of %d MiB"), limit);
    return ds_file_blame(error, path);
}

/* The benchmark formats have no place for the fields that came after this version of our JSON. */
enum { LAST_VERSION_IN_BENCHMARKS = 2 };

typedef struct {
    bool varied_cost, varied_duration, limited, forced, priced, capped;
} Depots;

static bool is_table(DsFormat format) {
    return format == DS_FORMAT_CSV || format == DS_FORMAT_TSV;
}

static bool is_bare(DsFormat format) {
    return format != DS_FORMAT_NATIVE && !is_table(format);
}

static bool keeps_distances(const DsInstance *instance, DsFormat format) {
    DsRule rule = instance->rule;
    bool unscaled = instance->cost_per_distance == 1;
    bool fits_matrix = instance->n_nodes <= DS_MAX_MATRIX_NODES;
    switch (format) {
    case DS_FORMAT_NATIVE: return true;
    case DS_FORMAT_PRODHON: return unscaled && (rule == DS_RULE_EXACT || rule == DS_RULE_HUNDREDTHS_UP);
    case DS_FORMAT_SMIO: return (unscaled && rule == DS_RULE_TENTHS) || fits_matrix;
    case DS_FORMAT_VRPLIB: return ds_vrplib_has_rule(instance) || fits_matrix;
    default: return rule == DS_RULE_EXACT || rule == DS_RULE_GREAT_CIRCLE;
    }
}

static Depots survey_depots(const DsInstance *instance) {
    Depots depots = {0};
    double demand = ds_instance_total_demand(instance);
    for (int d = 0; d < instance->n_depots; d++) {
        const DsNode *depot = &instance->nodes[d];
        depots.varied_cost |= depot->route_cost != instance->nodes[0].route_cost;
        depots.varied_duration |= depot->max_duration != instance->nodes[0].max_duration;
        depots.limited |= depot->max_vehicles < instance->n_customers;
        depots.forced |= depot->force != DS_FORCE_NONE;
        depots.priced |= depot->opening_cost > 0 || depot->route_cost > 0;
        depots.capped |= depot->capacity < demand;
    }
    return depots;
}

static void add_item(GString *list, bool applies, const char *item) {
    if (applies)
        g_string_append_printf(list, "\n- %s", item);
}

char *ds_format_losses(const DsInstance *instance, DsFormat format) {
    Depots depots = survey_depots(instance);
    bool vrplib = format == DS_FORMAT_VRPLIB;
    bool timed = ds_has_duration_limit(instance);
    bool one_fleet = instance->n_depots == 1 && instance->nodes[0].max_vehicles > 0;
    GString *list = g_string_new(NULL);
    g_autofree char *distances =
        g_strdup_printf(_("distances would change: it cannot hold the rule in force (%s, × %s)"),
                        ds_rule_description(instance->rule), ds_brief(instance->cost_per_distance).text);
    add_item(list, !keeps_distances(instance, format), distances);
    add_item(list, !keeps_distances(instance, format) && ds_has_blocked_legs(instance), _("every leg could be driven"));
    add_item(list, is_bare(format) && !vrplib && depots.varied_cost,
             _("every depot would get the first depot's vehicle cost"));
    add_item(list, vrplib && depots.priced, _("depots and vehicles would cost nothing"));
    add_item(list, vrplib && depots.capped, _("the depots' capacities would be dropped"));
    add_item(list, vrplib && instance->n_depots == 0, _("the first customer would become the depot"));
    add_item(list, depots.limited && (format == DS_FORMAT_PRODHON || (vrplib && !one_fleet)),
             _("the depots' vehicle limits would be dropped"));
    add_item(list, is_bare(format) && depots.forced, _("depots would no longer be forced open or shut"));
    add_item(list, is_bare(format) && !vrplib && timed, _("the limit on a route's duration would be dropped"));
    add_item(list, vrplib && depots.varied_duration, _("every depot would get the first depot's duration limit"));
    add_item(list, vrplib && timed && ds_driving_rate(instance) * instance->cost_per_distance != 1,
             _("durations would change: a leg would take as long as it costs"));
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS && is_bare(format); field++) {
        g_autofree char *item = g_strdup_printf(_("“%s” would be dropped"), _(ds_field_info(field)->label));
        add_item(list, ds_field_info(field)->version > LAST_VERSION_IN_BENCHMARKS && ds_field_is_used(instance, field),
                 item);
    }
    return g_string_free(list, list->len == 0);
}

char *ds_format_omissions(const DsInstance *instance, DsFormat format) {
    bool named = false;
    bool own_ids = false;
    bool odd_demands = false;
    for (int i = 0; i < instance->n_nodes; i++) {
        const DsNode *node = &instance->nodes[i];
        named |= node->name != NULL;
        own_ids |= node->id != i + 1;
        odd_demands |= !ds_is_depot(instance, i) && (node->demand == 0 || node->demand != floor(node->demand));
    }
    bool foreign = format != DS_FORMAT_NATIVE;
    GString *list = g_string_new(NULL);
    add_item(list, is_bare(format) && named, _("the names are left out"));
    add_item(list, is_bare(format) && ds_instance_has_codes(instance), _("your own ids are left out"));
    add_item(list, own_ids && foreign && format != DS_FORMAT_SMIO,
             _("depots and customers are numbered anew, so saved solutions will not fit"));
    add_item(list, is_bare(format) && ds_is_geographic(instance), _("longitude and latitude become plain x and y"));
    add_item(list, foreign && ds_has_units(instance), _("the names of the units are left out"));
    add_item(list, foreign && ds_count_assumptions(instance) > 0,
             _("the assumptions are left out; only .json holds them"));
    add_item(list, foreign && instance->roads, _("the roads are left out"));
    add_item(list, foreign && instance->laid_out,
             _("the positions are no longer marked as laid out from the distances"));
    add_item(list,
             is_bare(format) && ds_has_times(instance) && !ds_has_duration_limit(instance) &&
                 (format != DS_FORMAT_VRPLIB || ds_driving_rate(instance) != 1),
             _("service times or the speed are left out"));
    add_item(list, format == DS_FORMAT_SMIO && odd_demands,
             _("SMIO's format needs whole positive demands; the others are written as they are, and its own tools will "
               "refuse them"));
    return g_string_free(list, list->len == 0);
}

char *ds_document_omissions(const DsInstance *instance, const GPtrArray *scenarios, DsFormat format) {
    g_autofree char *of_instance = ds_format_omissions(instance, format);
    GString *list = g_string_new(of_instance);
    add_item(list, format != DS_FORMAT_NATIVE && ds_scenarios_count(scenarios) > 0,
             _("the scenarios are left out; only .json holds them"));
    return g_string_free(list, list->len == 0);
}
