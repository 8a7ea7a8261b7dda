#include "io/import/oddities.h"

#include "io/import/suspects.h"

static void remark_on_repeats(const DsInstance *instance, const DsSuspect *suspects, const DsReadOptions *options) {
    const DsNode *first = NULL;
    int repeats = 0;
    for (int c = instance->n_depots; c < instance->n_nodes; c++) {
        const DsNode *node = &instance->nodes[c];
        if (suspects[c].slip >= DS_SLIP_SAME_ID && (node->code || node->name) && repeats++ == 0)
            first = node;
    }
    if (first)
        ds_remark(options, _("Customers that repeat an earlier one are served again: %d, such as “%.40s” on line %d."),
                  repeats, first->code ? first->code : first->name, first->line);
}

/* An id that is a number could be mistaken for ours. */
static void remark_on_numbering(const DsInstance *instance, const DsReadOptions *options) {
    for (int i = 0; i < instance->n_nodes; i++) {
        gint64 number = 0;
        const char *code = instance->nodes[i].code;
        if (code && g_ascii_string_to_signed(code, 10, 0, G_MAXINT, &number, NULL) && number != i + 1) {
            ds_remark(options, _("Solutions number the depots from 1 and then the customers. The routes table has your "
                                 "ids in “own_id”."));
            return;
        }
    }
}

static void remark_on_positions(const DsInstance *instance, const DsSuspect *suspects, const DsReadOptions *options) {
    int line[DS_SLIP_REPEAT + 1] = {0};
    for (int i = instance->n_nodes - 1; i >= 0; i--)
        line[suspects[i].slip] = instance->nodes[i].line;
    if (line[DS_SLIP_AT_ZERO])
        ds_remark(options,
                  ds_is_geographic(instance)
                      ? _("Line %d is at latitude 0 and longitude 0, as if its address had not been found.")
                      : _("Line %d is at 0, 0, far from the other places."),
                  line[DS_SLIP_AT_ZERO]);
    if (line[DS_SLIP_SWAPPED])
        ds_remark(options,
                  _("The customer on line %d is far from every depot, as if latitude and longitude were swapped."),
                  line[DS_SLIP_SWAPPED]);
    if (line[DS_SLIP_FAR])
        ds_remark(options, _("Line %d is far from the other places."), line[DS_SLIP_FAR]);
}

void ds_remark_on_oddities(const DsInstance *instance, const DsReadOptions *options) {
    g_autofree DsSuspect *suspects = ds_find_suspects(instance);
    remark_on_repeats(instance, suspects, options);
    remark_on_numbering(instance, options);
    remark_on_positions(instance, suspects, options);
    if (ds_looks_like_degrees(instance))
        ds_remark(options, _("x and y look like degrees, but are read as a plane. For kilometres, choose them as the "
                             "columns lon and lat."));
}
