/* The libFuzzer entry point. $DEPOTSCOPE_READER names the reader. */
#include <glib.h>

#include "fuzz/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    feed_reader(g_getenv("DEPOTSCOPE_READER"), data, size);
    return 0;
}
