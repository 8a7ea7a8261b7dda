#include "io/headings/roles.h"

#include "io/headings/vocabulary.h"
#include "io/text/measures.h"
#include "io/text/text.h"

/* The roles that are no field's. */
static const struct {
    const char *heading, *label;
} roles[DS_N_ROLES] = {
    [DS_ROLE_TYPE] = {"type", N_("Type of row")},
    [DS_ROLE_NAME] = {"name", N_("Name")},
    [DS_ROLE_ID] = {"id", N_("Id")},
    [DS_ROLE_LON] = {"lon", N_("Longitude")},
    [DS_ROLE_LAT] = {"lat", N_("Latitude")},
    [DS_ROLE_POSITION] = {"position", N_("Position")},
    [DS_ROLE_X_Y] = {"x_y", "x, y"},
    [DS_ROLE_LAT_LON] = {"lat_lon", N_("Latitude, longitude")},
    [DS_ROLE_LON_LAT] = {"lon_lat", N_("Longitude, latitude")},
    [DS_ROLE_FROM] = {"from", N_("From")},
    [DS_ROLE_TO] = {"to", N_("To")},
    [DS_ROLE_DISTANCE] = {"distance", N_("Distance")},
};

#define W DS_MEANS
#define HOW_MANY (W(COUNT) | W(NUMBER))
#define WHOSE (W(DEPOT) | W(CUSTOMER) | W(PLACE))
#define A_VEHICLE (W(VEHICLE) | W(FLEET))
#define AMOUNT (W(WEEKDAY) | W(LOAD) | W(QUANTITY) | W(PER) | W(PERIOD) | W(SCALE) | HOW_MANY)
#define A_COST (W(FIXED) | W(PER) | W(PERIOD) | W(SCALE))
#define A_COORDINATE (WHOSE | W(POSITION) | W(DISTANCE) | W(PER))
#define AN_END (WHOSE | W(ID) | W(NAME) | HOW_MANY)

/* The first rule that fits counts. A heading fits if it has all of `all`, one of `any`, and otherwise only fillers and
 * words of `may`. Where `may` has UNKNOWN, an unknown word makes the claim loose. */
static const struct {
    DsRole role;
    DsStrength strength;
    DsMeaning all, any, may;
} rules[] = {
    {DS_ROLE_LAT_LON, DS_CLAIM_KNOWN, W(LAT) | W(LON), 0, A_COORDINATE},
    {DS_ROLE_X_Y, DS_CLAIM_KNOWN, W(X) | W(Y), 0, A_COORDINATE},
    {DS_ROLE_LAT, DS_CLAIM_KNOWN, W(LAT), 0, A_COORDINATE | W(X) | W(Y) | HOW_MANY | W(UNKNOWN)},
    {DS_ROLE_LON, DS_CLAIM_KNOWN, W(LON), 0, WHOSE | W(POSITION) | W(PER) | W(X) | W(Y) | W(UNKNOWN)},
    {DS_ROLE_X, DS_CLAIM_KNOWN, W(X), 0, A_COORDINATE},
    {DS_ROLE_Y, DS_CLAIM_KNOWN, W(Y), 0, A_COORDINATE},
    {DS_ROLE_POSITION, DS_CLAIM_KNOWN, W(POSITION), 0, WHOSE | W(UNKNOWN)},

    {DS_ROLE_CAPACITY, DS_CLAIM_KNOWN, W(CAPACITY) | W(DEPOT), A_VEHICLE, AMOUNT | W(MAX)},
    {DS_ROLE_VEHICLE_CAPACITY, DS_CLAIM_KNOWN, W(CAPACITY), A_VEHICLE, AMOUNT | W(MAX) | W(UNKNOWN)},
    {DS_ROLE_VEHICLE_CAPACITY, DS_CLAIM_KNOWN, W(MAX) | W(LOAD), A_VEHICLE, AMOUNT},
    {DS_ROLE_CAPACITY, DS_CLAIM_KNOWN, W(CAPACITY), 0, AMOUNT | W(MAX) | W(DEPOT) | W(PLACE) | W(UNKNOWN)},
    {DS_ROLE_CAPACITY, DS_CLAIM_KNOWN, W(MAX), W(LOAD) | W(QUANTITY), AMOUNT | W(DEPOT)},
    {DS_ROLE_DEMAND, DS_CLAIM_KNOWN, W(DEMAND), 0, AMOUNT | W(CUSTOMER) | W(PLACE) | W(UNKNOWN)},
    {DS_ROLE_MAX_VEHICLES, DS_CLAIM_KNOWN, W(QUANTITY), A_VEHICLE, W(MAX)},
    {DS_ROLE_DEMAND, DS_CLAIM_KNOWN, W(QUANTITY), 0, AMOUNT | W(CUSTOMER) | W(UNKNOWN)},
    {DS_ROLE_DEMAND, DS_CLAIM_GUESS, W(LOAD), 0, AMOUNT | W(CUSTOMER)},

    {DS_ROLE_COST_PER_DISTANCE, DS_CLAIM_KNOWN, W(COST) | W(DISTANCE), 0, A_VEHICLE | W(PER) | W(UNKNOWN)},
    {DS_ROLE_COST_PER_DISTANCE, DS_CLAIM_KNOWN, W(COST) | W(DISTANCE), 0, W(PER) | W(LOAD) | W(SCALE)},
    {DS_ROLE_OPENING_COST, DS_CLAIM_KNOWN, W(COST) | W(DEPOT), A_VEHICLE, A_COST},
    {DS_ROLE_ROUTE_COST, DS_CLAIM_KNOWN, W(COST), A_VEHICLE | W(ROUTE), A_COST | W(DEPOT)},
    {DS_ROLE_OPENING_COST, DS_CLAIM_KNOWN, W(COST), W(FIXED) | W(OPENING),
     A_COST | W(DEPOT) | W(PLACE) | W(TO) | W(UNKNOWN)},
    {DS_ROLE_OPENING_COST, DS_CLAIM_KNOWN, W(COST), W(DEPOT) | W(PLACE), A_COST},
    {DS_ROLE_OPENING_COST, DS_CLAIM_GUESS, W(COST) | W(PERIOD), 0, A_COST},
    {DS_ROLE_OPENING_COST, DS_CLAIM_GUESS, 0, W(COST) | W(FIXED), W(SCALE)},

    {DS_ROLE_SPEED, DS_CLAIM_KNOWN, W(SPEED), 0, A_VEHICLE | W(DISTANCE) | W(PER) | W(TIME) | W(SHIFT) | W(UNKNOWN)},
    {DS_ROLE_SERVICE_TIME, DS_CLAIM_KNOWN, W(SERVICE) | W(TIME), 0, WHOSE | W(PER) | W(UNKNOWN)},
    {DS_ROLE_SERVICE_TIME, DS_CLAIM_GUESS, W(SERVICE), 0, 0},
    {DS_ROLE_MAX_DURATION, DS_CLAIM_KNOWN, W(MAX), W(TIME) | W(SHIFT),
     A_VEHICLE | W(ROUTE) | W(DEPOT) | W(PER) | W(PERIOD)},
    {DS_ROLE_MAX_DURATION, DS_CLAIM_GUESS, W(SHIFT), W(TIME) | W(DISTANCE) | W(PERIOD), W(PER)},
    {DS_ROLE_MAX_VEHICLES, DS_CLAIM_KNOWN, W(MAX), A_VEHICLE | W(ROUTE), HOW_MANY | W(DEPOT) | W(PER)},
    {DS_ROLE_MAX_VEHICLES, DS_CLAIM_GUESS, W(FLEET), 0, HOW_MANY | W(DEPOT) | W(PER)},

    {DS_ROLE_FROM, DS_CLAIM_KNOWN, W(FROM), 0, AN_END},
    {DS_ROLE_TO, DS_CLAIM_KNOWN, W(TO), 0, AN_END},
    {DS_ROLE_DISTANCE, DS_CLAIM_KNOWN, W(DISTANCE), 0, W(ROUTE) | W(SHIFT) | W(UNKNOWN)},

    {DS_ROLE_TYPE, DS_CLAIM_KNOWN, W(TYPE), 0, W(DEPOT) | W(PLACE)},
    {DS_ROLE_TYPE, DS_CLAIM_KNOWN, W(IS) | W(DEPOT), 0, 0},
    {DS_ROLE_TYPE, DS_CLAIM_GUESS, W(CLASS), 0, W(DEPOT) | W(PLACE)},
    {DS_ROLE_FORCE, DS_CLAIM_KNOWN, W(FORCE), 0, 0},
    {DS_ROLE_ID, DS_CLAIM_KNOWN, 0, W(ID) | W(NUMBER), WHOSE},
    {DS_ROLE_NAME, DS_CLAIM_KNOWN, W(NAME), 0, WHOSE | W(VEHICLE)},
    {DS_ROLE_NAME, DS_CLAIM_GUESS, 0, WHOSE | W(VEHICLE), 0},
};

const char *ds_role_heading(DsRole role) {
    return ds_role_field(role) ? ds_role_info(role)->heading : roles[role].heading;
}

const char *ds_role_label(DsRole role) {
    if (role == DS_ROLE_X || role == DS_ROLE_Y)
        return ds_role_heading(role);
    return _(ds_role_field(role) ? ds_role_info(role)->label : roles[role].label);
}

static DsClaim claim_by_rules(DsMeaning meaning) {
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
static bool is_other_measure(const char *heading, DsRole role) {
    const DsUnit *load = ds_unit_in(heading, DS_LOAD);
    if (ds_role_is_figure(role) && strchr(heading, '%'))
        return true;
    if (role == DS_ROLE_COST_PER_DISTANCE)
        return load && load != ds_unit_named("unit");
    if (role != DS_ROLE_OPENING_COST && role != DS_ROLE_ROUTE_COST)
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

static bool changes_nothing(const char *word) {
    return ds_is_unit_word(word) || ds_text_key_in(word, "a be") ||
           !(ds_meaning_of(word) & ~(W(FILLER) | W(COST) | W(IS) | W(TO) | A_COST | WHOSE));
}

/* As "Jahresmiete" ends with "miete". */
static bool is_compound_of(const char *word, const char *end) {
    g_autofree char *start = g_str_has_suffix(word, end) ? g_strndup(word, strlen(word) - strlen(end)) : NULL;
    return start && strlen(start) > 3 && changes_nothing(start);
}

static bool is_in_phrase(const char *word, const char *phrase) {
    return ds_text_key_in(word, phrase) || is_compound_of(word, phrase);
}

/* Whether the heading has every word of the phrase, and otherwise only words that change nothing. */
static bool is_phrase(char **words, const char *phrase) {
    int found = 0;
    int wanted = 1;
    for (const char *at = phrase; *at; at++)
        wanted += *at == ' ';
    for (char **word = words; *word; word++)
        found += is_in_phrase(*word, phrase);
    /* Looking up the other words takes far longer, so it comes last. */
    for (char **word = words; *word && found >= wanted; word++)
        if (!is_in_phrase(*word, phrase) && !changes_nothing(*word))
            return false;
    return found >= wanted;
}

/* `phrases` are between bars, and may be NULL. */
static bool is_among_phrases(char **words, const char *phrases) {
    g_auto(GStrv) list = g_strsplit(phrases ? phrases : "", "|", -1);
    for (char **phrase = list; *phrase; phrase++)
        if (is_phrase(words, *phrase))
            return true;
    return false;
}

int ds_choice_by_flag(DsField field, const char *heading, bool is_yes) {
    const DsFieldChoice *choices = ds_field_info(field)->choices;
    g_auto(GStrv) words = ds_text_words(heading);
    for (int value = 0; choices[value].key; value++) {
        if (is_among_phrases(words, choices[value].if_yes))
            return is_yes ? value : 0;
        if (is_among_phrases(words, choices[value].if_no))
            return is_yes ? 0 : value;
    }
    return is_yes;
}

/* By the field's own heading or its synonyms, which is how a field that has no rule above is recognised. */
static DsClaim claim_by_field_table(const char *heading, const char *key) {
    g_auto(GStrv) words = ds_text_words(heading);
    for (DsField field = DS_FIRST_FIELD; field < DS_N_FIELDS; field++) {
        const DsFieldInfo *info = ds_field_info(field);
        if (info->heading && is_own_heading(key, info->heading))
            return (DsClaim){ds_field_role(field), DS_CLAIM_OWN};
        bool is_listed = is_among_phrases(words, info->synonyms);
        for (const DsFieldChoice *choice = info->choices; choice && choice->key; choice++)
            is_listed |= is_among_phrases(words, choice->if_yes) || is_among_phrases(words, choice->if_no);
        if (is_listed)
            return (DsClaim){ds_field_role(field), DS_CLAIM_SYNONYM};
    }
    return (DsClaim){0};
}

DsClaim ds_heading_claim(const char *heading) {
    if (!*heading || (heading[strspn(heading, "0123456789.,+- ")] == '\0'))
        return (DsClaim){0};
    size_t bracket = 1 + strcspn(heading + 1, "([");
    g_autofree char *before = g_strndup(heading, bracket);
    DsMeaning outside = ds_meaning_of(before);
    /* Brackets may decide, as in "Cost (per km)", but what is unknown in them is only a note. */
    DsClaim claim = claim_by_rules(outside | (ds_meaning_of(heading + bracket) & ~W(UNKNOWN)));
    if (claim.strength == DS_CLAIM_NONE && (outside & ~W(FILLER)) != W(COST))
        claim = claim_by_rules(outside);
    g_autofree char *key = ds_text_key(heading);
    if (claim.strength < DS_CLAIM_KNOWN) {
        DsClaim listed = claim_by_field_table(heading, key);
        claim = listed.strength > claim.strength ? listed : claim;
    }
    if (is_other_measure(heading, claim.role))
        return (DsClaim){0};
    if (claim.role == DS_ROLE_LAT_LON && longitude_comes_first(heading))
        claim.role = DS_ROLE_LON_LAT;
    if (g_str_equal(key, "de")) /* "of" among other words, but "from" by itself */
        return (DsClaim){DS_ROLE_FROM, DS_CLAIM_KNOWN};
    if (claim.strength != DS_CLAIM_NONE && is_own_heading(key, ds_role_heading(claim.role)))
        claim.strength = DS_CLAIM_OWN;
    return claim;
}

DsRole ds_choice_role(const char *choice) {
    g_autofree char *name = g_utf8_make_valid(choice, (gssize)strcspn(choice, "="));
    DsClaim claim = ds_heading_claim(name);
    return strchr(choice, '=') && claim.strength >= DS_CLAIM_SYNONYM ? claim.role : DS_N_ROLES;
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

DsFlag ds_flag_in(const char *text) {
    g_autofree char *word = ds_text_fold(text);
    g_autofree char *key = g_ascii_isdigit(*word) ? g_strdup(word) : ds_text_key(word);
    if (ds_text_key_in(key, "1 1.0 x y yes true sim si oui ja verdadeiro verdadero vrai wahr"))
        return DS_FLAG_YES;
    return ds_text_key_in(key, "0 0.0 n no false nao non nein falso faux falsch") ? DS_FLAG_NO : DS_FLAG_NEITHER;
}

DsRowType ds_row_type_flagged(const char *text) {
    DsFlag flag = *text ? ds_flag_in(text) : DS_FLAG_NO;
    return flag == DS_FLAG_YES ? DS_ROW_DEPOT : flag == DS_FLAG_NO ? DS_ROW_CUSTOMER : DS_ROW_UNKNOWN;
}
