#include "formats/table-header.h"

#include "formats/text.h"

enum { MOST_TITLE_ROWS = 50 };

/* A column's own heading beats a synonym, and a synonym beats a last resort. */
static const struct {
    const char *heading, *synonyms, *last_resorts;
} columns[DS_N_COLUMNS] = {
    [DS_COLUMN_TYPE] = {"type", "kind role nodetype rowtype locationtype tipo typ", "category class"},
    [DS_COLUMN_NAME] = {"name", "label nome nombre nom customername locationname sitename",
                        "id title place site location description customer"},
    [DS_COLUMN_FORCE] = {"force", "forced", ""},
    [DS_COLUMN_X] = {"x", "xcoord xcoordinate coordx coordinatex coordenadax posx xpos xposition easting", ""},
    [DS_COLUMN_Y] = {"y", "ycoord ycoordinate coordy coordinatey coordenaday posy ypos yposition northing", ""},
    [DS_COLUMN_LON] = {"lon", "longitude lng long longitud", ""},
    [DS_COLUMN_LAT] = {"lat", "latitude latitud", ""},
    [DS_COLUMN_DEMAND] = {"demand", "demands demanda demande quantity qty quantidade",
                          "load weight volume amount units peso"},
    [DS_COLUMN_CAPACITY] = {"capacity", "cap capacities capacidade capacidad capacite maxload maxcapacity", ""},
    [DS_COLUMN_FIXED_COST] =
        {"fixed_cost", "fixedcosts openingcost openingcosts opencost setupcost custofixo costofijo custodeabertura",
         "cost costs fixed custo"},
    [DS_COLUMN_ROUTE_COST] = {"route_cost",
                              "routecosts vehiclecost costperroute costpervehicle routefixedcost custoporrota", ""},
    [DS_COLUMN_MAX_VEHICLES] = {"max_vehicles", "maximumvehicles vehiclelimit maxroutes maxtrucks maxveiculos",
                                "vehicles fleet fleetsize veiculos"},
    [DS_COLUMN_COST_PER_DISTANCE] = {"cost_per_distance",
                                     "costperkm costkm distancecost costperunitdistance custoporkm custopordistancia",
                                     ""},
};

const char *ds_column_heading(DsColumn column) {
    return columns[column].heading;
}

static bool is_own_heading(const char *key, const char *heading) {
    for (; *heading; heading++)
        if (*heading != '_' && *heading != *key++)
            return false;
    return !*key;
}

static int claim_strength(const char *key, DsColumn column) {
    if (is_own_heading(key, columns[column].heading))
        return 3;
    return ds_text_key_in(key, columns[column].synonyms) ? 2 : ds_text_key_in(key, columns[column].last_resorts);
}

static DsTableHeader read_as_header(const DsCsv *csv) {
    DsTableHeader header = {
        .separator = csv->separator, .line = csv->line, .width = (int)csv->cells->len, .repeated = -1};
    int strongest[DS_N_COLUMNS] = {0};
    bool tied[DS_N_COLUMNS] = {0};
    memset(header.at, 0xff, sizeof header.at);
    for (int i = 0; i < header.width; i++) {
        g_autofree char *key = ds_text_key(ds_csv_cell(csv, i));
        for (DsColumn column = 0; g_ascii_isalpha(*key) && column < DS_N_COLUMNS; column++) {
            int strength = claim_strength(key, column);
            if (strength == 0 || strength < strongest[column])
                continue;
            tied[column] = strength == strongest[column];
            header.known += strongest[column] == 0;
            header.at[column] = tied[column] ? header.at[column] : i;
            strongest[column] = strength;
        }
    }
    for (DsColumn column = 0; column < DS_N_COLUMNS; column++)
        if (tied[column] && column != DS_COLUMN_NAME)
            header.repeated = (int)column;
    return header;
}

bool ds_table_find_header(const char *text, DsTableHeader *header) {
    *header = (DsTableHeader){0};
    for (const char *separator = ",;\t|"; *separator; separator++) {
        g_auto(DsCsv) csv = ds_csv_begin(text, *separator);
        for (int row = 0; row < MOST_TITLE_ROWS && ds_csv_next_row(&csv, NULL); row++) {
            DsTableHeader candidate = read_as_header(&csv);
            if (candidate.known > header->known)
                *header = candidate;
        }
    }
    return header->known >= 2;
}
