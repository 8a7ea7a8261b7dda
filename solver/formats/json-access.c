#include "formats/json.h"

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
