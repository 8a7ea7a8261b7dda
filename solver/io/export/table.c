/* Writes a table with a row for the vehicle, and one for each depot and customer. */
#include "io/codecs.h"
#include "io/headings/roles.h"
#include "io/text/csv.h"

enum { HEADER = -2, VEHICLE = -1 };

/* The field that a column holds in that row, or DS_NO_FIELD. Each of the vehicle's has one column. */
static DsField field_in(const DsInstance *instance, int row, DsRole role) {
    DsField field = role == DS_ROLE_LON ? DS_FIELD_X : role == DS_ROLE_LAT ? DS_FIELD_Y : ds_role_field(role);
    if (row == VEHICLE && role != DS_ROLE_ROUTE_COST)
        field = ds_role_vehicle_field(role);
    return ds_field_is_of(field, ds_owner_of(instance, row)) ? field : DS_NO_FIELD;
}

static void write_figure(const DsInstance *instance, int row, DsField field, char end, GString *out) {
    const DsFieldInfo *info = ds_field_info(field);
    double value = field ? ds_field_get(instance, row, field) : NAN;
    if (info->inherits && value == ds_field_get(instance, VEHICLE, info->in_vehicle_row))
        value = NAN;
    if (info->choices)
        ds_csv_put_text(out, info->choices[(int)value].key, end);
    else if (info->inherits && isinf(value))
        ds_csv_put_text(out, "unlimited", end); /* an empty cell would mean the vehicle's limit */
    else
        ds_csv_put_number(out, value, end);
}

static void write_cell(const DsInstance *instance, int row, DsRole role, char end, GString *out) {
    if (row == HEADER)
        ds_csv_put_text(out, ds_role_heading(role), end);
    else if (role == DS_ROLE_TYPE)
        ds_csv_put_text(out, row == VEHICLE ? "vehicle" : ds_is_depot(instance, row) ? "depot" : "customer", end);
    else if (role == DS_ROLE_NAME)
        ds_csv_put_text(out, row == VEHICLE ? instance->vehicle_name : instance->nodes[row].name, end);
    else if (role == DS_ROLE_ID)
        ds_csv_put_text(out, row == VEHICLE ? NULL : instance->nodes[row].code, end);
    else
        write_figure(instance, row, field_in(instance, row, role), end, out);
}

/* Programs may count on the order of the columns: those of a plain instance, then each topic's, then the ids. */
static int choose_columns(const DsInstance *instance, DsRole *roles) {
    bool geographic = ds_is_geographic(instance);
    int count = 0;
    roles[count++] = DS_ROLE_TYPE;
    roles[count++] = DS_ROLE_NAME;
    roles[count++] = geographic ? DS_ROLE_LON : DS_ROLE_X;
    roles[count++] = geographic ? DS_ROLE_LAT : DS_ROLE_Y;
    for (DsFieldTopic topic = 0; topic < DS_N_FIELD_TOPICS; topic++)
        for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
            const DsFieldInfo *info = ds_field_info(field);
            if (info->topic == topic && info->heading && !ds_field_is_position(field) &&
                field != DS_FIELD_VEHICLE_CAPACITY && ds_field_is_used(instance, field))
                roles[count++] = ds_field_role(field);
        }
    if (ds_instance_has_codes(instance))
        roles[count++] = DS_ROLE_ID;
    return count;
}

void ds_table_write(const DsInstance *instance, char separator, GString *out) {
    DsRole roles[DS_N_ROLES];
    int count = choose_columns(instance, roles);
    for (int row = HEADER; row < instance->n_nodes; row++) {
        for (int i = 0; i < count; i++)
            write_cell(instance, row, roles[i], separator, out);
        out->str[out->len - 1] = '\n';
    }
    ds_csv_mark_encoding(out);
}
