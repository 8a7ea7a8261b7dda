#include "formats/route-sheet.h"

#include "formats/csv.h"
#include "formats/file.h"
#include "model/distance.h"

static double tidy(double value) {
    return round(value * 1e4) / 1e4;
}

static void write_route(const DsInstance *instance, const DsSolution *solution, int r, GString *out) {
    const DsRoute *route = &solution->routes[r];
    g_autofree char *depot = ds_instance_label(instance, route->depot);
    double on_board = ds_route_load(instance, solution, r), so_far = 0;
    for (int stop = 0; route->count > 0 && stop <= route->count + 1; stop++) {
        DsEdge leg = stop == 0 ? (DsEdge){route->depot, route->depot} : ds_route_leg(solution, r, stop - 1);
        const DsNode *from = &instance->nodes[leg.from], *to = &instance->nodes[leg.to];
        double cost = stop == 0 ? 0 : ds_distance(instance, leg.from, leg.to);
        double length = instance->matrix && stop > 0 ? instance->matrix[(size_t)leg.from * instance->n_nodes + leg.to]
                                                     : ds_straight_distance(instance, from->x, from->y, to->x, to->y);
        g_autofree char *name = ds_instance_label(instance, leg.to);
        on_board -= to->demand;
        so_far += length;
        ds_csv_put_number(out, r + 1, ',');
        ds_csv_put_text(out, depot, ',');
        g_string_append_printf(out, "%d,%s,%d,", stop,
                               stop == 0             ? "depart"
                               : stop > route->count ? "return"
                                                     : "deliver",
                               to->id);
        ds_csv_put_text(out, name, ',');
        const double cells[] = {to->x, to->y, to->demand, fabs(tidy(on_board)), tidy(length), tidy(so_far), tidy(cost)};
        for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
            ds_csv_put_number(out, cells[i], i + 1 < G_N_ELEMENTS(cells) ? ',' : '\n');
    }
}

bool ds_route_sheet_save(const DsInstance *instance, const DsSolution *solution, const char *path, GError **error) {
    g_autoptr(GString) out = g_string_new(NULL);
    g_string_append_printf(
        out, "route,depot,stop,action,id,name,%s,delivered,on_board,leg_distance,distance_so_far,leg_cost\n",
        instance->rule == DS_RULE_GREAT_CIRCLE ? "lon,lat" : "x,y");
    for (int r = 0; r < solution->n_routes; r++)
        write_route(instance, solution, r, out);
    /* Without a byte-order mark, Excel garbles accented names. */
    if (!g_str_is_ascii(out->str))
        g_string_prepend(out, "\xef\xbb\xbf");
    return ds_file_write(path, out->str, -1, error);
}
