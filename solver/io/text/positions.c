#include "io/text/positions.h"

enum { LONGEST_POSITION = 120, PARTS = 3 };

/* What may follow degrees, minutes and seconds. Two apostrophes come before one, to be tried first. */
static const struct {
    const char *sign;
    int part;
} signs[] = {{"°", 0},  {"º", 0}, {"˚", 0}, {"deg", 0}, {"d", 0}, {"''", 2}, {"′′", 2}, {"’’", 2},
             {"\"", 2}, {"″", 2}, {"”", 2}, {"“", 2},   {"'", 1}, {"′", 1},  {"’", 1},  {"´", 1}};

static const char *take_hemisphere(const char *at, DsAngle *angle) {
    at += strspn(at, " ");
    char letter = g_ascii_toupper(*at);
    if (angle->hemisphere || !letter || !strchr("NSEWOL", letter))
        return at;
    angle->hemisphere = (char)(letter == 'L' ? 'E' : letter); /* leste */
    return at + 1 + strspn(at + 1, " ");
}

/* With either decimal mark, since no angle has thousands. NULL if there is no number. */
static const char *take_number(const char *at, double *value) {
    char digits[LONGEST_POSITION];
    size_t length = strspn(at, "0123456789");
    if (at[length] && strchr(".,", at[length]) && g_ascii_isdigit(at[length + 1]))
        length += 1 + strspn(at + length + 1, "0123456789");
    if (length == 0)
        return NULL;
    if (g_ascii_tolower(at[length]) == 'e' && at[length + 1] && strchr("+-", at[length + 1]))
        length += 2 + strspn(at + length + 2, "0123456789");
    g_strlcpy(digits, at, length + 1);
    *value = g_ascii_strtod(g_strdelimit(digits, ",", '.'), NULL);
    return at + length;
}

/* NULL if the sign is that of another part. */
static const char *take_sign(const char *at, int part, DsAngle *angle) {
    at += strspn(at, " ");
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
        if (g_str_has_prefix(at, signs[i].sign)) {
            angle->in_degrees = true;
            return signs[i].part == part ? at + strlen(signs[i].sign) : NULL;
        }
    return at + (*at == ':' && g_ascii_isdigit(at[1]));
}

bool ds_angle_parse(const char *text, DsAngle *angle) {
    *angle = (DsAngle){0};
    if (strnlen(text, LONGEST_POSITION) == LONGEST_POSITION)
        return false;
    const char *at = take_hemisphere(text, angle);
    bool minus = *at == '-';
    at += *at == '-' || *at == '+';
    double last = 0;
    int part = 0;
    for (double scale = 1; part < PARTS && (part == 0 || g_ascii_isdigit(*at)); part++) {
        bool after_fraction = last != floor(last);
        at = take_number(at, &last);
        if (!at || after_fraction || (part > 0 && last > 60) || !(at = take_sign(at, part, angle)))
            return false;
        at += strspn(at, " ");
        angle->value += last / scale;
        scale *= 60;
    }
    at = take_hemisphere(at, angle);
    bool negative = angle->hemisphere && strchr("SWO", angle->hemisphere);
    if (*at || (minus && angle->hemisphere && !negative) || !(angle->value <= DS_MAX_VALUE))
        return false;
    angle->in_degrees |= part > 1 || angle->hemisphere;
    if (minus || negative)
        angle->value = 0 - angle->value;
    return true;
}

/* How many ways there are to cut the text into two angles at this mark. A mark that is a letter stays on the left. */
static int count_cuts(const char *text, const char *mark, DsPair *pair) {
    int ways = 0;
    for (const char *at = text; (at = strstr(at, mark)); at++) {
        char left[LONGEST_POSITION];
        g_strlcpy(left, text, (size_t)(at - text) + 1 + g_ascii_isalpha(*mark));
        DsPair cut = *pair;
        if (at[0] == ' ' && at[1] == ' ')
            continue;
        if (ds_angle_parse(left, &cut.first) && ds_angle_parse(at + strlen(mark), &cut.second) &&
            !cut.first.hemisphere == !cut.second.hemisphere) {
            *pair = cut;
            ways++;
        }
    }
    return ways;
}

bool ds_pair_parse(const char *text, DsPair *pair) {
    static const char *const marks[] = {";", "/", "|", ", ", " ", ",", "N", "S"};
    char inside[LONGEST_POSITION];
    *pair = (DsPair){.well_known_text = g_ascii_strncasecmp(text, "point", strlen("point")) == 0};
    if (pair->well_known_text && !strchr(text, '('))
        return false;
    if (g_strlcpy(inside, text + (pair->well_known_text ? strlen("point") : 0), sizeof inside) >= sizeof inside)
        return false;
    g_strstrip(g_strdelimit(inside, "()[]\t\n", ' '));
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++) {
        int ways = count_cuts(inside, marks[i], pair);
        if (ways > 0)
            return ways == 1;
    }
    return false;
}
