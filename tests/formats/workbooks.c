/* Workbooks: their cells, the choice among their sheets, and their limits. */
#include "formats/cases.h"
#include "formats/zip.h"
#include "io/sheets/workbook/workbook.h"

#define EXPECTED "type,x,y,demand,capacity,fixed_cost\nvehicle,,,,12,\ndepot,2,3,,15,40\ncustomer,5,9,1.25,,\n"
#define CUSTOMERS "name,x,y,demand/Mill,5,9,1.250"
#define DEPOTS "name,x,y,capacity,fixed_cost/Yard,2,3,15,40"

static GBytes *xlsx_of(const char *rows, const char *strings, const char *styles) {
    g_autofree char *sheet =
        g_strconcat("<x:worksheet xmlns:x='x'><x:sheetData>", rows, "</x:sheetData></x:worksheet>", NULL);
    const char *parts[] = {
        "xl/workbook.xml",
        "<workbook xmlns:r='r'><sheets><sheet name='R&amp;D' r:id='a'/></sheets></workbook>",
        "xl/_rels/workbook.xml.rels",
        ("<R><R Id='a' Type='/worksheet' Target='/xl/Sheet.xml'/><R Id='b' Type='/sharedStrings' Target='s.xml'/>"
         "<R Id='c' Type='/styles' Target='../xl/f.xml'/></R>"),
        "xl/sheet.xml",
        sheet,
        "xl/s.xml",
        strings,
        "xl/f.xml",
        styles,
        NULL};
    return zip_parts(parts, TRUE);
}

static GBytes *ods_of(const char *tables) {
    g_autofree char *content = g_strconcat("<document>", tables, "</document>", NULL);
    return zip_parts((const char *[]){"content.xml", content, NULL}, TRUE);
}

/* Each sheet is "name:cell,cell/cell,cell". */
static GBytes *workbook_of(const char *const *sheets) {
    g_autoptr(GString) xml = g_string_new(NULL);
    for (; *sheets; sheets++) {
        g_auto(GStrv) lines = g_strsplit_set(*sheets, ":/", -1);
        g_string_append_printf(xml, "<table name='%s'>", lines[0]);
        for (char **line = lines + 1; *line; line++) {
            g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
            g_string_append(xml, "<table-row>");
            for (char **cell = cells; *cell; cell++)
                g_string_append_printf(
                    xml, g_ascii_isdigit(**cell) ? "<table-cell value='%s'/>" : "<table-cell><p>%s</p></table-cell>",
                    *cell);
            g_string_append(xml, "</table-row>");
        }
        g_string_append(xml, "</table>");
    }
    return ods_of(xml->str);
}

/* The first sheet, as "line:cell|cell" for each row. */
static void assert_cells(GBytes *given, const char *expected) {
    g_autoptr(GBytes) bytes = given;
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) sheets = ds_workbook_read(bytes, &error);
    g_assert_no_error(error);
    const DsSheet *sheet = sheets->pdata[0];
    g_autoptr(GString) text = g_string_new(sheet->name);
    for (int row = 0; row < ds_sheet_height(sheet); row++) {
        g_string_append_printf(text, " %d:", ds_sheet_row(sheet, row)->line);
        for (int column = 0; column < ds_sheet_row(sheet, row)->count; column++)
            g_string_append_printf(text, column ? "|%s" : "%s", ds_sheet_cell(sheet, row, column));
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_cells_of_xlsx(void) {
    assert_cells(
        xlsx_of("<row r='2'><c r='B2' t='s'><v>1</v></c><c t='inlineStr'><is><t> a&lt;b </t></is></c><c r='E2' "
                "t='s'><v>0</v></c></row>"
                "<row><c><f>1+2</f><v>3</v></c><c t='str'><f>A1</f><v>text</v></c><c><f>B1</f><v/></c><c "
                "t='str'><f>C1</f><v/></c>"
                "<c t='e'><v>#DIV/0!</v></c></row><row r='9'><c s='1'><v>0.3541666666666667</v></c><c "
                "s='2'><v>45292</v></c>"
                "<c s='3'><v>2.5</v></c><c t='b'><v>1</v></c><c s='1'/></row>",
                "<sst><si><t>one_x000D_</t></si><si><r><t>Ca</t></r><r><t>fé</t></r><rPh><t>x</t></rPh></si></sst>",
                "<s><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/><numFmt numFmtId='165' formatCode='[Red]0.0 "
                "&quot;days&quot;'/></numFmts>"
                "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='164'/><xf "
                "numFmtId='14'/><xf numFmtId='165'/></cellXfs></s>"),
        "R&D 2:|Café|a<b||one 3:3|text|a formula without a saved result||#DIV/0! 9:8:30:00|2024-01-01|2.5|true");
}

static void test_merged_cells_and_units_in_formats(void) {
    assert_cells(xlsx_of("<row><c t='str'><v>depot</v></c><c s='1'><v>2</v></c></row><row><c r='B2' "
                         "s='2'><v>5</v></c><c s='3'><v>7000</v></c></row>"
                         "<mergeCell ref='A1:A2'/>",
                         "<sst/>",
                         "<s><numFmt numFmtId='164' formatCode='0&quot; t&quot;'/><numFmt numFmtId='165' "
                         "formatCode='#,##0\\ [$€-407];-0'/>"
                         "<numFmt numFmtId='166' formatCode='0,&quot;t&quot;'/><cellXfs><xf/><xf numFmtId='164'/><xf "
                         "numFmtId='165'/><xf numFmtId='166'/></cellXfs></s>"),
                 "R&D 1:depot|2 t 2:depot|5 €|7000");
    assert_cells(ods_of("<table name='S'><table-row><table-cell value='1'/><table-cell value='9' "
                        "number-rows-spanned='2'/></table-row>"
                        "<table-row number-rows-repeated='2'><table-cell value='2'/></table-row></table>"),
                 "S 1:1|9 2:2|9 3:2");
}

static void test_cells_of_ods(void) {
    assert_cells(ods_of("<table name='S'><table-row number-rows-repeated='3'><table-cell "
                        "number-columns-repeated='1024'/></table-row>"
                        "<table-row-group><table-row number-rows-repeated='2'><table-cell value-type='currency' "
                        "value='1234.5' number-columns-repeated='2'>"
                        "<p>1.234,50 "
                        "€</p></table-cell><covered-table-cell/><table-cell><annotation><p>note</p></annotation><p>a<s/"
                        "><span>b</span></p>"
                        "</table-cell></table-row></table-row-group><table-row><table-cell "
                        "time-value='PT08H30M00S'/><table-cell formula='=1'/></table-row></table>"),
                 "S 4:1234.5 €|1234.5 €||a b 5:1234.5 €|1234.5 €||a b 6:8:30:00|a formula without a saved result");
}

static void assert_workbook_reads(const char *const *sheets, DsReadOptions options, const char *plain,
                                  const char *remark) {
    g_autoptr(GBytes) bytes = workbook_of(sheets);
    g_autoptr(GError) error = NULL;
    g_autoptr(DsInstance) instance = ds_instance_parse_workbook(bytes, &options, &error);
    g_autoptr(DsInstance) expected = parse_instance(plain);
    g_assert_no_error(error);
    assert_same_problem(instance, expected);
    assert_remarks(instance, remark);
}

static void assert_workbook_refused(GBytes *given, const char *words) {
    g_autoptr(GBytes) bytes = given;
    g_autoptr(GError) error = NULL;
    g_assert_null(ds_instance_parse_workbook(bytes, &(DsReadOptions){.vehicle_capacity = 12}, &error));
    assert_contains(error->message, words);
}

#define SHEETS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void test_choosing_sheets(void) {
    DsReadOptions van = {.vehicle_capacity = 12};
    assert_workbook_reads(SHEETS("Sheet1:" DEPOTS, "Sheet2:" CUSTOMERS, "Sheet3"), van, EXPECTED, "");
    assert_workbook_reads(SHEETS("2019:name,x,y,demand/Old,1,1,1", "Kunden:" CUSTOMERS, "Lager:" DEPOTS), van, EXPECTED,
                          "Sheet “2019” has numbers");
    assert_workbook_reads(SHEETS("Clientes:" CUSTOMERS, "CDs:" DEPOTS, "Frota:nome,capacidade/Van,12"),
                          (DsReadOptions){0}, EXPECTED, "");
    assert_workbook_reads(SHEETS("Parâmetros:Parameter,Value/Vehicle capacity,12/Tax,7", "A:" CUSTOMERS, "B:" DEPOTS),
                          (DsReadOptions){0}, EXPECTED, "“Tax” has numbers");
    van.sheets = SHEETS("feb", "Depots");
    assert_workbook_reads(SHEETS("Jan:name,x,y,demand/Old,1,1,1", "Feb:" CUSTOMERS, "Depots:" DEPOTS), van, EXPECTED,
                          "“Jan”");
    assert_workbook_refused(workbook_of(SHEETS("Jan:" CUSTOMERS, "Feb:" CUSTOMERS)), "either “Jan” or “Feb”");
    assert_workbook_refused(workbook_of(SHEETS("A:" CUSTOMERS, "Vehicles:,Van,Truck/Fixed cost,5,9")),
                            "all vehicles are alike");
    assert_workbook_refused(workbook_of(SHEETS("Notes:hello")), "the sheets are “Notes”");
    assert_workbook_refused(workbook_of(SHEETS("A:" CUSTOMERS, "Depots:x,y/1,north")), "sheet “Depots”: line 2");
}

static void test_a_sheet_of_distances(void) {
    g_autoptr(GBytes) bytes =
        workbook_of(SHEETS("Customers:name,demand/A,1/B,1", "Depots:name,cost/D,5",
                           "Times:,A,B,D/A,0,1,1/B,1,0,1/D,1,1,0", "Distances:,A,B,D/A,0,3,4/B,3,0,5/D,4,5,0"));
    g_autoptr(DsInstance) instance = ds_instance_parse_workbook(bytes, &(DsReadOptions){.vehicle_capacity = 9}, NULL);
    g_assert_true(instance && instance->laid_out);
    assert_close(ds_distance(instance, 0, 2), 5);
}

/* Overwrites the size that a zip file states for its one part, in the part's header and in the directory. */
static GBytes *misstate_size(GBytes *bytes, guint32 size) {
    enum { IN_HEADER = 22, IN_DIRECTORY = 24 };
    GByteArray *array = g_bytes_unref_to_array(bytes);
    guint at = array->len - 4;
    while (memcmp(array->data + at, "PK\1\2", 4) != 0)
        at--;
    size = GUINT32_TO_LE(size);
    memcpy(array->data + IN_HEADER, &size, sizeof size);
    memcpy(array->data + at + IN_DIRECTORY, &size, sizeof size);
    return g_byte_array_free_to_bytes(array);
}

static void test_limits_and_damage(void) {
    assert_workbook_refused(misstate_size(ods_of("<table/>"), (DS_MAX_FILE_MIB << 20) + 1),
                            "unpacks to more than the limit");
    assert_workbook_refused(misstate_size(ods_of("<table/>"), 5), "damaged");
    assert_workbook_refused(ods_of("<table><table-row number-rows-repeated='1000000'><table-cell value='1' "
                                   "number-columns-repeated='1000'/></table-row></table>"),
                            "256 MiB");
    assert_workbook_refused(ods_of("<table><table-row><table-cell number-columns-repeated='2000000000'/><table-cell "
                                   "value='1'/></table-row></table>"),
                            "256 MiB");
    assert_workbook_refused(zip_parts(SHEETS("content.xml", "<!DOCTYPE d [<!ENTITY e 'x'>]><d>&e;</d>"), FALSE),
                            "document type");
    assert_workbook_refused(ods_of("<table><table-row>"), "damaged");
    assert_workbook_refused(xlsx_of("<row><c t='s'><v>7</v></c></row>", "<sst/>", "<s/>"), "a cell's text is missing");
    assert_workbook_refused(zip_parts(SHEETS("word/document.xml", "<d/>"), FALSE), "not an .xlsx or .ods");
    assert_workbook_refused(g_bytes_new_static("\xd0\xcf\x11\xe0", 4), "old .xls");
    g_autoptr(GBytes) whole = workbook_of(SHEETS("A:" CUSTOMERS));
    assert_workbook_refused(g_bytes_new_from_bytes(whole, 0, g_bytes_get_size(whole) / 2), "cut short");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/workbooks/cells-of-xlsx", test_cells_of_xlsx},
        {"/workbooks/merged-cells-and-units-in-formats", test_merged_cells_and_units_in_formats},
        {"/workbooks/cells-of-ods", test_cells_of_ods},
        {"/workbooks/choosing-sheets", test_choosing_sheets},
        {"/workbooks/a-sheet-of-distances", test_a_sheet_of_distances},
        {"/workbooks/limits-and-damage", test_limits_and_damage},
        {0},
    };
    return run_tests(argc, argv, tests);
}
