/* Writes a workbook of customers for timing: make-workbook ROWS X.xlsx|X.ods. Its XML is as wordy as a spreadsheet's.
 */
#include "formats/zip.h"
#include "io/file.h"
#include "model/random.h"

enum { TEXTS = 2, COLUMNS = 6, DEPOTS = 20 };

typedef struct {
    GString *cells, *strings; /* no shared strings for .ods */
    int n_strings;
} Book;

static void put_cell(Book *book, int row, int column, const char *value) {
    bool text = row == 1 || column < TEXTS;
    if (!book->strings && text) {
        g_string_append_printf(book->cells,
                               "<table:table-cell office:value-type='string' "
                               "calcext:value-type='string'><text:p>%s</text:p></table:table-cell>",
                               value);
    } else if (!book->strings) {
        g_string_append_printf(book->cells,
                               "<table:table-cell office:value-type='float' office:value='%s' "
                               "calcext:value-type='float'><text:p>%s</text:p></table:table-cell>",
                               value, value);
    } else if (text) {
        g_string_append_printf(book->strings, "<si><t xml:space='preserve'>%s</t></si>", value);
        g_string_append_printf(book->cells, "<c r='%c%d' s='0' t='s'><v>%d</v></c>", 'A' + column, row,
                               book->n_strings++);
    } else {
        g_string_append_printf(book->cells, "<c r='%c%d' s='0' t='n'><v>%s</v></c>", 'A' + column, row, value);
    }
}

static void put_rows(Book *book, int rows) {
    static const char *const header[COLUMNS] = {"Type", "Name", "Latitude", "Longitude", "Demand (kg)", "Floor area"};
    DsRandom random = ds_random_seeded(1);
    for (int row = 1; row <= rows + 1; row++) {
        g_autofree char *name = g_strdup_printf("Place number %d", row);
        DsDigits figures[COLUMNS - TEXTS];
        for (int i = 0; i < COLUMNS - TEXTS; i++)
            figures[i] = ds_fixed(40 + 10 * ds_random_unit(&random), i < 2 ? 6 : 1);
        const char *const texts[TEXTS] = {row <= DEPOTS + 1 ? "depot" : "customer", name};
        g_string_append(book->cells, book->strings ? "<row>" : "<table:table-row>");
        for (int column = 0; column < COLUMNS; column++)
            put_cell(book, row, column,
                     row == 1         ? header[column]
                     : column < TEXTS ? texts[column]
                                      : figures[column - TEXTS].text);
        g_string_append(book->cells, book->strings ? "</row>" : "</table:table-row>");
    }
}

int main(int argc, char **argv) {
    if (argc != 3) {
        g_printerr("Usage: make-workbook ROWS X.xlsx|X.ods\n");
        return 2;
    }
    bool ods = ds_file_has_extension(argv[2], ".ods");
    g_autoptr(GString) strings = g_string_new("<sst>");
    g_autoptr(GString) cells = g_string_new(
        ods ? "<d xmlns:table='t' xmlns:office='o' xmlns:text='x' xmlns:calcext='c'><table:table table:name='Places'>"
            : "<worksheet><sheetData>");
    put_rows(&(Book){cells, ods ? NULL : strings, 0}, (int)g_ascii_strtoll(argv[1], NULL, 10));
    g_string_append(cells, ods ? "</table:table></d>" : "</sheetData></worksheet>");
    g_string_append(strings, "</sst>");
    const char *relationships =
        "<R><R Id='a' Type='/worksheet' Target='sheet.xml'/><R Id='b' Type='/sharedStrings' Target='strings.xml'/></R>";
    const char *xlsx_parts[] = {"xl/workbook.xml",
                                "<workbook><sheet name='Places' id='a'/></workbook>",
                                "xl/_rels/workbook.xml.rels",
                                relationships,
                                "xl/sheet.xml",
                                cells->str,
                                "xl/strings.xml",
                                strings->str,
                                NULL};
    const char *ods_parts[] = {"content.xml", cells->str, NULL};
    g_autoptr(GBytes) bytes = zip_parts(ods ? ods_parts : xlsx_parts, TRUE);
    g_autoptr(GError) error = NULL;
    if (ds_file_write(argv[2], g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes), &error))
        return 0;
    g_printerr("%s\n", error->message);
    return 2;
}
