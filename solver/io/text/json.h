/* JSON, read and written. JSON-GLib's trees have no line numbers, which every error message here needs. */
#pragma once

#include "io/text/number.h"
#include "io/text/text.h"

typedef enum {
    DS_JSON_NULL,
    DS_JSON_BOOLEAN,
    DS_JSON_NUMBER,
    DS_JSON_STRING,
    DS_JSON_ARRAY,
    DS_JSON_OBJECT
} DsJsonType;

typedef struct DsJson DsJson;
struct DsJson {
    DsJsonType type;
    int line;
    char *key; /* inside an object */
    union {
        double number; /* 0 or 1 for a boolean */
        char *string;
        DsJson *items;
    };
    int count;
};

/* Whether the text opens an object or array, after any comments. */
bool ds_json_recognise(const char *text);
/* Also takes comments and trailing commas, which people leave in files that they edit. */
DsJson *ds_json_parse(const char *text, GError **error);
void ds_json_free(DsJson *root);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsJson, ds_json_free)

/* NULL if absent or null. Letter case and the kind of word separator do not matter. */
const DsJson *ds_json_find(const DsJson *object, const char *key);
/* Whether it is there, if only as null. */
bool ds_json_has(const DsJson *object, const char *key);
const DsJson *ds_json_require(const DsJson *object, const char *key, DsJsonType type, GError **error);
/* NULL unless the member is a string. */
const char *ds_json_text(const DsJson *object, const char *key);
bool ds_json_is_true(const DsJson *object, const char *key);
bool ds_json_value(const DsJson *item, DsRange range, const char *what, double *value, GError **error);
bool ds_json_number(const DsJson *object, const char *key, DsRange range, double *value, GError **error);
/* Leaves `value` alone if the member is absent. */
bool ds_json_optional(const DsJson *object, const char *key, DsRange range, double *value, GError **error);
/* Checks the "format" and "version" members of one of our own files. */
bool ds_json_check_format(const DsJson *root, const char *format, int newest_version, GError **error);

/* Keys are NULL inside arrays. Containers deeper than `broken_depth` stay on one line. */
typedef struct {
    GString *out;
    int depth, broken_depth;
    bool needs_comma;
    bool always_packs; /* matrices, for a file that no person and no older release will read */
} DsJsonWriter;

/* Opens the root object. */
DsJsonWriter ds_json_begin(int broken_depth);
char *ds_json_finish(DsJsonWriter *writer);
void ds_json_open(DsJsonWriter *writer, const char *key, char bracket);
void ds_json_close(DsJsonWriter *writer, char bracket);
/* NULL and numbers that are not finite become null. */
void ds_json_put_text(DsJsonWriter *writer, const char *key, const char *text);
void ds_json_put_number(DsJsonWriter *writer, const char *key, double value);
void ds_json_put_base64(DsJsonWriter *writer, const char *key, const guchar *bytes, size_t count);
void ds_json_put_boolean(DsJsonWriter *writer, const char *key, bool value);
void ds_json_put_format(DsJsonWriter *writer, const char *format, int version);

/* Points out numbers in a JSON instance that its reader has no use for. */

/* Each list has the known members of the root, a depot or a customer, as ds_text_key gives them, between spaces. */
void ds_json_remark_on_unused(const DsJson *root, const char *of_root, const char *of_depot, const char *of_customer,
                              const DsReadOptions *options);
