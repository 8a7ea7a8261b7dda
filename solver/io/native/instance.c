#include "io/native/instance.h"

#include "io/codecs.h"
#include "io/draft.h"
#include "io/native/matrix.h"
#include "model/distance.h"

#define FORMAT "depotscope-instance"
/* An instance is written in the oldest version that holds its problem, so that older releases open what they can. */
enum { FIRST_VERSION = 1, VERSION_WITH_SCENARIOS = 3, VERSION_WITH_PACKED_ROWS = 4 };
/* In place of a scenario's matrix that the file's own instance has too. */
#define SAME_MATRIX "same"

static const char *const unit_keys[DS_N_QUANTITIES] = {
    [DS_LOAD] = "load", [DS_MONEY] = "money", [DS_TIME] = "time", [DS_LENGTH] = "length", [DS_PERIOD] = "period"};

/* The newest version that any field of the instance needs, or that any field at all does if `instance` is NULL. */
static int version_of_fields(const DsInstance *instance) {
    int version = FIRST_VERSION;
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (!instance || ds_field_is_used(instance, field))
            version = MAX(version, ds_field_info(field)->version);
    return version;
}

static bool read_choice(const DsJson *member, DsField field, double *value, GError **error) {
    const DsFieldChoice *choices = ds_field_info(field)->choices;
    g_autofree char *key = ds_text_key(member->type == DS_JSON_STRING ? member->string : "");
    for (int i = 1; choices[i].key; i++)
        if (g_str_equal(key, choices[i].key)) {
            *value = i;
            return true;
        }
    return ds_fail_choice(field, member->line, error);
}

/* `value` stays NAN if the member is absent. So a depot without a limit inherits one, and a depot with null has none.
 */
static bool read_field(const DsJson *object, DsField field, double *value, GError **error) {
    const DsFieldInfo *info = ds_field_info(field);
    const DsJson *member = ds_json_find(object, info->key);
    if (info->is_required)
        return ds_json_number(object, info->key, info->range, value, error);
    if (!member && ds_field_is_limit(field) && ds_json_has(object, info->key))
        *value = INFINITY;
    return !member || (info->choices ? read_choice(member, field, value, error)
                                     : ds_json_optional(object, info->key, info->range, value, error));
}

/* `node` is NULL for the vehicle. */
static bool read_fields(const DsJson *object, DsOwner owner, DsInstance *instance, DsNode *node, GError **error) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        double value = NAN;
        if (ds_field_is_of(field, owner) && !read_field(object, field, &value, error))
            return false;
        if (!isnan(value) && node)
            ds_node_set(node, field, value);
        else if (!isnan(value))
            ds_field_set(instance, -1, field, value);
    }
    return true;
}

static bool read_nodes(const DsJson *root, DsDraft *draft, bool depots, GError **error) {
    const DsJson *list = ds_json_require(root, depots ? "depots" : "customers", DS_JSON_ARRAY, error);
    if (!list)
        return false;
    for (int i = 0; i < list->count; i++) {
        const DsJson *item = &list->items[i];
        DsNode *node = ds_draft_add(draft, depots, item->line, error);
        double id = draft->depots->len + draft->customers->len;
        if (!node || !ds_json_optional(item, "id", DS_WHOLE, &id, error) ||
            !read_fields(item, depots ? DS_OF_DEPOT : DS_OF_CUSTOMER, NULL, node, error))
            return false;
        node->id = (int)id;
        ds_node_set_name(node, ds_json_text(item, "name"));
        ds_node_set_code(node, ds_json_text(item, "own_id"));
    }
    return true;
}

static bool read_matrix(const DsJson *root, DsDraft *draft, GError **error) {
    const DsJson *rows = ds_json_require(root, "matrix", DS_JSON_ARRAY, error);
    if (!rows || !ds_check_limits(draft->customers->len, draft->depots->len, true, rows->line, error))
        return false;
    int size = (int)(draft->customers->len + draft->depots->len);
    draft->instance->matrix = ds_native_matrix_read(root, "matrix", size, error);
    return draft->instance->matrix;
}

static bool share_matrix(const DsJson *root, const DsInstance *whole, DsDraft *draft) {
    if (!whole || !whole->matrix || g_strcmp0(ds_json_text(root, "matrix"), SAME_MATRIX) != 0 ||
        (guint)whole->n_nodes != draft->customers->len + draft->depots->len)
        return false;
    draft->instance->matrix = g_atomic_rc_box_acquire(whole->matrix);
    return true;
}

static bool read_rule(const DsJson *root, const DsInstance *whole, DsDraft *draft, GError **error) {
    const DsJson *name = ds_json_require(root, "distance", DS_JSON_STRING, error);
    if (!name)
        return false;
    for (DsRule rule = 0; rule < DS_N_RULES; rule++)
        if (g_ascii_strcasecmp(name->string, ds_rule_key(rule)) == 0) {
            draft->instance->rule = rule;
            return rule != DS_RULE_MATRIX || share_matrix(root, whole, draft) || read_matrix(root, draft, error);
        }
    return ds_fail(error, name->line, _("the distance rule “%.40s” is unknown"), name->string);
}

/* A unit of time under "length" says that the matrix holds travel times. The file's speed is then only the ratio of
 * the two units of time, for older releases. */
static void read_units(const DsJson *root, DsInstance *instance) {
    const DsJson *units = ds_json_find(root, "units");
    for (DsQuantity quantity = DS_LOAD; quantity < DS_N_QUANTITIES; quantity++) {
        const DsUnit *unit = ds_unit_with_symbol(ds_json_text(units, unit_keys[quantity]));
        instance->units.of[quantity] = unit && unit->quantity == quantity ? unit : NULL;
    }
    const DsUnit *of_matrix = ds_unit_with_symbol(ds_json_text(units, unit_keys[DS_LENGTH]));
    if (of_matrix && of_matrix->quantity == DS_TIME && instance->matrix)
        ds_instance_price_by_time(instance, of_matrix);
}

static DsField field_named(const char *name) {
    for (DsField field = DS_FIRST_FIELD; name && field < DS_N_FIELDS; field++)
        if (g_ascii_strcasecmp(name, ds_field_info(field)->name) == 0)
            return field;
    return DS_NO_FIELD;
}

static bool read_assumptions(const DsJson *root, DsInstance *instance, GError **error) {
    if (!ds_json_find(root, "assumptions"))
        return true;
    const DsJson *list = ds_json_require(root, "assumptions", DS_JSON_ARRAY, error);
    instance->diagnostics = ds_diagnostics_new();
    for (int i = 0; list && i < list->count; i++) {
        const DsJson *item = &list->items[i];
        const DsJson *text = ds_json_require(item, "text", DS_JSON_STRING, error);
        DsDiagnostic about = {DS_ASSUMPTION, .source = (char *)ds_json_text(item, "source"),
                              .field = field_named(ds_json_text(item, "field")), .value = INFINITY};
        if (!text || !ds_json_optional(item, "value", DS_SIGNED, &about.value, error))
            return false;
        ds_diagnose(instance->diagnostics, about, "%s", text->string);
    }
    return list;
}

DsInstance *ds_native_part_from_json(const DsJson *root, const DsInstance *whole, GError **error) {
    g_auto(DsDraft) draft = ds_draft_begin();
    DsInstance *instance = draft.instance;
    double vrplib_depot = 0;
    instance->name = g_strdup(ds_json_text(root, "name"));
    instance->note = g_strdup(ds_json_text(root, "note"));
    instance->vehicle_name = g_strdup(ds_json_text(root, "vehicle_name"));
    instance->edited = ds_json_is_true(root, "edited");
    instance->laid_out = ds_json_is_true(root, "laid_out");
    instance->on_globe = ds_json_is_true(root, "on_globe") && ds_json_find(root, "matrix");
    bool ok = ds_json_check_format(root, FORMAT, MAX(VERSION_WITH_PACKED_ROWS, version_of_fields(NULL)), error) &&
              read_fields(root, DS_OF_VEHICLE, instance, NULL, error) && read_assumptions(root, instance, error) &&
              ds_json_optional(root, "temperature", DS_POSITIVE, &instance->temperature, error) &&
              ds_json_optional(root, "vrplib_depot", DS_WHOLE, &vrplib_depot, error) &&
              read_nodes(root, &draft, true, error) && read_nodes(root, &draft, false, error) &&
              read_rule(root, whole, &draft, error);
    g_autoptr(DsInstance) read = ok ? ds_draft_finish(&draft, true, error) : NULL;
    const DsJson *roads = ds_json_find(root, "roads");
    if (!read || (roads && !ds_roads_from_json(roads, read, error)))
        return NULL;
    read_units(root, read);
    read->vrplib_depot = (int)vrplib_depot;
    return g_steal_pointer(&read);
}

DsInstance *ds_native_from_json(const DsJson *root, GError **error) {
    return ds_native_part_from_json(root, NULL, error);
}

/* As ds_text_key gives them, between spaces. */
static char *known_keys(DsOwner owner, const char *others) {
    GString *keys = g_string_new(others);
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        g_autofree char *key = ds_text_key(ds_field_info(field)->key);
        if (ds_field_is_of(field, owner))
            g_string_append_printf(keys, " %s", key);
    }
    return g_string_free(keys, FALSE);
}

void ds_native_remark_on_unused(const DsJson *root, const DsReadOptions *options) {
    g_autofree char *of_root = known_keys(
        DS_OF_VEHICLE, "version temperature vrplibdepot depots customers matrix roads scenarios assumptions");
    g_autofree char *of_depot = known_keys(DS_OF_DEPOT, "id");
    g_autofree char *of_customer = known_keys(DS_OF_CUSTOMER, "id");
    ds_json_remark_on_unused(root, of_root, of_depot, of_customer, options);
}

/* `node` is -1 for the vehicle. `is_used` is by field. */
static void write_fields(const DsInstance *instance, int node, const bool *is_used, DsJsonWriter *writer) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        const DsFieldInfo *info = ds_field_info(field);
        if (!is_used[field] || !ds_field_is_of(field, ds_owner_of(instance, node)))
            continue;
        double value = field == DS_FIELD_SPEED ? ds_driving_rate(instance) : ds_field_get(instance, node, field);
        if (info->is_int && value == info->standard)
            continue;
        if (info->choices)
            ds_json_put_text(writer, info->key, info->choices[(int)value].key);
        else
            ds_json_put_number(writer, info->key, value);
    }
}

static void write_nodes(const DsInstance *instance, bool depots, const bool *is_used, DsJsonWriter *writer) {
    ds_json_open(writer, depots ? "depots" : "customers", '[');
    for (int i = depots ? 0 : instance->n_depots; i < (depots ? instance->n_depots : instance->n_nodes); i++) {
        const DsNode *node = &instance->nodes[i];
        ds_json_open(writer, NULL, '{');
        ds_json_put_number(writer, "id", node->id);
        if (node->name)
            ds_json_put_text(writer, "name", node->name);
        if (node->code)
            ds_json_put_text(writer, "own_id", node->code);
        write_fields(instance, i, is_used, writer);
        ds_json_close(writer, '}');
    }
    ds_json_close(writer, ']');
}

void ds_units_write(const DsInstance *instance, DsJsonWriter *writer) {
    if (!ds_has_units(instance))
        return;
    ds_json_open(writer, "units", '{');
    for (DsQuantity quantity = DS_LOAD; quantity < DS_N_QUANTITIES; quantity++) {
        const DsUnit *unit = quantity == DS_LENGTH ? ds_leg_unit(instance) : instance->units.of[quantity];
        if (unit && (quantity != DS_LENGTH || instance->rule != DS_RULE_GREAT_CIRCLE))
            ds_json_put_text(writer, unit_keys[quantity], unit->symbol);
    }
    ds_json_close(writer, '}');
}

static void write_assumptions(const DsInstance *instance, DsJsonWriter *writer) {
    int count = 0;
    for (guint i = 0; instance->diagnostics && i < instance->diagnostics->len; i++) {
        const DsDiagnostic *diagnostic = instance->diagnostics->pdata[i];
        if (diagnostic->kind != DS_ASSUMPTION || !ds_diagnostic_holds(diagnostic, instance))
            continue;
        if (count++ == 0)
            ds_json_open(writer, "assumptions", '[');
        ds_json_open(writer, NULL, '{');
        ds_json_put_text(writer, "text", diagnostic->text);
        if (diagnostic->source)
            ds_json_put_text(writer, "source", diagnostic->source);
        if (diagnostic->field) {
            g_autofree char *name = g_ascii_strdown(ds_field_info(diagnostic->field)->name, -1);
            ds_json_put_text(writer, "field", name);
            ds_json_put_number(writer, "value", diagnostic->value);
        }
        ds_json_close(writer, '}');
    }
    if (count > 0)
        ds_json_close(writer, ']');
}

/* Older releases read only lists of numbers, so rows are packed only if the file would be too large for them anyway. */
static bool needs_packing(const DsInstance *instance, const DsJsonWriter *writer) {
    enum { BYTES_A_NODE = 200 };
    return writer->always_packs || (double)writer->out->len + (double)BYTES_A_NODE * instance->n_nodes +
                                           ds_native_matrix_text_size(instance->matrix, instance->n_nodes) >
                                       (double)(DS_MAX_FILE_MIB << 20);
}

static bool has_same_matrix(const DsInstance *instance, const DsInstance *whole) {
    return whole && whole->matrix && instance->matrix && whole->n_nodes == instance->n_nodes &&
           memcmp(whole->matrix, instance->matrix, sizeof(double) * whole->n_nodes * whole->n_nodes) == 0;
}

void ds_native_write_part(const DsInstance *instance, const DsInstance *whole, bool has_scenarios,
                          DsJsonWriter *writer) {
    bool is_used[DS_N_FIELDS];
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        is_used[field] = ds_field_is_used(instance, field);
    bool shares_matrix = has_same_matrix(instance, whole);
    bool packs = instance->matrix && !shares_matrix && needs_packing(instance, writer);
    int version = packs ? VERSION_WITH_PACKED_ROWS : has_scenarios ? VERSION_WITH_SCENARIOS : FIRST_VERSION;
    ds_json_put_format(writer, FORMAT, MAX(version, version_of_fields(instance)));
    ds_json_put_text(writer, "name", instance->name);
    if (instance->note)
        ds_json_put_text(writer, "note", instance->note);
    ds_units_write(instance, writer);
    write_assumptions(instance, writer);
    if (instance->edited)
        ds_json_put_boolean(writer, "edited", true);
    if (instance->temperature > 0)
        ds_json_put_number(writer, "temperature", instance->temperature);
    if (instance->vehicle_name)
        ds_json_put_text(writer, "vehicle_name", instance->vehicle_name);
    write_fields(instance, -1, is_used, writer);
    ds_json_put_text(writer, "distance", ds_rule_key(instance->rule));
    if (instance->laid_out)
        ds_json_put_boolean(writer, "laid_out", true);
    if (instance->on_globe)
        ds_json_put_boolean(writer, "on_globe", true);
    if (instance->vrplib_depot > 0)
        ds_json_put_number(writer, "vrplib_depot", instance->vrplib_depot);
    write_nodes(instance, true, is_used, writer);
    write_nodes(instance, false, is_used, writer);
    if (shares_matrix)
        ds_json_put_text(writer, "matrix", SAME_MATRIX);
    else if (instance->matrix)
        ds_native_matrix_write(instance->matrix, instance->n_nodes, packs, "matrix", writer);
    if (instance->roads)
        ds_roads_write(instance, writer);
}

void ds_native_write(const DsInstance *instance, DsJsonWriter *writer) {
    ds_native_write_part(instance, NULL, false, writer);
}
