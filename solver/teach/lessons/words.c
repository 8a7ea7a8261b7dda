/* Checks a lesson's text, and fills in its figures and names. */
#include "teach/lessons/words.h"

#include "engines/names.h"
#include "teach/lessons/figures.h"

enum { DIGIT_GROUP = 3 };
#define SMALLEST_GROUPED 1e4
#define NO_BREAK_SPACE "\u00a0"

/* Plain words, or what stands between a pair of brackets or stars. */
typedef struct {
    char opener; /* or 0 */
    char *text;
} Piece;

static void clear_piece(gpointer piece) {
    g_free(((Piece *)piece)->text);
}

static GArray *split(const DsLessonLine *line, GError **error) {
    static const char openers[] = "{[*";
    static const char closers[] = "}]*";
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_set_clear_func(pieces, clear_piece);
    for (const char *at = line->value; *at;) {
        size_t plain = strcspn(at, "{[*]}");
        const char *opener = strchr(openers, *at);
        const char *end = plain > 0 ? at + plain : opener ? strchr(at + 1, closers[opener - openers]) : NULL;
        if (!end) {
            ds_fail(error, line->number, _("a “%c” has no partner"), *at);
            return NULL;
        }
        Piece piece = plain > 0 ? (Piece){0, g_strndup(at, plain)}
                                : (Piece){*at, g_strstrip(g_strndup(at + 1, (size_t)(end - at - 1)))};
        g_array_append_val(pieces, piece);
        at = plain > 0 ? end : end + 1;
    }
    return g_steal_pointer(&pieces);
}

static bool is_formula(const Piece *piece) {
    return piece->opener == '{' || piece->opener == '[';
}

/* Digits that end a name, as in r1, do not count as a figure. */
static const char *find_typed_figure(const char *text) {
    for (const char *at = text; *at; at++)
        if (g_ascii_isdigit(*at) && (at == text || !g_ascii_isalnum(at[-1])))
            return at;
    return NULL;
}

/* The first formula of `pieces` that `others` lack, or NULL. */
static const char *find_unshared(const GArray *pieces, const GArray *others) {
    for (guint i = 0; i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        bool shared = !is_formula(piece);
        for (guint k = 0; !shared && k < others->len; k++) {
            const Piece *other = &g_array_index(others, Piece, k);
            shared = other->opener == piece->opener && g_str_equal(other->text, piece->text);
        }
        if (!shared)
            return piece->text;
    }
    return NULL;
}

bool ds_words_check(const DsLessonLine *line, const DsLessonLine *original, GError **error) {
    g_autoptr(GArray) pieces = split(line, error);
    g_autoptr(GArray) originals = pieces ? split(original, error) : NULL;
    if (!originals)
        return false;
    for (guint i = 0; i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        const char *figure = is_formula(piece) ? NULL : find_typed_figure(piece->text);
        if (piece->opener == '*' && strpbrk(piece->text, "{["))
            return ds_fail(error, line->number, _("a formula cannot stand between stars"));
        if (figure)
            return ds_fail(error, line->number,
                           _("the figure %.*s is typed in. Let the engine give it, as in {cost}, or name a place, as "
                             "in [D1]"),
                           (int)strspn(figure, "0123456789"), figure);
    }
    const char *unshared = find_unshared(pieces, originals);
    unshared = unshared ? unshared : find_unshared(originals, pieces);
    return !unshared || ds_fail(error, line->number, _("“%.60s” is in only one of the languages"), unshared);
}

static void write_figure(GString *markup, double value) {
    DsDigits digits = ds_brief(fabs(value));
    int whole = (int)strspn(digits.text, "0123456789");
    g_string_append(markup, value < 0 && !g_str_equal(digits.text, "0") ? "−" : "");
    for (int i = 0; digits.text[i]; i++) {
        if (fabs(value) >= SMALLEST_GROUPED && i > 0 && i < whole && (whole - i) % DIGIT_GROUP == 0)
            g_string_append(markup, NO_BREAK_SPACE);
        g_string_append_c(markup, digits.text[i]);
    }
}

static void write_share(GString *markup, double share) {
    double percent = 100 * share;
    double size = fabs(percent);
    write_figure(markup, size >= 10 ? round(percent) : size >= 0.1 ? round(10 * percent) / 10 : percent);
    g_string_append_c(markup, '%');
}

static bool write_formula(GString *markup, const char *text, const DsMoment *moment, int line, GError **error) {
    bool is_share = g_str_has_suffix(text, "%");
    g_autofree char *formula = g_strndup(text, strlen(text) - is_share);
    double value = NAN;
    if (!ds_figure_of(moment, formula, line, &value, NULL, error))
        return false;
    if (is_share)
        write_share(markup, value);
    else
        write_figure(markup, value);
    return true;
}

static void write_text(GString *markup, const char *text, bool bold) {
    g_autofree char *escaped = g_markup_escape_text(text, -1);
    g_string_append_printf(markup, bold ? "<b>%s</b>" : "%s", escaped);
}

static bool write_place(GString *markup, const char *formula, const DsMoment *moment, int line, GArray *places,
                        GError **error) {
    int node = ds_place_of(moment, formula, line, error);
    if (node < 0)
        return false;
    write_text(markup, ds_node_name(ds_moment_instance(moment), node).text, true);
    if (places)
        g_array_append_val(places, node);
    return true;
}

bool ds_words_write(const DsLessonLine *line, const DsMoment *moment, GString *markup, GArray *places, GError **error) {
    g_autoptr(GArray) pieces = split(line, error);
    bool ok = pieces;
    for (guint i = 0; ok && i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        if (piece->opener == '{')
            ok = write_formula(markup, piece->text, moment, line->number, error);
        else if (piece->opener == '[')
            ok = write_place(markup, piece->text, moment, line->number, places, error);
        else
            write_text(markup, piece->text, piece->opener == '*');
    }
    return ok;
}

static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer plain, GError **error) {
    g_string_append_len(plain, text, (gssize)length);
}

char *ds_words_plain(const char *markup) {
    static const GMarkupParser parser = {.text = on_text};
    GString *plain = g_string_new(NULL);
    g_autofree char *document = g_strconcat("<markup>", markup, "</markup>", NULL);
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, plain, NULL);
    g_markup_parse_context_parse(context, document, -1, NULL);
    return g_string_free(plain, FALSE);
}
