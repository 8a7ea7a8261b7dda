#include "model/bundle.h"

#include "bundle-resources.h"

GBytes *ds_bundled(const char *path) {
    g_autofree char *full_path = g_strconcat("/org/depotscope/Depotscope/", path, NULL);
    return g_resource_lookup_data(ds_bundle_get_resource(), full_path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}
