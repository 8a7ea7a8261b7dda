/* The roles that a column can have, and which of them a heading claims. */
#pragma once

#include "io/text/measures.h"
#include "model/base.h"

typedef enum {
    DS_COLUMN_TYPE,
    DS_COLUMN_NAME,
    DS_COLUMN_ID,
    DS_COLUMN_FORCE,
    DS_COLUMN_X,
    DS_COLUMN_Y,
    DS_COLUMN_LON,
    DS_COLUMN_LAT,
    /* Both coordinates in one cell. The first stands for whichever of the others the cells show. */
    DS_COLUMN_POSITION,
    DS_COLUMN_X_Y,
    DS_COLUMN_LAT_LON,
    DS_COLUMN_LON_LAT,
    DS_COLUMN_DEMAND,
    DS_COLUMN_SERVICE_TIME,
    DS_COLUMN_CAPACITY,
    DS_COLUMN_FIXED_COST,
    DS_COLUMN_ROUTE_COST,
    DS_COLUMN_MAX_VEHICLES,
    DS_COLUMN_MAX_DURATION,
    DS_COLUMN_VEHICLE_CAPACITY,
    DS_COLUMN_COST_PER_DISTANCE,
    DS_COLUMN_SPEED,
    /* A list of legs. */
    DS_COLUMN_FROM,
    DS_COLUMN_TO,
    DS_COLUMN_DISTANCE,
    DS_N_COLUMNS
} DsColumn;

/* A stronger claim beats a weaker, and equal claims are ambiguous. */
typedef enum {
    DS_CLAIM_NONE,
    DS_CLAIM_GUESS,  /* "Weight" for the demand */
    DS_CLAIM_LOOSE,  /* "Demand forecast Q3": the right word among unknown ones */
    DS_CLAIM_KNOWN,  /* "Total demand (kg)" */
    DS_CLAIM_OWN,    /* "demand" */
    DS_CLAIM_CHOSEN, /* by the user, or fixed by the format */
} DsStrength;

typedef struct {
    DsColumn role;
    DsStrength strength;
} DsClaim;

/* The role's own heading, which is also its name for --column. */
const char *ds_column_heading(DsColumn role);
/* What its unit is a unit of; for the cost per distance, the length. */
DsQuantity ds_column_quantity(DsColumn role);
DsClaim ds_heading_claim(const char *heading);

static inline bool ds_column_is_position(DsColumn role) {
    return role >= DS_COLUMN_X && role <= DS_COLUMN_LON_LAT;
}

static inline bool ds_column_is_figure(DsColumn role) {
    return (role >= DS_COLUMN_DEMAND && role <= DS_COLUMN_SPEED) || role == DS_COLUMN_DISTANCE;
}

/* What the words in a type column, a name or a sheet's name say that a row is. */

typedef enum { DS_ROW_UNKNOWN, DS_ROW_CUSTOMER, DS_ROW_DEPOT, DS_ROW_VEHICLE } DsRowType;

DsRowType ds_row_type_named(const char *text);
/* For a column like "is_depot": yes is a depot, and no or empty is a customer. */
DsRowType ds_row_type_flagged(const char *text);
