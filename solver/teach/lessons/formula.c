/* Evaluates a formula by recursive descent. */
#include "teach/lessons/formula.h"

enum { DEEPEST = 40 };
/* Sums of the same legs in another order must be equal. */
#define ROUNDING 1e-9

typedef struct {
    const char *at;
    DsLookUp look_up;
    gconstpointer scope;
    GString *working;
    int depth;
    GError *error; /* the first; after it, reading stops */
} Reader;

static double read_either(Reader *reader);

static double expected(Reader *reader, const char *what) {
    if (!reader->error && *reader->at)
        ds_fail(&reader->error, 0, _("the formula needs %s before “%.20s”"), what, reader->at);
    else if (!reader->error)
        ds_fail(&reader->error, 0, _("the formula needs %s at its end"), what);
    return NAN;
}

static bool starts_name(const char *text) {
    return g_unichar_isalpha(g_utf8_get_char(text));
}

size_t ds_formula_name_length(const char *text) {
    const char *end = text;
    while (starts_name(end) ||
           (end > text && (g_ascii_isdigit(*end) || (*end && strchr("-._", *end) && starts_name(end + 1)))))
        end = g_utf8_next_char(end);
    return (size_t)(end - text);
}

static bool take(Reader *reader, const char *token) {
    reader->at += strspn(reader->at, " ");
    if (reader->error || !g_str_has_prefix(reader->at, token) ||
        (starts_name(token) && ds_formula_name_length(reader->at) != strlen(token)))
        return false;
    reader->at += strlen(token);
    return true;
}

static double read_term(Reader *reader) {
    g_autofree char *name = g_strndup(reader->at, ds_formula_name_length(reader->at));
    DsTerm term = {name};
    double value = NAN;
    reader->at += strlen(name);
    if (take(reader, "(")) {
        do
            term.arguments[term.count++] = read_either(reader);
        while (term.count < DS_MOST_ARGUMENTS && take(reader, ","));
        if (!take(reader, ")"))
            return expected(reader, "“)”");
    }
    if (!reader->error)
        reader->look_up(reader->scope, &term, &value, &reader->error);
    return value;
}

static double read_operand(Reader *reader) {
    if (take(reader, "(")) {
        double value = read_either(reader);
        return take(reader, ")") ? value : expected(reader, "“)”");
    }
    if (g_ascii_isdigit(*reader->at))
        return g_ascii_strtod(reader->at, (char **)&reader->at);
    return starts_name(reader->at) ? read_term(reader) : expected(reader, _("a number or a name"));
}

static double read_signed(Reader *reader) {
    return take(reader, "-") ? -read_operand(reader) : read_operand(reader);
}

static double read_product(Reader *reader) {
    double value = read_signed(reader);
    for (bool times = false; (times = take(reader, "*")) || take(reader, "/");)
        value = times ? value * read_signed(reader) : value / read_signed(reader);
    return value;
}

static double read_sum(Reader *reader) {
    double value = read_product(reader);
    for (bool plus = false; (plus = take(reader, "+")) || take(reader, "-");)
        value += plus ? read_product(reader) : -read_product(reader);
    return value;
}

static double read_comparison(Reader *reader) {
    static const struct {
        const char *sign;
        bool less, same, more;
    } relations[] = {{"<=", true, true, false}, {">=", false, true, true}, {"!=", true, false, true},
                     {"<", true, false, false}, {">", false, false, true}, {"=", false, true, false}};
    double left = read_sum(reader);
    for (size_t i = 0; i < G_N_ELEMENTS(relations); i++) {
        if (!take(reader, relations[i].sign))
            continue;
        double right = read_sum(reader);
        bool same = left == right || fabs(left - right) <= ROUNDING * fmin(fabs(left), fabs(right));
        bool holds = same ? relations[i].same : left < right ? relations[i].less : left > right && relations[i].more;
        if (!holds && reader->working)
            g_string_append_printf(reader->working, "%s%s %s %s", reader->working->len ? "; " : "", ds_brief(left).text,
                                   relations[i].sign, ds_brief(right).text);
        return holds;
    }
    return left;
}

static bool is_true(double value) {
    return fabs(value) > 0;
}

static double read_negated(Reader *reader) {
    return take(reader, "not") ? read_comparison(reader) == 0 : read_comparison(reader);
}

static double read_both(Reader *reader) {
    double value = read_negated(reader);
    while (take(reader, "and"))
        value = is_true(read_negated(reader)) && is_true(value);
    return value;
}

static double read_either(Reader *reader) {
    if (++reader->depth > DEEPEST)
        return expected(reader, _("fewer brackets"));
    double value = read_both(reader);
    while (take(reader, "or"))
        value = is_true(read_both(reader)) || is_true(value);
    reader->depth--;
    return value;
}

bool ds_formula_value(const char *text, int line, DsLookUp look_up, gconstpointer scope, double *value,
                      GString *working, GError **error) {
    Reader reader = {text, look_up, scope, working};
    *value = read_either(&reader);
    if (*reader.at)
        expected(&reader, _("an operator"));
    g_autoptr(GError) cause = reader.error;
    return !cause || ds_fail(error, line, "%s", cause->message);
}
