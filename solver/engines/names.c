/* Short names for nodes and routes. */
#include "engines/names.h"

DsName ds_node_name(const DsInstance *instance, int node) {
    const DsNode *place = &instance->nodes[node];
    DsName name = {""};
    if (!place->name || !*place->name) {
        g_snprintf(name.text, sizeof name.text, ds_is_depot(instance, node) ? "D%d" : "%d", place->id);
        return name;
    }
    char *end = name.text;
    const char *rest = place->name;
    for (int letters = 0; *rest && letters < DS_LONGEST_NAME; letters++, rest = g_utf8_next_char(rest)) {
        gunichar letter = g_utf8_get_char(rest);
        end += g_unichar_to_utf8(g_unichar_iscntrl(letter) || g_unichar_isspace(letter) ? ' ' : letter, end);
    }
    if (*rest)
        g_strlcat(name.text, "…", sizeof name.text);
    return name;
}

DsName ds_route_name(int number) {
    DsName name;
    g_snprintf(name.text, sizeof name.text, "r%d", number);
    return name;
}

char *ds_shorten(const char *text, int most_letters) {
    const char *rest = text;
    for (int letters = 0; *rest && letters < most_letters; letters++)
        rest = g_utf8_find_next_char(rest, NULL);
    return g_strdup_printf("%.*s%s", (int)(rest - text), text, *rest ? "…" : "");
}
