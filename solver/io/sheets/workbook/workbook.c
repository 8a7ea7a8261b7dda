#include "io/sheets/workbook/workbook.h"

#include "io/sheets/workbook/ods.h"
#include "io/sheets/workbook/xlsx.h"

#define ZIP "PK\x03\x04"
#define OLD_OFFICE "\xd0\xcf\x11\xe0"

static bool starts_with(GBytes *bytes, const char *magic) {
    return g_bytes_get_size(bytes) >= strlen(magic) && memcmp(g_bytes_get_data(bytes, NULL), magic, strlen(magic)) == 0;
}

bool ds_workbook_recognise(GBytes *bytes) {
    return starts_with(bytes, ZIP) || starts_with(bytes, OLD_OFFICE);
}

GPtrArray *ds_workbook_read(GBytes *bytes, GError **error) {
    if (starts_with(bytes, OLD_OFFICE)) {
        ds_fail_as(
            error, DS_ERROR_UNKNOWN_FORMAT, 0,
            _("this is an old .xls workbook, or one with a password; save it as .xlsx, .ods or CSV without one"));
        return NULL;
    }
    g_autoptr(DsPackage) package = ds_package_open(bytes, error);
    if (!package)
        return NULL;
    g_autoptr(GPtrArray) sheets = ds_sheets_new();
    bool ok = false;
    if (ds_ods_recognise(package))
        ok = ds_ods_read(package, sheets, error);
    else if (ds_xlsx_recognise(package))
        ok = ds_xlsx_read(package, sheets, error);
    else
        ds_fail_as(error, DS_ERROR_UNKNOWN_FORMAT, 0, _("this is a zip file, but not an .xlsx or .ods workbook"));
    return ok ? g_steal_pointer(&sheets) : NULL;
}
