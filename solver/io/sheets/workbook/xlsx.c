#include "io/sheets/workbook/xlsx.h"

#include "io/sheets/workbook/filling.h"
#include "io/sheets/workbook/xlsx-cells.h"
#include "io/sheets/workbook/xlsx-styles.h"

#define WORKBOOK "xl/workbook.xml"
#define RELATIONSHIPS "xl/_rels/workbook.xml.rels"

typedef struct {
    GHashTable *worksheets; /* a relationship's id to its part */
    char *strings, *styles; /* parts, or NULL */
    GPtrArray *sheets;
    GPtrArray *parts; /* of the sheets */
} Contents;

bool ds_xlsx_recognise(const DsPackage *package) {
    return ds_package_has(package, WORKBOOK);
}

static bool on_relationship(void *data, const char *name, DsXmlElement *element, GError **error) {
    Contents *contents = data;
    const char *target = ds_xml_attribute(element, "Target");
    if (!target)
        return true;
    g_autofree char *path = g_canonicalize_filename(target, "/xl");
    g_autofree char *id = g_strdup(ds_xml_attribute(element, "Id"));
    const char *type = ds_xml_attribute(element, "Type");
    if (!id || !type)
        return true;
    if (g_str_has_suffix(type, "/sharedStrings") && !contents->strings)
        contents->strings = g_strdup(path + 1);
    else if (g_str_has_suffix(type, "/styles") && !contents->styles)
        contents->styles = g_strdup(path + 1);
    else if (!g_str_has_suffix(type, "/chartsheet"))
        g_hash_table_insert(contents->worksheets, g_steal_pointer(&id), g_strdup(path + 1));
    return true;
}

static bool on_sheet(void *data, const char *name, DsXmlElement *element, GError **error) {
    Contents *contents = data;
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
    DsXlsxShared shared = {texts, strings, styles};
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

bool ds_xlsx_read(DsPackage *package, GPtrArray *sheets, GError **error) {
    g_autoptr(GHashTable) worksheets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    Contents contents = {.worksheets = worksheets, .sheets = sheets, .parts = parts};
    bool ok = ds_package_read(package, RELATIONSHIPS, &(DsXmlHandlers){.start = on_relationship}, &contents, error) &&
              ds_package_read(package, WORKBOOK, &(DsXmlHandlers){.start = on_sheet}, &contents, error) &&
              read_sheets(package, &contents, error);
    g_free(contents.strings);
    g_free(contents.styles);
    return ok;
}
