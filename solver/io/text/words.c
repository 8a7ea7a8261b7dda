#include "io/text/words.h"

#define SEPARATORS " \t;:=\""

static void restart(DsWords *words, const char *text) {
    words->rest = text;
    words->line = 0;
}

/* A comma is a decimal mark or groups thousands, unless no line of numbers is split any other way. */
static void study_commas(DsWords *words, const char *text) {
    bool split_otherwise = false;
    DsNumerals numerals = words->numerals;
    while (ds_words_next_line(words)) {
        guint numbers = 0;
        for (guint i = 0; i < words->words->len; i++) {
            ds_numerals_observe(&numerals, words->words->pdata[i]);
            numbers += ds_looks_numeric(words->words->pdata[i]);
        }
        split_otherwise |= numbers > 1;
    }
    words->comma_separated = !split_otherwise;
    if (split_otherwise)
        words->numerals = numerals;
    restart(words, text);
}

void ds_words_init(DsWords *words, const char *text, const DsReadOptions *options) {
    *words = (DsWords){.rest = text,
                       .buffer = g_string_new(NULL),
                       .words = g_ptr_array_new(),
                       .numerals.given = options->decimal_mark};
    if (strchr(text, ','))
        study_commas(words, text);
}

void ds_words_clear(DsWords *words) {
    if (words->buffer)
        g_string_free(words->buffer, TRUE);
    g_clear_pointer(&words->words, g_ptr_array_unref);
}

bool ds_words_next_line(DsWords *words) {
    const char *separators = words->comma_separated ? SEPARATORS "," : SEPARATORS;
    g_ptr_array_set_size(words->words, 0);
    words->next = 0;
    while (words->words->len == 0 && *words->rest) {
        size_t length = strcspn(words->rest, "\n");
        words->line_start = words->rest;
        words->line++;
        g_string_append_len(g_string_truncate(words->buffer, 0), words->rest, (gssize)strcspn(words->rest, "\n#"));
        words->rest += length + (words->rest[length] != '\0');
        char *position = NULL;
        for (char *word = strtok_r(words->buffer->str, separators, &position); word;
             word = strtok_r(NULL, separators, &position)) {
            for (size_t end = strlen(word); end > 0 && word[end - 1] == ',';)
                word[--end] = '\0';
            if (*word)
                g_ptr_array_add(words->words, word);
        }
    }
    return words->words->len > 0;
}

bool ds_words_skip_title(DsWords *words) {
    while (ds_words_next_line(words)) {
        guint numbers = 0;
        while (numbers < words->words->len && ds_looks_numeric(words->words->pdata[numbers]))
            numbers++;
        if (numbers == words->words->len)
            return true;
    }
    return false;
}

const char *ds_words_take(DsWords *words) {
    return ds_words_left(words) ? words->words->pdata[words->next++] : "";
}

bool ds_words_field(DsWords *words, DsRange range, const char *what, double *value, GError **error) {
    return ds_number_read(&words->numerals, ds_words_take(words), range, what, words->line, value, error);
}

bool ds_words_place(DsWords *words, bool depot, DsNode *node, double *id, GError **error) {
    const char *what = depot ? _("a depot's position") : _("a customer's position");
    node->line = words->line;
    return ds_words_field(words, DS_WHOLE, _("the id"), id, error) &&
           ds_words_field(words, DS_SIGNED, what, &node->x, error) &&
           ds_words_field(words, DS_SIGNED, what, &node->y, error);
}

bool ds_words_expect_line(DsWords *words, const char *what, GError **error) {
    return ds_words_next_line(words) || ds_fail(error, words->line, _("the file ends where %s should be"), what);
}

bool ds_words_number(DsWords *words, DsRange range, const char *what, double *value, GError **error) {
    return (ds_words_left(words) || ds_words_expect_line(words, what, error)) &&
           ds_words_field(words, range, what, value, error);
}

bool ds_words_expect_end(DsWords *words, GError **error) {
    if (!ds_words_left(words) && !ds_words_next_line(words))
        return true;
    return ds_fail(error, words->line,
                   _("“%.40s” comes after the last value; check the numbers of customers and depots"),
                   ds_words_take(words));
}
