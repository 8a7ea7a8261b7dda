#include "cli/cli.h"
#include "io/file.h"
#include "io/native/document.h"
#include "io/save.h"

static bool has_key(const char *text, const char *key) {
    g_autofree char *pattern = g_strdup_printf("\"%s\"\\s*:", key);
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

/* Commands open only a file's instance, so its routes and scenarios take a second reading. Damaged routes do not stop
 * a conversion. */
static bool read_whole(const DsOpened *opened, DsOpened *whole, GError **error) {
    g_autofree char *text = opened->bytes ? ds_text_decode(opened->bytes, &(DsReadOptions){0}, NULL) : NULL;
    if (!text || !ds_json_recognise(text) || !(has_key(text, "scenarios") || has_key(text, "solution")))
        return true;
    *whole = (DsOpened){.path = g_strdup(opened->path), .bytes = g_bytes_ref(opened->bytes)};
    if (has_key(text, "scenarios"))
        return ds_reopen(whole, NULL, error);
    g_autoptr(GError) damage = NULL;
    if (!ds_reopen(whole, NULL, &damage))
        ds_cli_say("%s; the saved routes are left out", damage->message);
    return true;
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
    g_auto(DsOpened) whole = {0};
    if (!ds_cli_open(argv[1], &input, &opened, &error) || !read_whole(&opened, &whole, &error))
        return ds_cli_fail(error);
    const DsInstance *instance = opened.instance;
    /* Flags for reading could change the instance, and so make the routes wrong. */
    const DsSolution *routes = !input.given && format == DS_FORMAT_NATIVE ? whole.routes : NULL;
    if (!(format == DS_FORMAT_NATIVE
              ? ds_document_save(instance, routes, routes && whole.is_solved, whole.scenarios, argv[2], &error)
              : ds_instance_save(instance, argv[2], force, &error)))
        return ds_cli_fail(error);
    g_autofree char *losses = ds_format_losses(instance, format);
    g_autofree char *omissions = ds_document_omissions(instance, whole.scenarios, format);
    if (losses || omissions)
        ds_cli_say("%s was written, but:%s%s", argv[2], losses ? losses : "", omissions ? omissions : "");
    if (whole.routes && !routes)
        ds_cli_say("%s was written without the saved routes; only an unchanged instance in .json keeps them", argv[2]);
    return DS_EXIT_DONE;
}
