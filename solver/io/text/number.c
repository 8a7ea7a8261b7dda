#include "io/text/number.h"

#include "io/text/text.h"

enum { LONGEST_NUMBER = 80, AMBIGUOUS = '?' };

static const char *skip_currency(const char *text) {
    static const char *const signs[] = {"R$", "US$", "$", "€", "£", "¥"};
    if (!*text || g_ascii_isdigit(*text)) /* as nearly all of a matrix's millions of cells are */
        return text;
    text += strspn(text, " ");
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
        if (g_str_has_prefix(text, signs[i]))
            text += strlen(signs[i]);
    return text + strspn(text, " ");
}

/* The decimal mark that a number implies by itself: '.', ',', AMBIGUOUS, or 0 if it has neither. */
static char implied_mark(const char *text) {
    const char *digits = skip_currency(text);
    digits += *digits == '-' || *digits == '+';
    const char *point = strrchr(digits, '.'), *comma = strrchr(digits, ',');
    if (point && comma)
        return point > comma ? '.' : ',';
    const char *mark = point ? point : comma;
    if (!mark)
        return 0;
    if (strchr(digits, *mark) != mark)
        return point ? ',' : '.';
    bool could_group = mark > digits && mark - digits <= 3 && *digits != '0' && strspn(mark + 1, "0123456789") == 3 &&
                       g_ascii_tolower(mark[4]) != 'e';
    return (char)(could_group ? AMBIGUOUS : *mark);
}

static size_t separator_length(const char *at, char mark) {
    if (g_str_has_prefix(at, "’"))
        return strlen("’");
    return *at && *at != mark && strchr(".,' ", *at);
}

static bool parse_with_mark(const char *text, char mark, double *value) {
    if (strnlen(text, LONGEST_NUMBER) == LONGEST_NUMBER)
        return false;
    char plain[LONGEST_NUMBER + 1];
    size_t length = 0;
    const char *at = skip_currency(text);
    if (*at == '-' || *at == '+')
        plain[length++] = *at++;
    for (size_t run = 0;; at++, run++) {
        size_t gap = separator_length(at, mark);
        if (gap && run > 0 && run <= 3 && strspn(at + gap, "0123456789") == 3) {
            at += gap;
            run = 0;
        }
        if (!g_ascii_isdigit(*at))
            break;
        plain[length++] = *at;
    }
    if (*at == mark) {
        plain[length++] = '.';
        at++;
    }
    while (*at && strchr("0123456789eE+-", *at))
        plain[length++] = *at++;
    plain[length] = '\0';
    char *end = NULL;
    *value = g_ascii_strtod(plain, &end);
    if (g_str_has_prefix(at, "°"))
        at += strlen("°");
    return length > 0 && !*end && !*skip_currency(at);
}

bool ds_looks_numeric(const char *text) {
    double value = 0;
    return parse_with_mark(text, '.', &value) || parse_with_mark(text, ',', &value);
}

void ds_numerals_observe(DsNumerals *numerals, const char *text) {
    char mark = implied_mark(text);
    if (mark == '.' && !numerals->point_seen)
        numerals->point_seen = ds_looks_numeric(text);
    if (mark == ',' && !numerals->comma_seen)
        numerals->comma_seen = ds_looks_numeric(text);
}

static char choose_mark(const DsNumerals *numerals, const char *text) {
    char mark = implied_mark(text);
    if (mark != AMBIGUOUS)
        return (char)(mark ? mark : '.');
    if (numerals->given)
        return numerals->given;
    if (numerals->point_seen != numerals->comma_seen)
        return numerals->point_seen ? '.' : ',';
    return strchr(text, '.') && !numerals->comma_seen && !numerals->commas_likely ? '.' : AMBIGUOUS;
}

static bool parse(const DsNumerals *numerals, const char *text, const char *what, int line, double *value,
                  GError **error) {
    if (!*text)
        return ds_fail(error, line, _("%s is missing"), what);
    char mark = choose_mark(numerals, text);
    if (!parse_with_mark(text, (char)(mark == AMBIGUOUS ? '.' : mark), value))
        return ds_fail(error, line, _("%s should be a number, but is “%.40s”"), what, text);
    if (mark != AMBIGUOUS)
        return true;
    return ds_fail_as(error, DS_ERROR_AMBIGUOUS_NUMBER, line,
                      _("%s is “%.40s”, which is ambiguous: the separator could mark thousands or decimals"), what,
                      text);
}

bool ds_number_read(const DsNumerals *numerals, const char *text, DsRange range, const char *what, int line,
                    double *value, GError **error) {
    return parse(numerals, text, what, line, value, error) && ds_number_check(*value, range, what, line, error);
}

double ds_number_typed(const char *text, char usual_mark, GError **error) {
    /* Where the point groups thousands, people also type it for decimals, so it cannot be trusted. */
    bool doubts_point = usual_mark == ',' && !strchr(text, ',');
    const DsNumerals numerals = {.given = (char)(doubts_point ? 0 : usual_mark), .commas_likely = doubts_point};
    double value = NAN;
    return parse(&numerals, text, "", 0, &value, error) ? value : NAN;
}

bool ds_is_blank(const char *text) {
    static const char *const blanks[] = {"",    "-",    "–",   "—",    "na",  "n/a",  "#n/a", "n.a.",
                                         "n/d", "#n/d", "#nv", "k.a.", "nan", "null", "none"};
    for (size_t i = 0; !g_ascii_isdigit(*text) && i < G_N_ELEMENTS(blanks); i++)
        if (g_ascii_strcasecmp(text, blanks[i]) == 0)
            return true;
    return false;
}

bool ds_is_unlimited(const char *text) {
    if (g_ascii_isdigit(*text) || *text == '-')
        return false;
    g_autofree char *key = ds_text_key(text);
    return g_str_equal(text, "∞") ||
           ds_text_key_in(key, "inf infinity infinite unlimited nolimit infinito ilimitado ilimitada semlimite "
                               "sinlimite infini illimite illimitee unbegrenzt unendlich");
}

bool ds_distance_read(const DsNumerals *numerals, const char *text, int line, double *value, GError **error) {
    *value = INFINITY;
    if (ds_is_blank(text) || ds_is_unlimited(text))
        return true;
    /* Looking the translation up would take longer than reading the number. */
    if (parse(numerals, text, "", line, value, NULL) && *value >= 0) {
        *value = *value > DS_MAX_VALUE ? INFINITY : *value;
        return true;
    }
    if (*value < 0)
        return ds_fail(error, line,
                       _("a distance is %.40s, but cannot be negative; for no road, leave it empty or write inf"),
                       text);
    return ds_number_read(numerals, text, DS_NOT_NEGATIVE, _("a distance"), line, value, error);
}

bool ds_number_check(double value, DsRange range, const char *what, int line, GError **error) {
    double most = range == DS_WHOLE ? G_MAXINT : DS_MAX_VALUE;
    if (isnan(value))
        return ds_fail(error, line, _("%s should be a number, but is “%.40s”"), what, "NaN");
    if (fabs(value) > most)
        return ds_fail(error, line, _("%s is %s, past the limit of %s"), what, ds_exact(value).text,
                       ds_exact(most).text);
    if (range != DS_SIGNED && value < 0)
        return ds_fail(error, line, _("%s is %s, but cannot be negative"), what, ds_exact(value).text);
    if (range == DS_POSITIVE && value == 0)
        return ds_fail(error, line, _("%s must be more than zero"), what);
    if (range == DS_WHOLE && value != floor(value))
        return ds_fail(error, line, _("%s is %s, but must be a whole number"), what, ds_exact(value).text);
    return true;
}
