#include "io/sheets/workbook/xlsx.h"

#include "io/sheets/workbook/filling.h"
#include "io/sheets/workbook/xlsx-cells.h"
#include "io/sheets/workbook/xlsx-styles.h"

#define USUAL_WORKBOOK "xl/workbook.xml"
#define PACKAGE_RELATIONSHIPS "_rels/.rels"

typedef struct {
    char *workbook; /* the main part */
    DsXlsxShared shared;
    GHashTable *worksheets; /* a relationship's id to its part */
    char *strings, *styles; /* parts, or NULL */
    GPtrArray *sheets;
    GPtrArray *parts; /* of the sheets */
} Contents;

bool ds_xlsx_recognise(const DsPackage *package) {
    return ds_package_has(package, USUAL_WORKBOOK) || ds_package_has(package, PACKAGE_RELATIONSHIPS);
}

/* A relationship's target as the name of a part. Targets are URI references, relative to the part `base`. */
static char *resolve(const char *base, const char *target) {
    g_autofree char *base_uri = g_strconcat("part:/", base, NULL);
    g_autofree char *uri = g_uri_resolve_relative(base_uri, target, G_URI_FLAGS_PARSE_RELAXED, NULL);
    char *part = uri && g_str_has_prefix(uri, "part:/") ? g_uri_unescape_string(uri + strlen("part:/"), NULL) : NULL;
    return part ? part : g_strdup(target);
}

static bool on_package_relationship(void *data, const char *name, DsXmlElement *element, GError **error) {
    Contents *contents = data;
    const char *type = ds_xml_attribute(element, "Type");
    const char *target = type && g_str_has_suffix(type, "/officeDocument") ? ds_xml_attribute(element, "Target") : NULL;
    if (target && !contents->workbook)
        contents->workbook = resolve("", target);
    return true;
}

static bool on_relationship(void *data, const char *name, DsXmlElement *element, GError **error) {
    Contents *contents = data;
    const char *target = ds_xml_attribute(element, "Target");
    if (!target)
        return true;
    g_autofree char *path = resolve(contents->workbook, target);
    g_autofree char *id = g_strdup(ds_xml_attribute(element, "Id"));
    const char *type = ds_xml_attribute(element, "Type");
    if (!id || !type)
        return true;
    if (g_str_has_suffix(type, "/sharedStrings") && !contents->strings)
        contents->strings = g_strdup(path);
    else if (g_str_has_suffix(type, "/styles") && !contents->styles)
        contents->styles = g_strdup(path);
    else if (!g_str_has_suffix(type, "/chartsheet"))
        g_hash_table_insert(contents->worksheets, g_steal_pointer(&id), g_strdup(path));
    return true;
}

static bool is_true(const char *value) {
    return value && (*value == '1' || *value == 't');
}

static bool on_workbook_element(void *data, const char *name, DsXmlElement *element, GError **error) {
    Contents *contents = data;
    if (g_str_equal(name, "workbookPr"))
        contents->shared.counts_from_1904 |= is_true(ds_xml_attribute(element, "date1904"));
    if (g_str_equal(name, "calcPr"))
        contents->shared.awaits_calculation = is_true(ds_xml_attribute(element, "fullCalcOnLoad"));
    const char *id = g_str_equal(name, "sheet") ? ds_xml_attribute(element, "id") : NULL;
    char *part = id ? g_hash_table_lookup(contents->worksheets, id) : NULL;
    if (!part)
        return true;
    DsSheet *sheet = ds_workbook_add_sheet(contents->sheets, ds_xml_attribute(element, "name"), error);
    if (!sheet)
        return false;
    const char *state = ds_xml_attribute(element, "state");
    sheet->hidden = state && !g_str_equal(state, "visible");
    g_ptr_array_add(contents->parts, part);
    return true;
}

static bool read_sheets(DsPackage *package, const Contents *contents, GError **error) {
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1 << 16);
    g_autoptr(GPtrArray) strings = g_ptr_array_new();
    g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(DsCellStyle));
    DsXlsxShared shared = {texts, strings, styles, contents->shared.counts_from_1904,
                           contents->shared.awaits_calculation};
    /* Some programs name these parts without writing them. */
    if (contents->strings && ds_package_has(package, contents->strings) &&
        !ds_xlsx_read_strings(package, contents->strings, &shared, error))
        return false;
    if (contents->styles && ds_package_has(package, contents->styles) &&
        !ds_xlsx_read_styles(package, contents->styles, styles, error))
        return false;
    for (guint i = 0; i < contents->sheets->len; i++) {
        DsSheet *sheet = contents->sheets->pdata[i];
        sheet->size = i > 0 ? ((DsSheet *)contents->sheets->pdata[i - 1])->size : 0;
        if (!ds_xlsx_read_sheet(package, contents->parts->pdata[i], &shared, sheet, error))
            return ds_sheet_blame(error, sheet);
    }
    return true;
}

/* The package says where its main part is. Some programs leave that out, and rely on the usual place. */
static bool find_workbook(DsPackage *package, Contents *contents, GError **error) {
    if (ds_package_has(package, PACKAGE_RELATIONSHIPS) &&
        !ds_package_read(package, PACKAGE_RELATIONSHIPS, &(DsXmlHandlers){.start = on_package_relationship}, contents,
                         error))
        return false;
    if (!contents->workbook || !ds_package_has(package, contents->workbook)) {
        g_free(contents->workbook);
        contents->workbook = g_strdup(USUAL_WORKBOOK);
    }
    /* Documents and slides are packaged in the same way. */
    return (ds_package_has(package, contents->workbook) && !g_str_has_prefix(contents->workbook, "word/") &&
            !g_str_has_prefix(contents->workbook, "ppt/")) ||
           ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, 0, _("this is a zip file, but not an .xlsx or .ods workbook"));
}

static bool read_relationships(DsPackage *package, Contents *contents, GError **error) {
    const char *slash = strrchr(contents->workbook, '/');
    g_autofree char *relative = g_strconcat("_rels/", slash ? slash + 1 : contents->workbook, ".rels", NULL);
    g_autofree char *part = resolve(contents->workbook, relative);
    return ds_package_read(package, part, &(DsXmlHandlers){.start = on_relationship}, contents, error);
}

bool ds_xlsx_read(DsPackage *package, GPtrArray *sheets, GError **error) {
    g_autoptr(GHashTable) worksheets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    Contents contents = {.worksheets = worksheets, .sheets = sheets, .parts = parts};
    bool ok =
        find_workbook(package, &contents, error) && read_relationships(package, &contents, error) &&
        ds_package_read(package, contents.workbook, &(DsXmlHandlers){.start = on_workbook_element}, &contents, error) &&
        read_sheets(package, &contents, error);
    g_free(contents.workbook);
    g_free(contents.strings);
    g_free(contents.styles);
    return ok;
}
