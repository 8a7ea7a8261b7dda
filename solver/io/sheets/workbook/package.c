#include "io/sheets/workbook/package.h"

#include <archive.h>
#include <archive_entry.h>
#include <libxml/parser.h>

#define MOST_BYTES ((double)(DS_MAX_FILE_MIB << 20))
enum { MOST_ENTRIES = 20000, FIELDS_OF_AN_ATTRIBUTE = 5, BLOCK_BYTES = 1 << 16 };

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

struct DsPackage {
    GBytes *bytes;
    GHashTable *parts; /* their names, in lower case */
    double unpacked;   /* so far, since a part may be asked for many times */
};

struct DsXmlElement {
    const xmlChar **attributes; /* each is a name, prefix, namespace, and the value's start and end */
    int n_attributes;
    GString *value;
};

typedef struct {
    xmlParserCtxtPtr parser;
    const DsXmlHandlers *handlers;
    void *data;
    GString *value;
    GError *failure;
} Stream;

static bool fail_damaged(GError **error, const char *cause) {
    return ds_fail(error, 0, _("the workbook is damaged (%s)"), cause ? cause : "zip");
}

static bool fail_too_large(GError **error) {
    return ds_fail(error, 0, _("the workbook unpacks to more than the limit of %d MiB"), DS_MAX_FILE_MIB);
}

static Archive *open_archive(GBytes *bytes, GError **error) {
    g_autoptr(Archive) archive = archive_read_new();
    archive_read_support_format_zip_seekable(archive);
    if (archive_read_open_memory(archive, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) == ARCHIVE_OK)
        return g_steal_pointer(&archive);
    fail_damaged(error, _("it is cut short, or is no zip file"));
    return NULL;
}

/* The next entry's name in lower case, or NULL at the end or with `error` set. */
static char *next_entry(Archive *archive, struct archive_entry **entry, GError **error) {
    int status = archive_read_next_header(archive, entry);
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN) {
        const char *name = archive_entry_pathname(*entry);
        return g_strdelimit(g_ascii_strdown(name ? name : "", -1), "\\", '/');
    }
    if (status != ARCHIVE_EOF)
        fail_damaged(error, archive_error_string(archive));
    return NULL;
}

static bool list_parts(DsPackage *package, GError **error) {
    g_autoptr(Archive) archive = open_archive(package->bytes, error);
    if (!archive)
        return false;
    double stated = 0;
    for (int count = 0; count < MOST_ENTRIES; count++) {
        struct archive_entry *entry = NULL;
        GError *failure = NULL;
        char *name = next_entry(archive, &entry, &failure);
        if (failure)
            g_propagate_error(error, failure);
        if (!name)
            return !failure;
        if (g_str_has_suffix(name, ".xml") || g_str_has_suffix(name, ".rels"))
            stated += fabs((double)archive_entry_size(entry));
        g_hash_table_add(package->parts, name);
        if (stated > MOST_BYTES)
            return fail_too_large(error);
    }
    return ds_fail(error, 0, _("the workbook has more parts than the limit of %d"), MOST_ENTRIES);
}

DsPackage *ds_package_open(GBytes *bytes, GError **error) {
    g_autoptr(DsPackage) package = g_new0(DsPackage, 1);
    package->bytes = bytes;
    package->parts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    xmlInitParser();
    return list_parts(package, error) ? g_steal_pointer(&package) : NULL;
}

void ds_package_free(DsPackage *package) {
    g_hash_table_unref(package->parts);
    g_free(package);
}

bool ds_package_has(const DsPackage *package, const char *part) {
    g_autofree char *name = g_ascii_strdown(part, -1);
    return g_hash_table_contains(package->parts, name);
}

const char *ds_xml_attribute(DsXmlElement *element, const char *name) {
    for (int i = 0; i < element->n_attributes; i++) {
        const char *const *fields = (const char *const *)element->attributes + i * FIELDS_OF_AN_ATTRIBUTE;
        if (strcmp(fields[0], name) != 0)
            continue;
        g_string_append_len(g_string_truncate(element->value, 0), fields[3], fields[4] - fields[3]);
        /* With entities off, libxml2 leaves an ampersand in this form. */
        if (strchr(element->value->str, '&'))
            g_string_replace(element->value, "&#38;", "&", 0);
        g_autofree char *valid =
            g_str_is_ascii(element->value->str) ? NULL : g_utf8_make_valid(element->value->str, -1);
        return valid ? g_string_assign(element->value, valid)->str : element->value->str;
    }
    return NULL;
}

int ds_xml_count(DsXmlElement *element, const char *name, int fallback) {
    const char *text = ds_xml_attribute(element, name);
    guint64 count = 0;
    if (!text)
        return fallback;
    return g_ascii_string_to_unsigned(text, 10, 0, G_MAXINT, &count, NULL) ? (int)count : -1;
}

static void on_start(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri, int n_namespaces,
                     const xmlChar **namespaces, int n_attributes, int n_defaulted, const xmlChar **attributes) {
    Stream *stream = data;
    DsXmlElement element = {attributes, n_attributes, stream->value};
    if (!stream->failure && stream->handlers->start)
        stream->handlers->start(stream->data, (const char *)name, &element, &stream->failure);
}

static void on_end(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri) {
    Stream *stream = data;
    if (!stream->failure && stream->handlers->end)
        stream->handlers->end(stream->data, (const char *)name, &stream->failure);
}

static void on_text(void *data, const xmlChar *text, int length) {
    Stream *stream = data;
    if (!stream->failure && stream->handlers->text)
        stream->handlers->text(stream->data, (const char *)text, length);
}

static void on_document_type(void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id) {
    Stream *stream = data;
    if (!stream->failure)
        fail_damaged(&stream->failure, _("it declares a document type"));
    xmlStopParser(stream->parser);
}

/* A part that gives more than its stated size is lying about it, so that ends the reading too. */
static void pump(DsPackage *package, Archive *archive, double stated, const char *part, Stream *stream) {
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    for (la_ssize_t size = 1; size > 0 && !stream->failure;) {
        size = archive_read_data(archive, block, BLOCK_BYTES);
        package->unpacked += (double)size;
        stated -= (double)size;
        if (size < 0)
            fail_damaged(&stream->failure, archive_error_string(archive));
        else if (stated < 0)
            fail_damaged(&stream->failure, _("a part is larger than it says"));
        else if (package->unpacked > MOST_BYTES)
            fail_too_large(&stream->failure);
        else if (xmlParseChunk(stream->parser, block, (int)size, size == 0) != 0 && !stream->failure &&
                 (!stream->parser->wellFormed || stream->parser->disableSAX))
            fail_damaged(&stream->failure, part);
    }
}

bool ds_package_read(DsPackage *package, const char *part, const DsXmlHandlers *handlers, void *data, GError **error) {
    if (!ds_package_has(package, part))
        return ds_fail(error, 0, _("the workbook is damaged (%.80s is missing)"), part);
    g_autoptr(Archive) archive = open_archive(package->bytes, error);
    struct archive_entry *entry = NULL;
    for (bool found = false; !found;) {
        g_autofree char *name = archive ? next_entry(archive, &entry, error) : NULL;
        if (!name)
            return false;
        found = g_ascii_strcasecmp(name, part) == 0;
    }
    xmlSAXHandler events = {.initialized = XML_SAX2_MAGIC,
                            .startElementNs = on_start,
                            .endElementNs = on_end,
                            .characters = on_text,
                            .ignorableWhitespace = on_text,
                            .cdataBlock = on_text,
                            .internalSubset = on_document_type};
    g_autoptr(GString) value = g_string_new(NULL);
    Stream stream = {.handlers = handlers, .data = data, .value = value};
    stream.parser = xmlCreatePushParserCtxt(&events, &stream, NULL, 0, NULL);
    xmlCtxtUseOptions(stream.parser, XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    pump(package, archive, (double)archive_entry_size(entry), part, &stream);
    xmlFreeDoc(stream.parser->myDoc);
    xmlFreeParserCtxt(stream.parser);
    if (stream.failure)
        g_propagate_error(error, stream.failure);
    return !stream.failure;
}
