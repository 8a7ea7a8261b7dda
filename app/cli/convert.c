#include "cli/cli.h"
#include "io/file.h"
#include "io/native/document.h"
#include "io/save.h"

/* Commands open only a file's instance, so its scenarios take a second reading. */
static bool read_scenarios(const DsOpened *opened, GPtrArray **scenarios, GError **error) {
    g_autofree char *text = opened->bytes ? ds_text_decode(opened->bytes, &(DsReadOptions){0}, NULL) : NULL;
    if (!text || !ds_json_recognise(text) || !g_regex_match_simple("\"scenarios\"\\s*:", text, G_REGEX_CASELESS, 0))
        return true;
    g_auto(DsOpened) whole = {.path = g_strdup(opened->path), .bytes = g_bytes_ref(opened->bytes)};
    bool ok = ds_reopen(&whole, NULL, error);
    *scenarios = g_steal_pointer(&whole.scenarios);
    return ok;
}

int ds_command_convert(int argc, char **argv) {
    gboolean force = FALSE;
    const GOptionEntry entries[] = {
        {"force", 0, 0, G_OPTION_ARG_NONE, &force, "Write even if a cost would change or a limit would go", NULL}, {0}};
    g_auto(DsReadOptions) input = {0};
    g_autoptr(GOptionContext) context =
        ds_cli_options("convert", "IN OUT.json|.csv|.tsv|.dat|.txt|.vrp", entries, &input);
    g_autoptr(GError) error = NULL;
    DsFormat format = DS_FORMAT_NATIVE;
    if (!ds_cli_parse(context, &argc, &argv, 2, 2, &error) || !ds_format_for_path(argv[2], &format, &error))
        return ds_cli_fail(error);
    g_auto(DsOpened) opened = {0};
    g_autoptr(GPtrArray) scenarios = NULL;
    if (!ds_cli_open(argv[1], &input, &opened, &error) || !read_scenarios(&opened, &scenarios, &error))
        return ds_cli_fail(error);
    const DsInstance *instance = opened.instance;
    if (!(format == DS_FORMAT_NATIVE ? ds_document_save(instance, NULL, false, scenarios, argv[2], &error)
                                     : ds_instance_save(instance, argv[2], force, &error)))
        return ds_cli_fail(error);
    g_autofree char *losses = ds_format_losses(instance, format);
    g_autofree char *omissions = ds_document_omissions(instance, scenarios, format);
    if (losses || omissions)
        ds_cli_say("%s was written, but:%s%s", argv[2], losses ? losses : "", omissions ? omissions : "");
    return DS_EXIT_DONE;
}
