/* Maps are made with whole numbers alone, so that they are the same on every machine. A code that has been handed out
 * must keep its map: a new kind of map needs new first letters. */
#include "model/random.h"
#include "teach/challenge/challenge.h"

/* There are no vowels, so a code spells no word. The check character needs the number of symbols to be prime. */
static const char alphabet[] = "0123456789BCDFGHJKLMNPQRSTVWXYZ";

enum { BASE = sizeof alphabet - 1, CODE_LENGTH = sizeof(DsChallengeCode) - 1 };
enum {
    WIDTH = 120,
    HEIGHT = 90,
    DEPOT_MARGIN = 12,
    DEPOT_SPACING = 34,
    DEPOT_CLEARANCE = 13, /* from customers, for its label */
    TRIES_BEFORE_CROWDING = 50,
    LEAST_DEMAND = 2,
    MOST_DEMAND = 9,
    ROUTE_COST = 15,
    TEMPERATURE = 25
};

static const struct {
    char letter;
    int customers, depots, vehicle_capacity, spacing;
} sizes[DS_CHALLENGE_SIZES] = {{'S', 8, 3, 20, 16}, {'M', 12, 3, 25, 13}, {'L', 16, 4, 25, 11}, {'X', 30, 5, 35, 9}};

static int value_of(char symbol) {
    const char *found = symbol ? strchr(alphabet, symbol) : NULL;
    return found ? (int)(found - alphabet) : -1;
}

DsChallengeCode ds_challenge_code(DsChallengeId id) {
    DsChallengeCode code = {{sizes[id.size].letter, alphabet[id.number / BASE / BASE],
                             alphabet[id.number / BASE % BASE], alphabet[id.number % BASE]}};
    int sum = 0;
    for (int i = 0; i < CODE_LENGTH - 1; i++)
        sum += (i + 1) * value_of(code.text[i]);
    code.text[CODE_LENGTH - 1] = alphabet[sum % BASE];
    return code;
}

bool ds_challenge_parse_code(const char *text, DsChallengeId *id, GError **error) {
    g_autoptr(GString) code = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        char symbol = g_ascii_toupper(*at);
        if (!g_ascii_isspace(symbol) && symbol != '-')
            g_string_append_c(code, symbol == 'O' ? '0' : symbol == 'I' ? '1' : symbol);
    }
    if (g_utf8_strlen(code->str, -1) != CODE_LENGTH)
        return ds_fail(error, 0, _("A code has five letters and digits, such as %s."),
                       ds_challenge_code((DsChallengeId){1, DS_CHALLENGES_OF_A_SIZE / 4}).text);
    int number = 0;
    for (int i = 1; i < CODE_LENGTH - 1; i++)
        number = number * BASE + MAX(0, value_of(code->str[i]));
    for (int size = 0; size < DS_CHALLENGE_SIZES; size++) {
        *id = (DsChallengeId){size, number};
        if (g_str_equal(ds_challenge_code(*id).text, code->str))
            return true;
    }
    return ds_fail(error, 0, "%s", _("No map has this code. Look for a mistyped character."));
}

static int between(DsRandom *random, int low, int high) {
    return low + ds_random_below(random, high - low + 1);
}

static bool has_room(const DsInstance *map, int node, int spacing, int crowding) {
    for (int other = 0; other < node; other++) {
        int dx = (int)(map->nodes[node].x - map->nodes[other].x);
        int dy = (int)(map->nodes[node].y - map->nodes[other].y);
        int least = ds_is_depot(map, node)    ? DEPOT_SPACING
                    : ds_is_depot(map, other) ? MAX(DEPOT_CLEARANCE, spacing)
                                              : spacing;
        if (dx * dx + dy * dy < (least - crowding) * (least - crowding))
            return false;
    }
    return true;
}

/* Places a node away from the earlier ones, so that each is easy to click. */
static void place(DsInstance *map, int node, int spacing, DsRandom *random) {
    int margin = ds_is_depot(map, node) ? DEPOT_MARGIN : 0;
    int tries = 0;
    do {
        map->nodes[node].x = between(random, margin, WIDTH - margin);
        map->nodes[node].y = between(random, margin, HEIGHT - margin);
    } while (!has_room(map, node, spacing, tries++ / TRIES_BEFORE_CROWDING));
}

/* Some depots can serve everyone alone and some cannot, and the larger cost more, so the choice is a real one. Any
 * three together have room to spare. */
static void equip_depot(DsNode *depot, int total_demand, int vehicle_capacity, DsRandom *random) {
    int percent = between(random, 50, 110);
    int capacity = MAX(vehicle_capacity, (total_demand * percent / 100 + 4) / 5 * 5);
    int opening_cost = (percent / 2 + total_demand / 5 + between(random, 0, 30)) / 5 * 5;
    depot->capacity = capacity;
    depot->opening_cost = opening_cost;
    depot->route_cost = ROUTE_COST;
}

DsInstance *ds_challenge_map(DsChallengeId id) {
    DsRandom random = ds_random_seeded((uint64_t)id.size * DS_CHALLENGES_OF_A_SIZE + (uint64_t)id.number);
    DsInstance *map = ds_instance_new();
    ds_instance_allocate(map, sizes[id.size].depots, sizes[id.size].customers);
    map->name = g_strconcat("challenge-", ds_challenge_code(id).text, NULL);
    map->rule = DS_RULE_ROUNDED;
    map->vehicle_capacity = sizes[id.size].vehicle_capacity;
    map->route_cost = ROUTE_COST;
    map->temperature = TEMPERATURE;
    for (int node = 0; node < map->n_nodes; node++)
        place(map, node, sizes[id.size].spacing, &random);
    for (int c = map->n_depots; c < map->n_nodes; c++)
        map->nodes[c].demand = between(&random, LEAST_DEMAND, MOST_DEMAND);
    for (int d = 0; d < map->n_depots; d++)
        equip_depot(&map->nodes[d], (int)ds_instance_total_demand(map), sizes[id.size].vehicle_capacity, &random);
    return map;
}
