#include "io/import/row-type.h"

#include "io/import/vocabulary.h"
#include "io/text/text.h"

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
