/* The XML parts of a zipped document, read as streams of events. Nothing is unpacked to memory or disk. */
#pragma once

#include "model/base.h"

typedef struct DsPackage DsPackage;

/* Refuses at once a package whose XML parts unpack past the size limit. `bytes` must outlive it. */
DsPackage *ds_package_open(GBytes *bytes, GError **error);
void ds_package_free(DsPackage *package);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsPackage, ds_package_free)
bool ds_package_has(const DsPackage *package, const char *part);

typedef struct DsXmlElement DsXmlElement;
/* By its name without a prefix; NULL if absent. The text is good until the next call. */
const char *ds_xml_attribute(DsXmlElement *element, const char *name);
/* `fallback` if absent, and -1 if it is not a whole number that fits an int. */
int ds_xml_count(DsXmlElement *element, const char *name, int fallback);

/* Names come without prefixes. A handler stops the reading by returning false, with `error` set. Each may be NULL. */
typedef struct {
    bool (*start)(void *data, const char *name, DsXmlElement *element, GError **error);
    bool (*end)(void *data, const char *name, GError **error);
    void (*text)(void *data, const char *text, int length);
} DsXmlHandlers;

/* Document types are refused, so no entity is ever expanded or fetched. */
bool ds_package_read(DsPackage *package, const char *part, const DsXmlHandlers *handlers, void *data, GError **error);
