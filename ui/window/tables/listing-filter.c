#include "session/document/typed-numbers.h"
#include "window/tables/listing-text.h"

typedef enum { LESS = 1, EQUAL = 2, MORE = 4 } Relation;

typedef struct {
    DsCell cell;
    unsigned relations; /* none for a plain search */
    char *text;         /* as a search key */
    double number;
} Term;

/* A whole heading beats the start of another. */
static bool find_column(const DsListing *listing, const char *wanted, DsCell *cell) {
    bool found = false;
    for (int i = listing->n_columns - 1; i >= 0; i--) {
        g_autofree char *heading = ds_search_key(ds_listing_heading(listing, listing->columns[i]));
        if (!g_str_has_prefix(heading, wanted))
            continue;
        *cell = listing->columns[i];
        found = true;
        if (g_str_equal(heading, wanted))
            break;
    }
    return found;
}

static Term parse_term(const DsListing *listing, const char *typed) {
    g_autofree char *key = g_strstrip(ds_search_key(typed));
    size_t before = strcspn(key, "<>=!");
    g_autofree char *heading = g_strstrip(g_strndup(key, before));
    g_autofree char *signs = g_strndup(key + before, strspn(key + before, "<>=!"));
    Term term = {0};
    if (!*heading || !*signs || !find_column(listing, heading, &term.cell))
        return (Term){.text = g_steal_pointer(&key)};
    term.relations =
        (strchr(signs, '<') ? LESS : 0) | (strchr(signs, '=') ? EQUAL : 0) | (strchr(signs, '>') ? MORE : 0);
    if (*signs == '!')
        term.relations = LESS | MORE;
    term.text = g_strstrip(g_strdup(key + before + strlen(signs)));
    term.number = ds_typed_number(term.text, NULL);
    return term;
}

static bool has_text(const DsListing *listing, int item, DsCell cell, const char *wanted) {
    int node = ds_listing_named(listing, item, cell);
    if (cell != DS_CELL_STATUS)
        return node >= 0 && strstr(ds_name_index_key(listing->names, node), wanted);
    g_autofree char *text = ds_listing_text(listing, item, cell);
    g_autofree char *key = ds_search_key(text);
    return strstr(key, wanted);
}

static bool matches(const DsListing *listing, int item, const Term *term) {
    if (!term->relations && listing->kind == DS_LIST_ROUTES)
        return strstr(ds_exact(item + 1).text, term->text) || has_text(listing, item, DS_CELL_DEPOT, term->text);
    if (!term->relations)
        return has_text(listing, item, DS_CELL_NAME, term->text);
    if (ds_cell_is_text(term->cell))
        return has_text(listing, item, term->cell, term->text) == ((term->relations & EQUAL) != 0);
    double value = ds_listing_value(listing, item, term->cell);
    return term->relations & (value < term->number    ? LESS
                              : value > term->number  ? MORE
                              : value == term->number ? EQUAL
                                                      : 0);
}

void ds_listing_filter(DsListing *listing, const char *query) {
    g_auto(GStrv) typed = g_strsplit(query, ";", -1);
    for (char **each = typed; *each; each++) {
        Term term = parse_term(listing, *each);
        int kept = 0;
        for (int row = 0; row < listing->n_rows; row++)
            if (!*term.text || matches(listing, listing->items[row], &term))
                listing->items[kept++] = listing->items[row];
        listing->n_rows = kept;
        g_free(term.text);
    }
}

bool ds_listing_filter_follows_plan(const DsListing *listing, const char *query) {
    g_auto(GStrv) typed = g_strsplit(query, ";", -1);
    bool follows = false;
    for (char **each = typed; *each; each++) {
        Term term = parse_term(listing, *each);
        follows |= ds_cell_follows_plan(term.cell);
        g_free(term.text);
    }
    return follows;
}
