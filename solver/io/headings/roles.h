/* The roles that a column can have, and which of them a heading claims. */
#pragma once

#include "model/fields.h"

typedef enum {
    DS_ROLE_TYPE,
    DS_ROLE_NAME,
    DS_ROLE_ID,
    DS_ROLE_LON,
    DS_ROLE_LAT,
    /* Both coordinates in one cell. The first stands for whichever of the others the cells show. */
    DS_ROLE_POSITION,
    DS_ROLE_X_Y,
    DS_ROLE_LAT_LON,
    DS_ROLE_LON_LAT,
/* One for each field, beginning with DS_ROLE_X and DS_ROLE_Y. */
#define DS_PLACE_FIELD(name, ...) DS_ROLE_##name,
#define DS_VEHICLE_FIELD(name, ...) DS_ROLE_##name,
#include "model/field-table.h"
    /* A list of legs. */
    DS_ROLE_FROM,
    DS_ROLE_TO,
    DS_ROLE_DISTANCE,
    DS_N_ROLES, /* also stands for no role */
    DS_FIRST_POSITION_ROLE = DS_ROLE_LON,
    DS_LAST_POSITION_ROLE = DS_ROLE_Y
} DsRole;

/* A stronger claim beats a weaker, and equal claims are ambiguous. */
typedef enum {
    DS_CLAIM_NONE,
    DS_CLAIM_SUGGESTED, /* by the look of the cells alone, so the user has to confirm it */
    DS_CLAIM_GUESS,     /* "Weight" for the demand */
    DS_CLAIM_LOOSE,     /* "Demand forecast Q3": the right word among unknown ones */
    DS_CLAIM_SYNONYM,   /* "Rent" for the opening cost, from the table of fields */
    DS_CLAIM_KNOWN,     /* "Total demand (kg)" */
    DS_CLAIM_OWN,       /* "demand" */
    DS_CLAIM_CHOSEN,    /* by the user, or fixed by the format */
} DsStrength;

typedef struct {
    DsRole role;
    DsStrength strength;
} DsClaim;

/* The role that a heading claims by its words. ds_table_map then checks the claim against the cells. */
DsClaim ds_heading_claim(const char *heading);
/* The role in a choice like "demand=Pallets", or DS_N_ROLES. */
DsRole ds_choice_role(const char *choice);

/* The role's own heading, which is also its name for --column. NULL for a field that has no column. */
const char *ds_role_heading(DsRole role);
/* For people, translated. */
const char *ds_role_label(DsRole role);

/* DS_NO_FIELD for a role that is no field's. */
static inline DsField ds_role_field(DsRole role) {
    return role >= DS_ROLE_X && role < DS_ROLE_FROM ? (DsField)(role - DS_ROLE_X + DS_FIELD_X) : DS_NO_FIELD;
}

static inline DsRole ds_field_role(DsField field) {
    return (DsRole)(field - DS_FIELD_X + DS_ROLE_X);
}

/* For a role that is no field's, all members are 0. */
static inline const DsFieldInfo *ds_role_info(DsRole role) {
    return ds_field_info(ds_role_field(role));
}

static inline DsQuantity ds_role_quantity(DsRole role) {
    return role == DS_ROLE_DISTANCE ? DS_LENGTH : ds_role_info(role)->quantity;
}

static inline bool ds_role_is_position(DsRole role) {
    return role >= DS_FIRST_POSITION_ROLE && role <= DS_LAST_POSITION_ROLE;
}

/* A number that is no coordinate. */
static inline bool ds_role_is_figure(DsRole role) {
    return role == DS_ROLE_DISTANCE ||
           (ds_role_field(role) && !ds_role_is_position(role) && !ds_role_info(role)->choices);
}

static inline bool ds_role_is_of_legs(DsRole role) {
    return role >= DS_ROLE_FROM && role < DS_N_ROLES;
}

/* The field that the role gives in a vehicle's row, or DS_NO_FIELD. */
static inline DsField ds_role_vehicle_field(DsRole role) {
    return ds_role_info(role)->owners == DS_OF_VEHICLE ? ds_role_field(role) : ds_role_info(role)->in_vehicle_row;
}

typedef enum { DS_FLAG_NEITHER, DS_FLAG_YES, DS_FLAG_NO } DsFlag;

/* Whether a cell says yes or no. */
DsFlag ds_flag_in(const char *text);
/* The choice that a yes or a no makes under a heading like "must open". Under any other, a yes makes the first. */
int ds_choice_by_flag(DsField field, const char *heading, bool is_yes);

/* What the words in a type column, a name or a sheet's name say that a row is. */

typedef enum { DS_ROW_UNKNOWN, DS_ROW_CUSTOMER, DS_ROW_DEPOT, DS_ROW_VEHICLE } DsRowType;

DsRowType ds_row_type_named(const char *text);
/* For a column like "is_depot": yes is a depot, and no or empty is a customer. */
DsRowType ds_row_type_flagged(const char *text);
