#include "draw/report-parts.h"
#include "formats/route-stops.h"
#include "model/duration.h"
#include "model/measures.h"
#include "study/plan-words.h"

enum { BAND_PADDING = 4, BAND_GAP = 7, BAND_TEXT = 10, ROW_HEIGHT = 14, ROWS_WITH_BAND = 3, SECTION_ROOM = 140 };

static char *describe_route(const DsPlan *plan, int route) {
    const DsInstance *instance = plan->instance;
    DsRouteTotals totals = ds_route_totals(instance, plan->solution, route);
    int count = plan->solution->routes[route].count;
    GString *text = g_string_new(NULL);
    g_string_printf(text, dngettext(GETTEXT_PACKAGE, "%d customer", "%d customers", count), count);
    g_string_append_printf(text, _(" · load %s of %s · distance %s · cost %s"), ds_brief(totals.load).text,
                           ds_with_unit(ds_brief(instance->vehicle_capacity), instance->units.load).text,
                           ds_with_unit(ds_amount(totals.distance), ds_length_unit(instance)).text,
                           ds_amount(totals.cost).text);
    if (ds_has_times(instance))
        g_string_append_printf(text, _(" · duration %s"),
                               ds_with_unit(ds_amount(totals.duration), instance->units.time).text);
    return g_string_free(text, FALSE);
}

/* A shaded band, edged with the route's colour on the map. */
static void draw_band(DsPages *pages, const DsPlan *plan, int route, DsColour colour, bool continued) {
    const DsTheme *theme = &pages->theme;
    double width = DS_PAGE_WIDTH - 2 * BAND_TEXT;
    g_autofree char *depot = ds_instance_label(plan->instance, plan->solution->routes[route].depot);
    g_autofree char *title =
        g_strdup_printf(continued ? _("Route %d, from %s (continued)") : _("Route %d, from %s"), route + 1, depot);
    g_autofree char *figures = describe_route(plan, route);
    double title_height = ds_pages_text(pages, (DsPoint){0}, width,
                                        (DsType){DS_BODY_SIZE, .style = DS_TEXT_BOLD | DS_TEXT_MEASURE}, title);
    double height =
        title_height + 2 * BAND_PADDING + 1 +
        ds_pages_text(pages, (DsPoint){0}, width, (DsType){DS_SMALL_SIZE, .style = DS_TEXT_MEASURE}, figures);
    ds_pages_need(pages, BAND_GAP + height + ROWS_WITH_BAND * ROW_HEIGHT);
    pages->y += BAND_GAP;
    ds_pen_box(&pages->pen, DS_PAGE_MARGIN, pages->y, DS_PAGE_WIDTH, height, ds_mix(theme->paper, theme->muted, 0.09));
    ds_pen_box(&pages->pen, DS_PAGE_MARGIN, pages->y, BAND_PADDING, height, colour);
    DsPoint at = {BAND_TEXT, pages->y + BAND_PADDING};
    ds_pages_text(pages, at, width, (DsType){DS_BODY_SIZE, theme->ink, DS_TEXT_BOLD}, title);
    ds_pages_text(pages, (DsPoint){at.x, at.y + title_height + 1}, width, (DsType){DS_SMALL_SIZE, theme->ink}, figures);
    pages->y += height;
}

static void write_route(DsPages *pages, const DsPlan *plan, int route, DsColour colour) {
    g_autoptr(GArray) stops = ds_route_list_stops(plan->instance, plan->solution, route);
    draw_band(pages, plan, route, colour, false);
    for (guint i = 0; i < stops->len; i++) {
        const DsStop *stop = &g_array_index(stops, DsStop, i);
        const DsNode *node = &plan->instance->nodes[stop->node];
        bool delivers = !ds_is_depot(plan->instance, stop->node);
        g_autofree char *name = ds_instance_label(plan->instance, stop->node);
        DsDigits number = ds_brief(i);
        DsDigits delivered = delivers ? ds_brief(node->demand) : (DsDigits){""};
        DsDigits on_board = ds_brief(fabs(ds_tidy(stop->on_board)));
        DsDigits distance = ds_fixed(stop->distance_so_far, 2);
        DsDigits time = ds_fixed(stop->time_so_far, 2);
        const char *end = i == 0 ? _("leave") : _("return");
        const char *cells[] = {delivers ? number.text : end,
                               name,
                               node->code ? node->code : "",
                               delivered.text,
                               on_board.text,
                               distance.text,
                               time.text};
        /* The return is not left alone on a page. */
        if (ds_pages_need_row(pages, cells, i + 2 == stops->len ? ROW_HEIGHT : 0))
            draw_band(pages, plan, route, colour, true);
        ds_pages_row(pages, delivers ? pages->theme.ink : pages->theme.muted, 0, cells);
    }
}

void ds_report_routes(DsPages *pages, const DsExhibit *exhibit) {
    const DsPlan *plan = exhibit->plan;
    const DsPageColumn columns[] = {{_("No."), 44, true},
                                    {_("Place")},
                                    {ds_instance_has_codes(plan->instance) ? _("Id") : NULL, 66},
                                    {_("Delivered"), 56, true},
                                    {_("On board"), 56, true},
                                    {_("Distance so far"), 72, true},
                                    {ds_has_times(plan->instance) ? _("Time on leaving") : NULL, 72, true}};
    DsScene scene = {.theme = pages->theme};
    ds_exhibit_amend(exhibit, &scene);
    g_autofree DsColour *colours = ds_scene_route_colours(&scene, plan->solution);
    ds_pages_heading(pages, _("Routes"), SECTION_ROOM);
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (int r = 0; r < plan->solution->n_routes; r++)
        write_route(pages, plan, r, colours[r]);
    ds_pages_end_table(pages);
}
