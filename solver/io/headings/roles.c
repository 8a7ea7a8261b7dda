#include "io/headings/roles.h"

#include "io/headings/vocabulary.h"
#include "io/text/text.h"

static const struct {
    const char *heading;
    DsQuantity quantity;
} roles[DS_N_COLUMNS] = {
    [DS_COLUMN_TYPE] = {"type"},
    [DS_COLUMN_NAME] = {"name"},
    [DS_COLUMN_ID] = {"id"},
    [DS_COLUMN_FORCE] = {"force"},
    [DS_COLUMN_X] = {"x", DS_LENGTH},
    [DS_COLUMN_Y] = {"y", DS_LENGTH},
    [DS_COLUMN_LON] = {"lon"},
    [DS_COLUMN_LAT] = {"lat"},
    [DS_COLUMN_POSITION] = {"position"},
    [DS_COLUMN_X_Y] = {"x_y"},
    [DS_COLUMN_LAT_LON] = {"lat_lon"},
    [DS_COLUMN_LON_LAT] = {"lon_lat"},
    [DS_COLUMN_DEMAND] = {"demand", DS_LOAD},
    [DS_COLUMN_SERVICE_TIME] = {"service_time", DS_TIME},
    [DS_COLUMN_CAPACITY] = {"capacity", DS_LOAD},
    [DS_COLUMN_FIXED_COST] = {"fixed_cost", DS_MONEY},
    [DS_COLUMN_ROUTE_COST] = {"route_cost", DS_MONEY},
    [DS_COLUMN_MAX_VEHICLES] = {"max_vehicles"},
    [DS_COLUMN_MAX_DURATION] = {"max_duration", DS_TIME},
    [DS_COLUMN_VEHICLE_CAPACITY] = {"vehicle_capacity", DS_LOAD},
    [DS_COLUMN_COST_PER_DISTANCE] = {"cost_per_distance", DS_LENGTH},
    [DS_COLUMN_SPEED] = {"speed", DS_SPEED},
    [DS_COLUMN_FROM] = {"from"},
    [DS_COLUMN_TO] = {"to"},
    [DS_COLUMN_DISTANCE] = {"distance", DS_LENGTH},
};

#define W DS_MEANS
#define HOW_MANY (W(COUNT) | W(NUMBER))
#define WHOSE (W(DEPOT) | W(CUSTOMER) | W(PLACE))
#define A_VEHICLE (W(VEHICLE) | W(FLEET))
#define AMOUNT (W(LOAD) | W(QUANTITY) | W(PER) | W(PERIOD) | W(SCALE) | HOW_MANY)
#define A_COST (W(FIXED) | W(PER) | W(PERIOD) | W(SCALE))
#define A_COORDINATE (WHOSE | W(POSITION) | W(DISTANCE) | W(PER))
#define AN_END (WHOSE | W(ID) | W(NAME) | HOW_MANY)

/* The first rule that fits counts. A heading fits if it has all of `all`, one of `any`, and otherwise only fillers and
 * words of `may`. Where `may` has UNKNOWN, an unknown word makes the claim loose. */
static const struct {
    DsColumn role;
    DsStrength strength;
    DsMeaning all, any, may;
} rules[] = {
    {DS_COLUMN_LAT_LON, DS_CLAIM_KNOWN, W(LAT) | W(LON), 0, A_COORDINATE},
    {DS_COLUMN_X_Y, DS_CLAIM_KNOWN, W(X) | W(Y), 0, A_COORDINATE},
    {DS_COLUMN_LAT, DS_CLAIM_KNOWN, W(LAT), 0, A_COORDINATE | W(X) | W(Y) | HOW_MANY | W(UNKNOWN)},
    {DS_COLUMN_LON, DS_CLAIM_KNOWN, W(LON), 0, WHOSE | W(POSITION) | W(PER) | W(X) | W(Y) | W(UNKNOWN)},
    {DS_COLUMN_X, DS_CLAIM_KNOWN, W(X), 0, A_COORDINATE},
    {DS_COLUMN_Y, DS_CLAIM_KNOWN, W(Y), 0, A_COORDINATE},
    {DS_COLUMN_POSITION, DS_CLAIM_KNOWN, W(POSITION), 0, WHOSE | W(UNKNOWN)},

    {DS_COLUMN_CAPACITY, DS_CLAIM_KNOWN, W(CAPACITY) | W(DEPOT), A_VEHICLE, AMOUNT | W(MAX)},
    {DS_COLUMN_VEHICLE_CAPACITY, DS_CLAIM_KNOWN, W(CAPACITY), A_VEHICLE, AMOUNT | W(MAX) | W(UNKNOWN)},
    {DS_COLUMN_VEHICLE_CAPACITY, DS_CLAIM_KNOWN, W(MAX) | W(LOAD), A_VEHICLE, AMOUNT},
    {DS_COLUMN_CAPACITY, DS_CLAIM_KNOWN, W(CAPACITY), 0, AMOUNT | W(MAX) | W(DEPOT) | W(PLACE) | W(UNKNOWN)},
    {DS_COLUMN_CAPACITY, DS_CLAIM_KNOWN, W(MAX), W(LOAD) | W(QUANTITY), AMOUNT | W(DEPOT)},
    {DS_COLUMN_DEMAND, DS_CLAIM_KNOWN, W(DEMAND), 0, AMOUNT | W(CUSTOMER) | W(PLACE) | W(UNKNOWN)},
    {DS_COLUMN_MAX_VEHICLES, DS_CLAIM_KNOWN, W(QUANTITY), A_VEHICLE, W(MAX)},
    {DS_COLUMN_DEMAND, DS_CLAIM_KNOWN, W(QUANTITY), 0, AMOUNT | W(CUSTOMER) | W(UNKNOWN)},
    {DS_COLUMN_DEMAND, DS_CLAIM_GUESS, W(LOAD), 0, AMOUNT | W(CUSTOMER)},

    {DS_COLUMN_COST_PER_DISTANCE, DS_CLAIM_KNOWN, W(COST) | W(DISTANCE), 0, A_VEHICLE | W(PER) | W(UNKNOWN)},
    {DS_COLUMN_COST_PER_DISTANCE, DS_CLAIM_KNOWN, W(COST) | W(DISTANCE), 0, W(PER) | W(LOAD) | W(SCALE)},
    {DS_COLUMN_FIXED_COST, DS_CLAIM_KNOWN, W(COST) | W(DEPOT), A_VEHICLE, A_COST},
    {DS_COLUMN_ROUTE_COST, DS_CLAIM_KNOWN, W(COST), A_VEHICLE | W(ROUTE), A_COST | W(DEPOT)},
    {DS_COLUMN_FIXED_COST, DS_CLAIM_KNOWN, W(COST), W(FIXED) | W(OPENING),
     A_COST | W(DEPOT) | W(PLACE) | W(TO) | W(UNKNOWN)},
    {DS_COLUMN_FIXED_COST, DS_CLAIM_KNOWN, W(COST), W(DEPOT) | W(PLACE), A_COST},
    {DS_COLUMN_FIXED_COST, DS_CLAIM_GUESS, W(COST) | W(PERIOD), 0, A_COST},
    {DS_COLUMN_FIXED_COST, DS_CLAIM_GUESS, 0, W(COST) | W(FIXED), W(SCALE)},

    {DS_COLUMN_SPEED, DS_CLAIM_KNOWN, W(SPEED), 0, A_VEHICLE | W(DISTANCE) | W(PER) | W(TIME) | W(SHIFT) | W(UNKNOWN)},
    {DS_COLUMN_SERVICE_TIME, DS_CLAIM_KNOWN, W(SERVICE) | W(TIME), 0, WHOSE | W(PER) | W(UNKNOWN)},
    {DS_COLUMN_SERVICE_TIME, DS_CLAIM_GUESS, W(SERVICE), 0, 0},
    {DS_COLUMN_MAX_DURATION, DS_CLAIM_KNOWN, W(MAX), W(TIME) | W(SHIFT),
     A_VEHICLE | W(ROUTE) | W(DEPOT) | W(PER) | W(PERIOD)},
    {DS_COLUMN_MAX_DURATION, DS_CLAIM_GUESS, W(SHIFT), W(TIME) | W(DISTANCE) | W(PERIOD), W(PER)},
    {DS_COLUMN_MAX_VEHICLES, DS_CLAIM_KNOWN, W(MAX), A_VEHICLE | W(ROUTE), HOW_MANY | W(DEPOT) | W(PER)},
    {DS_COLUMN_MAX_VEHICLES, DS_CLAIM_GUESS, W(FLEET), 0, HOW_MANY | W(DEPOT) | W(PER)},

    {DS_COLUMN_FROM, DS_CLAIM_KNOWN, W(FROM), 0, AN_END},
    {DS_COLUMN_TO, DS_CLAIM_KNOWN, W(TO), 0, AN_END},
    {DS_COLUMN_DISTANCE, DS_CLAIM_KNOWN, W(DISTANCE), 0, W(ROUTE) | W(SHIFT) | W(UNKNOWN)},

    {DS_COLUMN_TYPE, DS_CLAIM_KNOWN, W(TYPE), 0, W(DEPOT) | W(PLACE)},
    {DS_COLUMN_TYPE, DS_CLAIM_KNOWN, W(IS) | W(DEPOT), 0, 0},
    {DS_COLUMN_TYPE, DS_CLAIM_GUESS, W(CLASS), 0, W(DEPOT) | W(PLACE)},
    {DS_COLUMN_FORCE, DS_CLAIM_KNOWN, W(FORCE), 0, 0},
    {DS_COLUMN_ID, DS_CLAIM_KNOWN, 0, W(ID) | W(NUMBER), WHOSE},
    {DS_COLUMN_NAME, DS_CLAIM_KNOWN, W(NAME), 0, WHOSE | W(VEHICLE)},
    {DS_COLUMN_NAME, DS_CLAIM_GUESS, 0, WHOSE | W(VEHICLE), 0},
};

const char *ds_column_heading(DsColumn role) {
    return roles[role].heading;
}

DsQuantity ds_column_quantity(DsColumn role) {
    return roles[role].quantity;
}

static DsClaim claim_of(DsMeaning meaning) {
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        DsMeaning allowed = rules[i].all | rules[i].any | rules[i].may | W(FILLER);
        if ((meaning & rules[i].all) == rules[i].all && (!rules[i].any || meaning & rules[i].any) &&
            !(meaning & ~allowed))
            return (DsClaim){rules[i].role, meaning & W(UNKNOWN) ? DS_CLAIM_LOOSE : rules[i].strength};
    }
    return (DsClaim){0};
}

static bool longitude_comes_first(const char *heading) {
    g_auto(GStrv) words = ds_text_words(heading);
    for (char **word = words; *word; word++) {
        DsMeaning meaning = ds_meaning_of(*word);
        if (meaning & (W(LAT) | W(LON)))
            return meaning & W(LAT) ? g_str_has_prefix(*word, "lo") || g_str_has_prefix(*word, "ln") : true;
    }
    return false;
}

/* A cost per tonne or per square metre, or a share in per cent, is not what it sounds like. */
static bool is_other_measure(const char *heading, DsColumn role) {
    const DsUnit *load = ds_unit_in(heading, DS_LOAD);
    if (ds_column_is_figure(role) && strchr(heading, '%'))
        return true;
    if (role == DS_COLUMN_COST_PER_DISTANCE)
        return load && load != ds_unit_named("unit");
    if (role != DS_COLUMN_FIXED_COST && role != DS_COLUMN_ROUTE_COST)
        return false;
    g_auto(GStrv) words = ds_text_words(heading);
    for (char **word = words; *word && word[1]; word++)
        if (ds_meaning_of(*word) == W(PER) &&
            !(ds_meaning_of(word[1]) & (W(PERIOD) | WHOSE | A_VEHICLE | W(ROUTE) | W(OPENING) | W(SHIFT))) &&
            !g_str_equal(word[1], "a"))
            return true;
    return false;
}

static bool is_own_heading(const char *key, const char *heading) {
    for (; *heading; heading++)
        if (*heading != '_' && *heading != *key++)
            return false;
    return !*key;
}

DsClaim ds_heading_claim(const char *heading) {
    if (!*heading || (heading[strspn(heading, "0123456789.,+- ")] == '\0'))
        return (DsClaim){0};
    size_t bracket = 1 + strcspn(heading + 1, "([");
    g_autofree char *before = g_strndup(heading, bracket);
    DsMeaning outside = ds_meaning_of(before);
    /* Brackets may decide, as in "Cost (per km)", but what is unknown in them is only a note. */
    DsClaim claim = claim_of(outside | (ds_meaning_of(heading + bracket) & ~W(UNKNOWN)));
    if (claim.strength == DS_CLAIM_NONE && (outside & ~W(FILLER)) != W(COST))
        claim = claim_of(outside);
    if (is_other_measure(heading, claim.role))
        return (DsClaim){0};
    if (claim.role == DS_COLUMN_LAT_LON && longitude_comes_first(heading))
        claim.role = DS_COLUMN_LON_LAT;
    g_autofree char *key = ds_text_key(heading);
    if (g_str_equal(key, "de")) /* "of" among other words, but "from" by itself */
        return (DsClaim){DS_COLUMN_FROM, DS_CLAIM_KNOWN};
    if (claim.strength != DS_CLAIM_NONE && is_own_heading(key, roles[claim.role].heading))
        claim.strength = DS_CLAIM_OWN;
    return claim;
}

DsRowType ds_row_type_named(const char *text) {
    DsMeaning meaning = ds_meaning_of(text);
    bool depot = meaning & DS_MEANS(DEPOT) || meaning == DS_MEANS(FROM);
    bool customer = meaning & (DS_MEANS(CUSTOMER) | DS_MEANS(DEMAND)) || meaning == DS_MEANS(TO);
    bool vehicle = meaning & (DS_MEANS(VEHICLE) | DS_MEANS(FLEET));
    if (*text && !text[1]) {
        depot = g_ascii_tolower(*text) == 'd';
        customer = g_ascii_tolower(*text) == 'c';
        vehicle = g_ascii_tolower(*text) == 'v';
    }
    if (depot + customer + vehicle != 1)
        return DS_ROW_UNKNOWN;
    return depot ? DS_ROW_DEPOT : customer ? DS_ROW_CUSTOMER : DS_ROW_VEHICLE;
}

DsRowType ds_row_type_flagged(const char *text) {
    g_autofree char *word = ds_text_fold(text);
    g_autofree char *key = g_ascii_isdigit(*word) ? g_strdup(word) : ds_text_key(word);
    if (ds_text_key_in(key, "1 1.0 x y yes true sim si oui ja verdadeiro verdadero vrai wahr"))
        return DS_ROW_DEPOT;
    bool denied = !*text || ds_text_key_in(key, "0 0.0 n no false nao non nein falso faux falsch");
    return denied ? DS_ROW_CUSTOMER : DS_ROW_UNKNOWN;
}
