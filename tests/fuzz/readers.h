/* Feeds bytes to one of the readers, and checks what must hold of anything that it accepts. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* `reader` is prodhon, akca, smio, table, schneider, native, solution, run, settings or any. Aborts on a fault.
 * Returns whether the input was accepted. */
int feed_reader(const char *reader, const uint8_t *data, size_t size);
