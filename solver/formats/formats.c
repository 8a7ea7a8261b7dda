#include "formats/formats.h"

#include "formats/codecs.h"
#include "formats/examples.h"
#include "formats/file.h"
#include "formats/losses.h"
#include "formats/sol.h"
#include "formats/words.h"

enum { AKCA_HEADER_WORDS = 5 };

DsContent ds_sniff(const char *text) {
    if (!ds_json_recognise(text))
        return !ds_smio_recognise(text) && !ds_table_recognise(text) && ds_sol_recognise(text) ? DS_CONTENT_SOLUTION
                                                                                               : DS_CONTENT_INSTANCE;
    /* A search rather than a parse, so that a damaged run is reported as a damaged run. */
    if (g_regex_match_simple("(?<!\\\\)\"format\"\\s*:\\s*\"depotscope-run\"", text, 0, 0))
        return DS_CONTENT_RUN;
    return g_regex_match_simple("(?<!\\\\)\"format\"\\s*:\\s*\"depotscope-settings\"", text, 0, 0)
               ? DS_CONTENT_SETTINGS
               : DS_CONTENT_INSTANCE;
}

static DsInstance *parse_json(const char *text, GError **error) {
    g_autoptr(DsJson) root = ds_json_parse(text, error);
    if (!root)
        return NULL;
    const char *format = ds_json_text(root, "format");
    if (!format || !g_str_has_prefix(format, "depotscope"))
        return ds_schneider_from_json(root, error);
    const DsJson *inside_run = ds_json_find(root, "instance");
    return ds_native_from_json(inside_run ? inside_run : root, error);
}

static DsInstance *parse_any(const char *text, const DsReadOptions *options, GError **error) {
    if (ds_json_recognise(text))
        return parse_json(text, error);
    if (ds_smio_recognise(text))
        return ds_smio_read(text, options, error);
    if (ds_table_recognise(text))
        return ds_table_read(text, options, error);
    g_auto(DsWords) words = {0};
    ds_words_init(&words, text, options);
    if (!text[strspn(text, " \t\n")])
        ds_fail(error, 1, _("the file is empty"));
    else if (ds_sol_recognise(text))
        ds_fail(error, 1, _("this is a solution, not an instance"));
    else if (!ds_words_skip_title(&words))
        ds_fail(error, 1, _("the format is unknown; a table needs a header with type, x, y and demand"));
    else
        return words.words->len == AKCA_HEADER_WORDS ? ds_akca_read(text, options, error)
                                                     : ds_prodhon_read(text, options, error);
    return NULL;
}

DsInstance *ds_instance_parse(const char *text, const DsReadOptions *options, GError **error) {
    DsInstance *instance = parse_any(text, options, error);
    if (instance && options->vehicle_capacity > 0)
        instance->vehicle_capacity = options->vehicle_capacity;
    return instance;
}

DsInstance *ds_instance_parse_file(const char *text, const char *path, const DsReadOptions *options, GError **error) {
    DsInstance *instance = ds_instance_parse(text, options, error);
    if (!instance)
        ds_file_blame(error, path);
    else if (!instance->name)
        instance->name = ds_file_stem(path);
    return instance;
}

DsInstance *ds_instance_load(const char *path, const DsReadOptions *options, GError **error) {
    const DsReadOptions plain = {0};
    options = options ? options : &plain;
    DsInstance *example = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? NULL : ds_example_load(path);
    if (example && options->vehicle_capacity > 0)
        example->vehicle_capacity = options->vehicle_capacity;
    if (example)
        return example;
    g_autofree char *text = ds_text_load(path, options, error);
    return text ? ds_instance_parse_file(text, path, options, error) : NULL;
}

bool ds_format_for_path(const char *path, DsFormat *format, GError **error) {
    static const char *const extensions[DS_N_FORMATS] = {".json", ".csv", ".tsv", ".dat", ".txt"};
    for (*format = 0; *format < DS_N_FORMATS; (*format)++)
        if (ds_file_has_extension(path, extensions[*format]))
            return true;
    ds_fail(error, 0, _("the name must end in .json, .csv, .tsv, .dat (Prodhon) or .txt (SMIO)"));
    return ds_file_blame(error, path);
}

char *ds_instance_serialise(const DsInstance *instance, DsFormat format) {
    if (format == DS_FORMAT_NATIVE) {
        DsJsonWriter writer = ds_json_begin(2);
        ds_native_write(instance, &writer);
        return ds_json_finish(&writer);
    }
    GString *out = g_string_new(NULL);
    if (format == DS_FORMAT_PRODHON)
        ds_prodhon_write(instance, out);
    else if (format == DS_FORMAT_SMIO)
        ds_smio_write(instance, out);
    else
        ds_table_write(instance, format == DS_FORMAT_TSV ? '\t' : ',', out);
    return g_string_free(out, FALSE);
}

bool ds_instance_save(const DsInstance *instance, const char *path, bool accept_loss, GError **error) {
    DsFormat format = DS_FORMAT_NATIVE;
    if (!ds_format_for_path(path, &format, error))
        return false;
    g_autofree char *losses = accept_loss ? NULL : ds_format_losses(instance, format);
    if (losses) {
        g_set_error(error, DS_ERROR, DS_ERROR_LOSSY, _("this format would change the problem:%s"), losses);
        return ds_file_blame(error, path);
    }
    g_autofree char *text = ds_instance_serialise(instance, format);
    if (strlen(text) <= (size_t)DS_MAX_FILE_MIB << 20)
        return ds_file_write(path, text, -1, error);
    ds_fail(error, 0, _("the file is larger than the limit of %d MiB"), DS_MAX_FILE_MIB);
    return ds_file_blame(error, path);
}
