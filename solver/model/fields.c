#include "model/fields.h"

#include "model/wording.h"

enum { FINGERPRINT_DIGITS = 12, LAST_VERSION_ALWAYS_HASHED = 2 };

static const DsFieldChoice forces[] = {
    [DS_FORCE_NONE] = {"", N_("The solver's choice"), ""},
    [DS_FORCE_OPEN] = {"open", N_("Forced open"), "open aberto abierto ouvert offen",
                       "must open|must use|must keep|must stay open|force open|forced open|always open|keep "
                       "open|mandatory|obrigatorio|obligatorio|obligatoire|pflicht"},
    [DS_FORCE_SHUT] =
        {"shut", N_("Forced shut"), "shut closed fechado cerrado ferme geschlossen",
         "must close|must shut|force closed|forced closed|force shut|forced shut|cannot "
         "open|closed|excluded|exclude|forbidden|disabled|unavailable|not available|not allowed|do not use|cannot "
         "use|banned",
         "can open|may open|can opened|can use|allowed|eligible|enabled|active|available|include|included"},
    {0}};

#define ROW(field, holder, type, member, ...)                                                                          \
    [DS_FIELD_##field] = {.name = #field,                                                                              \
                          .key = #member,                                                                              \
                          .offset = offsetof(holder, member),                                                          \
                          .is_int = sizeof(type) == sizeof(int),                                                       \
                          __VA_ARGS__},
#define DS_PLACE_FIELD(field, ...) ROW(field, DsNode, __VA_ARGS__)
#define DS_VEHICLE_FIELD(field, ...) ROW(field, DsInstance, __VA_ARGS__, .owners = DS_OF_VEHICLE)
static const DsFieldInfo fields[DS_N_FIELDS] = {
#include "model/field-table.h"
};

const DsFieldInfo *ds_field_info(DsField field) {
    return &fields[field];
}

static double load(gconstpointer holder, DsField field) {
    if (!fields[field].is_int)
        return G_STRUCT_MEMBER(double, holder, fields[field].offset);
    int value = G_STRUCT_MEMBER(int, holder, fields[field].offset);
    return value == DS_NO_VEHICLE_LIMIT ? INFINITY : (double)value;
}

static void store(gpointer holder, DsField field, double value) {
    if (fields[field].is_int)
        G_STRUCT_MEMBER(int, holder, fields[field].offset) =
            value < DS_NO_VEHICLE_LIMIT ? (int)value : DS_NO_VEHICLE_LIMIT;
    else
        G_STRUCT_MEMBER(double, holder, fields[field].offset) = value;
}

double ds_node_get(const DsNode *node, DsField field) {
    return load(node, field);
}

void ds_node_set(DsNode *node, DsField field, double value) {
    store(node, field, value);
}

double ds_field_get(const DsInstance *instance, int node, DsField field) {
    return ds_field_is_of(field, DS_OF_VEHICLE) ? load(instance, field) : load(&instance->nodes[node], field);
}

void ds_field_set(DsInstance *instance, int node, DsField field, double value) {
    store(ds_field_is_of(field, DS_OF_VEHICLE) ? (gpointer)instance : (gpointer)&instance->nodes[node], field, value);
}

DsNode ds_node_blank(void) {
    DsNode node = {0};
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (ds_field_is_of(field, DS_OF_PLACES))
            store(&node, field, fields[field].standard);
    return node;
}

void ds_node_inherit(DsNode *node, const DsInstance *instance, bool only_missing) {
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
        if (fields[field].inherits && (!only_missing || isnan(load(node, field))))
            store(node, field, load(instance, fields[field].in_vehicle_row));
}

bool ds_field_is_inherited(DsField field) {
    for (DsField heir = DS_FIRST_FIELD; heir < DS_N_FIELDS; heir++)
        if (fields[heir].inherits && fields[heir].in_vehicle_row == field)
            return true;
    return false;
}

/* The nodes that have a field are those from `first` up to `end`. The vehicle counts as node -1. */
typedef struct {
    int first, end;
} Owners;

static Owners owners_of(const DsInstance *instance, DsField field) {
    if (ds_field_is_of(field, DS_OF_VEHICLE))
        return (Owners){-1, 0};
    return (Owners){ds_field_is_of(field, DS_OF_DEPOT) ? 0 : instance->n_depots,
                    ds_field_is_of(field, DS_OF_CUSTOMER) ? instance->n_nodes : instance->n_depots};
}

bool ds_field_has_value(const DsInstance *instance, DsField field, double value) {
    Owners owners = owners_of(instance, field);
    for (int node = owners.first; node < owners.end; node++)
        if (ds_field_get(instance, node, field) == value)
            return true;
    return false;
}

static bool differs_from_default(const DsInstance *instance, DsField field) {
    Owners owners = owners_of(instance, field);
    for (int node = owners.first; node < owners.end; node++)
        if (ds_field_get(instance, node, field) != fields[field].standard)
            return true;
    return false;
}

bool ds_field_is_used(const DsInstance *instance, DsField field) {
    DsFieldTopic topic = fields[field].topic;
    if (topic == DS_TOPIC_BASIC || (topic == DS_TOPIC_TIMES && instance->travel_times))
        return true;
    /* The vehicle's fields come last, and are the quickest to look at. */
    for (DsField other = DS_N_FIELDS - 1; other >= DS_FIRST_FIELD; other--)
        if ((topic == DS_TOPIC_OWN ? other == field : fields[other].topic == topic) &&
            differs_from_default(instance, other))
            return true;
    return false;
}

DsFigure ds_field_figure(const DsInstance *instance, DsField field, double value) {
    DsFigure figure = {value, ds_instance_unit(instance, fields[field].quantity),
                       ds_instance_unit(instance, fields[field].per)};
    if (fields[field].per == DS_LENGTH)
        figure.per = ds_leg_unit(instance);
    if (fields[field].per == DS_TIME && figure.unit && figure.per)
        figure.per = ds_unit_named("h");
    return figure;
}

/* What the stored value is multiplied by to give the one that people see. */
static double shown_factor(const DsInstance *instance, DsField field) {
    if (fields[field].per != DS_TIME)
        return 1;
    return ds_convert(1, ds_field_figure(instance, field, 1).per, ds_instance_unit(instance, DS_TIME));
}

double ds_field_read(const DsInstance *instance, int node, DsField field) {
    return ds_field_get(instance, node, field) * shown_factor(instance, field);
}

void ds_field_write(DsInstance *instance, int node, DsField field, double value) {
    if (field == DS_FIELD_X && ds_is_geographic(instance))
        value = remainder(value, 360);
    if (field == DS_FIELD_Y && ds_is_geographic(instance))
        value = CLAMP(value, -90, 90);
    value /= shown_factor(instance, field);
    for (DsField heir = DS_FIRST_FIELD; heir < DS_N_FIELDS; heir++) {
        Owners owners = owners_of(instance, heir);
        for (int i = owners.first; fields[heir].inherits && fields[heir].in_vehicle_row == field && i < owners.end; i++)
            if (ds_field_get(instance, i, heir) == load(instance, field))
                ds_field_set(instance, i, heir, value);
    }
    ds_field_set(instance, node, field, value);
}

DsDigits ds_field_unit(const DsInstance *instance, DsField field) {
    DsFigure figure = ds_field_figure(instance, field, 1);
    DsDigits unit = {""};
    if (!figure.unit || ds_field_is_position(field) || (ds_field_is_rate(field) && !figure.per))
        return unit;
    if (figure.per)
        g_snprintf(unit.text, sizeof unit.text, "%s/%s", _(figure.unit->symbol), _(figure.per->symbol));
    else
        g_strlcpy(unit.text, _(figure.unit->symbol), sizeof unit.text);
    return unit;
}

char *ds_field_label(const DsInstance *instance, DsField field) {
    DsDigits unit = ds_field_unit(instance, field);
    if (field == DS_FIELD_SPEED && !*unit.text)
        return g_strdup(_("Speed, per unit of time"));
    if (field != DS_FIELD_COST_PER_DISTANCE || !ds_leg_unit(instance))
        return ds_label_with_unit(_(fields[field].label), unit.text);
    g_autofree char *label = g_strdup_printf(_("Cost per %s"), _(ds_leg_unit(instance)->symbol));
    return ds_label_with_unit(label, ds_unit_symbol(instance, DS_MONEY));
}

static DsDigits number_text(const DsInstance *instance, DsField field, double value) {
    const DsFieldInfo *info = &fields[field];
    if (info->quantity == DS_TIME)
        return ds_time_text(instance, value);
    if (info->quantity != DS_MONEY || ds_field_is_rate(field))
        return ds_quantity_text(value, ds_field_unit(instance, field).text);
    DsDigits cost = ds_cost_text(instance, value);
    return info->per == DS_PERIOD ? ds_per_period(instance, cost) : cost;
}

DsDigits ds_field_text(const DsInstance *instance, int node, DsField field) {
    double value = ds_field_read(instance, node, field);
    if (isfinite(value) && !fields[field].choices)
        return number_text(instance, field, value);
    DsDigits words;
    g_strlcpy(words.text, isinf(value) ? _("no limit") : _(fields[field].choices[(int)value].label), sizeof words.text);
    return words;
}

bool ds_fail_choice(DsField field, int line, GError **error) {
    g_autoptr(GString) keys = g_string_new(NULL);
    for (const DsFieldChoice *choice = fields[field].choices + 1; choice->key; choice++) {
        g_string_append(keys, keys->len == 0 ? "" : choice[1].key ? ", " : _(" or "));
        g_string_append_printf(keys, _("“%.60s”"), choice->key);
    }
    return ds_fail(error, line, _("%s must be %s"), fields[field].key, keys->str);
}

static void hash_numbers(GChecksum *checksum, const double *numbers, size_t count) {
    g_checksum_update(checksum, (const guchar *)numbers, (gssize)(count * sizeof *numbers));
}

static void hash_field(GChecksum *checksum, const DsInstance *instance, int node, DsField field) {
    double value = ds_field_get(instance, node, field);
    hash_numbers(checksum, &(double){fields[field].is_int && isinf(value) ? DS_NO_VEHICLE_LIMIT : value}, 1);
}

/* Saved sweeps hold fingerprints. So the oldest fields keep their layout, and a newer one counts only once it is used.
 */
char *ds_instance_fingerprint(const DsInstance *instance) {
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    const double whole[] = {instance->n_depots,        instance->n_customers, instance->vehicle_capacity,
                            ds_driving_rate(instance), instance->rule,        instance->cost_per_distance,
                            instance->on_globe,        instance->temperature};
    hash_numbers(checksum, whole, G_N_ELEMENTS(whole));
    for (int node = 0; node < instance->n_nodes; node++) {
        hash_numbers(checksum, &(double){instance->nodes[node].id}, 1);
        for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++)
            if (ds_field_is_of(field, ds_owner_of(instance, node)) &&
                fields[field].version <= LAST_VERSION_ALWAYS_HASHED)
                hash_field(checksum, instance, node, field);
    }
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        if (fields[field].version <= LAST_VERSION_ALWAYS_HASHED || !differs_from_default(instance, field))
            continue;
        g_checksum_update(checksum, (const guchar *)fields[field].name, -1);
        Owners owners = owners_of(instance, field);
        for (int node = owners.first; node < owners.end; node++)
            hash_field(checksum, instance, node, field);
    }
    size_t cells = (size_t)instance->n_nodes * instance->n_nodes;
    if (instance->matrix)
        hash_numbers(checksum, instance->matrix, cells);
    if (instance->travel_times && !instance->priced_time)
        hash_numbers(checksum, instance->travel_times, cells);
    return g_strdup_printf("i%.*s", FINGERPRINT_DIGITS, g_checksum_get_string(checksum));
}
