#include "io/text/json.h"

#include "io/progress.h"
#include "io/text/text.h"

enum { BYTES_BETWEEN_REPORTS = 1 << 20 };

typedef struct {
    const char *at;
    int line;
    GError **error;
    const char *start, *reported; /* the text, and how far into it progress was last reported */
    size_t length;
} Parser;

static void clear_value(gpointer data) {
    DsJson *value = data;
    g_free(value->key);
    if (value->type == DS_JSON_STRING)
        g_free(value->string);
    if (value->type < DS_JSON_ARRAY)
        return;
    for (int i = 0; i < value->count; i++)
        clear_value(&value->items[i]);
    g_free(value->items);
}

void ds_json_free(DsJson *root) {
    clear_value(root);
    g_free(root);
}

static char peek(Parser *parser) {
    for (const char *comment_end = parser->at;; parser->at++) {
        const char *at = parser->at;
        parser->line += *at == '\n';
        if (at < comment_end || g_ascii_isspace(*at))
            continue;
        if (at[0] == '/' && at[1] == '/')
            comment_end = at + strcspn(at, "\n");
        else if (at[0] == '/' && at[1] == '*' && (comment_end = strstr(at + 2, "*/")))
            comment_end += 2;
        else
            return *at;
    }
}

bool ds_json_recognise(const char *text) {
    Parser parser = {text, 1, NULL};
    char first = peek(&parser);
    parser.at += first != '\0';
    return first == '{' || (first == '[' && strchr("[{]", peek(&parser)));
}

static bool expected(const Parser *parser, const char *what) {
    if (!*parser->at)
        return ds_fail(parser->error, parser->line, _("the file ends where %s should be"), what);
    return ds_fail(parser->error, parser->line, _("%s should come where “%.*s” is"), what,
                   (int)MIN(strcspn(parser->at, "\n"), 20), parser->at);
}

/* The code unit of a \uXXXX escape at `at`, or 0. */
static gunichar code_unit(const char *at) {
    gunichar unit = 0;
    if (at[0] != '\\' || at[1] != 'u')
        return 0;
    for (int i = 2; i < 6; i++) {
        if (!g_ascii_isxdigit(at[i]))
            return 0;
        unit = unit * 16 + (gunichar)g_ascii_xdigit_value(at[i]);
    }
    return unit;
}

static bool parse_escape(Parser *parser, GString *text) {
    static const char names[] = "\"\\/bfnrt", meanings[] = "\"\\/  \n\n\t";
    const char *name = parser->at[1] ? strchr(names, parser->at[1]) : NULL;
    gunichar c = name ? (gunichar)meanings[name - names] : code_unit(parser->at);
    if (!c)
        return expected(parser, _("a valid escape"));
    parser->at += name ? 2 : 6;
    gunichar low = code_unit(parser->at);
    if (c >= 0xd800 && c < 0xdc00 && low >= 0xdc00 && low < 0xe000) {
        c = 0x10000 + ((c - 0xd800) << 10) + (low - 0xdc00);
        parser->at += 6;
    }
    g_string_append_unichar(text, !g_unichar_validate(c) ? 0xfffd : c < ' ' && c != '\n' && c != '\t' ? ' ' : c);
    return true;
}

static bool parse_string(Parser *parser, char **result) {
    if (peek(parser) != '"')
        return expected(parser, _("a name in quotes"));
    g_autoptr(GString) text = g_string_new(NULL);
    for (parser->at++; *parser->at != '"';) {
        if (!*parser->at || *parser->at == '\n')
            return ds_fail(parser->error, parser->line, _("a quotation mark is never closed"));
        size_t plain = strcspn(parser->at, "\"\\\n");
        g_string_append_len(text, parser->at, (gssize)plain);
        parser->at += plain;
        if (*parser->at == '\\' && !parse_escape(parser, text))
            return false;
    }
    parser->at++;
    *result = g_strdup(text->str);
    return true;
}

static bool report_progress(Parser *parser) {
    if (parser->at - parser->reported < BYTES_BETWEEN_REPORTS)
        return true;
    parser->reported = parser->at;
    return ds_note_progress((double)(parser->at - parser->start) / (double)parser->length, parser->error);
}

static bool parse_value(Parser *parser, DsJson *value, int depth);

static bool parse_members(Parser *parser, DsJson *container, int depth) {
    bool object = container->type == DS_JSON_OBJECT;
    char closer = object ? '}' : ']';
    if (depth >= DS_MAX_JSON_DEPTH)
        return ds_fail(parser->error, parser->line, _("the JSON is nested deeper than the limit of %d"),
                       DS_MAX_JSON_DEPTH);
    parser->at++;
    for (int room = 0; peek(parser) != closer;) {
        if (container->count == room) {
            room += room / 2 + 2;
            container->items = g_renew(DsJson, container->items, room);
        }
        DsJson *member = &container->items[container->count++];
        *member = (DsJson){0};
        if (object && !parse_string(parser, &member->key))
            return false;
        if (object && peek(parser) != ':')
            return expected(parser, _("a colon"));
        parser->at += object;
        if (!parse_value(parser, member, depth + 1) || !report_progress(parser))
            return false;
        if (peek(parser) == ',')
            parser->at++;
        else if (*parser->at != closer)
            return expected(parser, _("a comma or a closing bracket"));
    }
    parser->at++;
    return true;
}

static bool parse_value(Parser *parser, DsJson *value, int depth) {
    static const struct {
        const char *word;
        DsJsonType type;
        double number;
    } words[] = {{"null", DS_JSON_NULL, 0},
                 {"false", DS_JSON_BOOLEAN, 0},
                 {"true", DS_JSON_BOOLEAN, 1},
                 /* Python writes these two. */
                 {"NaN", DS_JSON_NUMBER, NAN},
                 {"Infinity", DS_JSON_NUMBER, INFINITY}};
    char first = peek(parser);
    value->line = parser->line;
    if (first == '{' || first == '[') {
        value->type = first == '{' ? DS_JSON_OBJECT : DS_JSON_ARRAY;
        return parse_members(parser, value, depth);
    }
    if (first == '"') {
        value->type = DS_JSON_STRING;
        return parse_string(parser, &value->string);
    }
    for (size_t i = 0; !g_ascii_isdigit(first) && i < G_N_ELEMENTS(words); i++)
        if (strncmp(parser->at, words[i].word, strlen(words[i].word)) == 0) {
            value->type = words[i].type;
            value->number = words[i].number;
            parser->at += strlen(words[i].word);
            return true;
        }
    char *end = NULL;
    size_t length = strspn(parser->at, "+-.0123456789eE");
    value->type = DS_JSON_NUMBER;
    value->number = g_ascii_strtod(parser->at, &end);
    if (length == 0 || end != parser->at + length)
        return expected(parser, _("a value"));
    parser->at = end;
    return true;
}

DsJson *ds_json_parse(const char *text, GError **error) {
    Parser parser = {text, 1, error, text, text, strlen(text)};
    g_autoptr(DsJson) root = g_new0(DsJson, 1);
    if (!parse_value(&parser, root, 0) || (peek(&parser) && !expected(&parser, _("the end of the file"))))
        return NULL;
    return g_steal_pointer(&root);
}

static bool same_key(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " _-");
        b += strspn(b, " _-");
        if (g_ascii_tolower(*a) != g_ascii_tolower(*b))
            return false;
        if (!*a)
            return true;
    }
}

static const DsJson *find_member(const DsJson *object, const char *key) {
    for (int i = object && object->type == DS_JSON_OBJECT ? object->count - 1 : -1; i >= 0; i--)
        if (same_key(object->items[i].key, key))
            return &object->items[i];
    return NULL;
}

const DsJson *ds_json_find(const DsJson *object, const char *key) {
    const DsJson *member = find_member(object, key);
    return member && member->type != DS_JSON_NULL ? member : NULL;
}

bool ds_json_has(const DsJson *object, const char *key) {
    return find_member(object, key);
}

const DsJson *ds_json_require(const DsJson *object, const char *key, DsJsonType type, GError **error) {
    const DsJson *member = ds_json_find(object, key);
    if (member && member->type == type)
        return member;
    if (member)
        ds_fail(error, member->line, _("%s holds the wrong kind of value"), key);
    else
        ds_fail(error, object->line, _("%s is missing"), key);
    return NULL;
}

bool ds_json_is_true(const DsJson *object, const char *key) {
    const DsJson *member = ds_json_find(object, key);
    return member && member->type == DS_JSON_BOOLEAN && member->number != 0;
}

const char *ds_json_text(const DsJson *object, const char *key) {
    const DsJson *member = ds_json_find(object, key);
    return member && member->type == DS_JSON_STRING ? member->string : NULL;
}

bool ds_json_value(const DsJson *item, DsRange range, const char *what, double *value, GError **error) {
    if (item->type == DS_JSON_STRING)
        return ds_number_read(&(DsNumerals){0}, item->string, range, what, item->line, value, error);
    if (item->type != DS_JSON_NUMBER)
        return ds_fail(error, item->line, _("%s holds the wrong kind of value"), what);
    *value = item->number;
    return ds_number_check(*value, range, what, item->line, error);
}

bool ds_json_optional(const DsJson *object, const char *key, DsRange range, double *value, GError **error) {
    const DsJson *member = ds_json_find(object, key);
    return !member || ds_json_value(member, range, key, value, error);
}

bool ds_json_number(const DsJson *object, const char *key, DsRange range, double *value, GError **error) {
    const DsJson *member = ds_json_find(object, key);
    return member ? ds_json_value(member, range, key, value, error)
                  : ds_fail(error, object->line, _("%s is missing"), key);
}

bool ds_json_check_format(const DsJson *root, const char *format, int newest_version, GError **error) {
    double version = 0;
    if (g_strcmp0(ds_json_text(root, "format"), format) != 0)
        return ds_fail(error, root->line, _("the format should be “%s”"), format);
    if (!ds_json_number(root, "version", DS_WHOLE, &version, error))
        return false;
    if (version >= 1 && version <= newest_version)
        return true;
    return ds_fail(
        error, ds_json_find(root, "version")->line,
        _("this is format version %d, and this Depotscope reads versions 1 to %d; a newer Depotscope may open it"),
        (int)version, newest_version);
}

static void put_quoted(GString *out, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_c(out, '"');
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (c == '"' || c == '\\')
            g_string_append_c(out, '\\');
        /* An escape comes through the cleaning that every file gets when it is read. */
        if (c < ' ' || !ds_text_keeps(c))
            g_string_append_printf(out, "\\u%04x", c);
        else
            g_string_append_unichar(out, c);
    }
    g_string_append_c(out, '"');
}

static void begin_member(DsJsonWriter *writer, const char *key) {
    if (writer->needs_comma)
        g_string_append_c(writer->out, ',');
    if (writer->depth <= writer->broken_depth)
        g_string_append_printf(writer->out, "\n%*s", 2 * writer->depth, "");
    else if (writer->needs_comma)
        g_string_append_c(writer->out, ' ');
    if (key) {
        put_quoted(writer->out, key);
        g_string_append(writer->out, ": ");
    }
    writer->needs_comma = true;
}

DsJsonWriter ds_json_begin(int broken_depth) {
    return (DsJsonWriter){g_string_new("{"), 1, broken_depth, false};
}

char *ds_json_finish(DsJsonWriter *writer) {
    ds_json_close(writer, '}');
    g_string_append_c(writer->out, '\n');
    return g_string_free(writer->out, FALSE);
}

void ds_json_open(DsJsonWriter *writer, const char *key, char bracket) {
    begin_member(writer, key);
    g_string_append_c(writer->out, bracket);
    writer->depth++;
    writer->needs_comma = false;
}

void ds_json_close(DsJsonWriter *writer, char bracket) {
    if (writer->depth-- <= writer->broken_depth && writer->needs_comma)
        g_string_append_printf(writer->out, "\n%*s", 2 * writer->depth, "");
    g_string_append_c(writer->out, bracket);
    writer->needs_comma = true;
}

void ds_json_put_text(DsJsonWriter *writer, const char *key, const char *text) {
    begin_member(writer, key);
    if (text)
        put_quoted(writer->out, text);
    else
        g_string_append(writer->out, "null");
}

/* Gives what ds_exact would for a positive number with few digits, as most of a matrix's are, many times faster. */
static bool put_short_number(GString *out, double value) {
    enum { DECIMALS = 4, SCALE = 10000 };
    if (!(value > 0 && value < 1e10) || rint(value * SCALE) / SCALE != value)
        return false;
    char text[24];
    char *start = text + sizeof text;
    char *end = start;
    int64_t rest = llrint(value * SCALE);
    for (int place = 0; rest > 0 || place <= DECIMALS; place++, rest /= 10) {
        if (place == DECIMALS)
            *--start = '.';
        *--start = (char)('0' + rest % 10);
    }
    while (end[-1] == '0')
        end--;
    g_string_append_len(out, start, end - start - (end[-1] == '.'));
    return true;
}

void ds_json_put_base64(DsJsonWriter *writer, const char *key, const guchar *bytes, size_t count) {
    g_autofree char *text = g_base64_encode(bytes, count);
    begin_member(writer, key);
    g_string_append_c(writer->out, '"');
    g_string_append(writer->out, text);
    g_string_append_c(writer->out, '"');
}

void ds_json_put_number(DsJsonWriter *writer, const char *key, double value) {
    begin_member(writer, key);
    if (!put_short_number(writer->out, value))
        g_string_append(writer->out, isfinite(value) ? ds_exact(value).text : "null");
}

void ds_json_put_boolean(DsJsonWriter *writer, const char *key, bool value) {
    begin_member(writer, key);
    g_string_append(writer->out, value ? "true" : "false");
}

void ds_json_put_format(DsJsonWriter *writer, const char *format, int version) {
    ds_json_put_text(writer, "format", format);
    ds_json_put_number(writer, "version", version);
}

enum { MOST_REMARKS = 20 };

static bool holds_number(const DsJson *value) {
    for (int i = 0; value->type >= DS_JSON_ARRAY && i < value->count; i++)
        if (holds_number(&value->items[i]))
            return true;
    return value->type == DS_JSON_NUMBER;
}

static void look_through(const DsJson *object, const char *known, GHashTable *told, const DsReadOptions *options) {
    for (int i = 0; object->type == DS_JSON_OBJECT && i < object->count && g_hash_table_size(told) < MOST_REMARKS;
         i++) {
        const DsJson *member = &object->items[i];
        g_autofree char *key = ds_text_key(member->key);
        if (!ds_text_key_in(key, known) && holds_number(member) && g_hash_table_add(told, member->key))
            ds_remark(options, DS_ASSUMPTION, _("“%.40s” on line %d is not used."), member->key, member->line);
    }
}

void ds_json_remark_on_unused(const DsJson *root, const char *of_root, const char *of_depot, const char *of_customer,
                              const DsReadOptions *options) {
    if (!options->diagnostics)
        return;
    g_autoptr(GHashTable) told = g_hash_table_new(g_str_hash, g_str_equal);
    const DsJson *depots = ds_json_find(root, "depots");
    const DsJson *customers = ds_json_find(root, "customers");
    look_through(root, of_root, told, options);
    for (int i = 0; i < depots->count; i++)
        look_through(&depots->items[i], of_depot, told, options);
    for (int i = 0; i < customers->count; i++)
        look_through(&customers->items[i], of_customer, told, options);
}
