#include "draw/report/sections.h"

#include "analysis/plans/comparison.h"
#include "analysis/what-if/results.h"
#include "draw/charts/what-if.h"
#include "io/export/routes.h"
#include "io/progress.h"
#include "model/evaluation.h"
#include "model/fields.h"

enum { BAND_PADDING = 4, BAND_GAP = 7, BAND_TEXT = 10, ROW_HEIGHT = 14, ROWS_WITH_BAND = 3, SECTION_ROOM = 140 };

static char *describe_route(const DsPlan *plan, int route, bool has_times) {
    const DsInstance *instance = plan->instance;
    DsRouteTotals totals = ds_route_totals(instance, plan->solution, route);
    int count = plan->solution->routes[route].count;
    GString *text = g_string_new(NULL);
    g_string_printf(text, dngettext(GETTEXT_PACKAGE, "%d customer", "%d customers", count), count);
    g_string_append_printf(text,
                           ds_has_distances(instance) ? _(" · load %s of %s · distance %s · cost %s")
                                                      : _(" · load %s of %s · driving %s · cost %s"),
                           ds_load_text(instance, totals.load).text,
                           ds_load_text(instance, instance->vehicle_capacity).text,
                           ds_driving_text(instance, totals.distance).text, ds_amount_text(instance, totals.cost).text);
    if (has_times)
        g_string_append_printf(text, _(" · duration %s"), ds_time_text(instance, totals.duration).text);
    return g_string_free(text, FALSE);
}

/* A shaded band, edged with the route's colour on the map. */
static void draw_band(DsPages *pages, const DsPlan *plan, int route, DsColour colour, const char *figures,
                      bool continued) {
    const DsTheme *theme = &pages->theme;
    double width = DS_PAGE_WIDTH - 2 * BAND_TEXT;
    g_autofree char *depot = ds_instance_label(plan->instance, plan->solution->routes[route].depot);
    g_autofree char *title =
        g_strdup_printf(continued ? _("Route %d, from %s (continued)") : _("Route %d, from %s"), route + 1, depot);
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

static void write_route(DsPages *pages, const DsPlan *plan, int route, DsColour colour, bool has_times) {
    g_autofree char *figures = describe_route(plan, route, has_times);
    g_autoptr(GArray) stops = ds_route_list_stops(plan->instance, plan->solution, route);
    draw_band(pages, plan, route, colour, figures, false);
    for (guint i = 0; i < stops->len; i++) {
        const DsStop *stop = &g_array_index(stops, DsStop, i);
        const DsNode *node = &plan->instance->nodes[stop->node];
        bool delivers = !ds_is_depot(plan->instance, stop->node);
        g_autofree char *name = ds_instance_label(plan->instance, stop->node);
        DsDigits number = ds_brief(i);
        DsDigits delivered = delivers ? ds_load_text(plan->instance, node->demand) : (DsDigits){""};
        DsDigits on_board = ds_load_text(plan->instance, fabs(ds_tidy(stop->on_board)));
        DsDigits distance = ds_leg_unit(plan->instance) ? ds_driving_text(plan->instance, stop->distance_so_far)
                                                        : ds_amount(stop->distance_so_far);
        DsDigits time = ds_instance_unit(plan->instance, DS_TIME) ? ds_time_text(plan->instance, stop->time_so_far)
                                                                  : ds_amount(stop->time_so_far);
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
            draw_band(pages, plan, route, colour, figures, true);
        ds_pages_row(pages, delivers ? pages->theme.ink : pages->theme.muted, 0, cells);
    }
}

void ds_report_routes(DsPages *pages, const DsPlanPreview *preview) {
    const DsPlan *plan = preview->plan;
    bool has_times = ds_has_times(plan->instance);
    const DsPageColumn columns[] = {
        {_("No."), 44, true},
        {_("Place")},
        {ds_instance_has_codes(plan->instance) ? _("Id") : NULL, 66},
        {_("Delivered"), 62, true},
        {_("On board"), 62, true},
        {ds_has_distances(plan->instance) ? _("Distance so far") : _("Driving so far"), 72, true},
        {has_times ? _("Time on leaving") : NULL, 72, true}};
    DsScene scene = {.theme = pages->theme};
    ds_plan_preview_amend(preview, &scene);
    g_autofree DsColour *colours = ds_scene_route_colours(&scene, plan->solution);
    ds_pages_heading(pages, _("Routes"), SECTION_ROOM);
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (int r = 0; r < plan->solution->n_routes && ds_note_progress((double)r / plan->solution->n_routes, NULL); r++)
        write_route(pages, plan, r, colours[r], has_times);
    ds_pages_end_table(pages);
}

enum { CHART_HEIGHT = 140, TABLE_ROOM = 110, AMOUNT_WIDTH = 66, PART_WIDTH = 60 };

static void tell_of_other_best(DsPages *pages, const DsWhatIf *study) {
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    g_autofree char *decision = ds_tell_decision(best);
    g_autofree char *text = g_strdup_printf(
        _("These figures are set against another plan than the one above, the cheapest found, at %s. %s"),
        ds_total_text(study->instance, best->evaluation->cost).text, decision);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.warm, DS_TEXT_BOLD}, text);
}

/* Against a depot's forcing the other plan may be the cheaper, and the price is then that of the rule. */
static char *price_with_amount(const DsWhatIf *study, DsCase flip) {
    g_autofree char *price = ds_case_price(study, flip);
    double best = ds_what_if_best(study)->cost, other = ds_what_if_answer(study, flip)->cost;
    if (!*ds_case_cost(study, flip).text || !ds_is_cheaper(fmin(best, other), fmax(best, other)))
        return g_steal_pointer(&price);
    return g_strdup_printf("%s (%s)", price,
                           ds_signed_amount(study->instance, fmin(best, other), fmax(best, other)).text);
}

static void write_flips(DsPages *pages, const DsWhatIf *study) {
    g_autofree char *cost = ds_label_with_unit(_("Cost if changed"), ds_total_unit(study->instance).text);
    const DsPageColumn columns[] = {{_("Depot"), 110},
                                    {_("State"), 48},
                                    {cost, AMOUNT_WIDTH + 10, true},
                                    {_("Price"), 98},
                                    {_("What else changes")}};
    g_autoptr(GArray) cases = ds_what_if_ranking(study);
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < cases->len; i++) {
        DsCase flip = g_array_index(cases, DsCase, i);
        g_autofree char *name = ds_case_name(study, flip);
        g_autofree char *price = price_with_amount(study, flip);
        g_autofree char *consequences = ds_case_consequences(study, flip);
        const char *state = ds_depot_state(&study->instance->nodes[flip.number], study->open[flip.number]);
        ds_pages_row(pages, pages->theme.ink, 0,
                     (const char *[]){name, state, ds_case_cost(study, flip).text, price, consequences});
    }
    ds_pages_end_table(pages);
}

static void write_case(DsPages *pages, const DsWhatIf *study, DsCase subject) {
    const DsAnswer *answer = ds_what_if_answer(study, subject);
    g_autofree char *name = ds_case_name(study, subject);
    g_autofree char *price = ds_case_price(study, subject);
    DsDigits total = ds_case_cost(study, subject);
    bool known = *total.text;
    g_autofree char *remark = known && subject.kind != DS_CASE_FIXED_DEPOTS ? ds_case_depots(study, subject)
                                                                            : ds_case_consequences(study, subject);
    ds_pages_row(pages, pages->theme.ink, ds_what_if_is_best(study, subject) ? DS_TEXT_BOLD : 0,
                 (const char *[]){name, remark, known ? ds_amount_text(study->instance, answer->opening).text : "",
                                  known ? ds_amount_text(study->instance, answer->vehicles).text : "",
                                  known ? ds_amount_text(study->instance, answer->distance).text : "", total.text,
                                  price});
}

static bool has_news(const DsWhatIf *study, const GArray *cases) {
    for (guint i = 0; i < cases->len; i++) {
        DsCase subject = g_array_index(cases, DsCase, i);
        if (ds_what_if_is_answered(study, subject) && !ds_what_if_is_best(study, subject))
            return true;
    }
    return false;
}

static void write_series(DsPages *pages, const DsWhatIf *study, DsSeries series, const char *title, const char *lead) {
    g_autofree char *total = ds_label_with_unit(_("Total"), ds_total_unit(study->instance).text);
    const DsPageColumn columns[] = {{"", 52},
                                    {series == DS_BY_DEMAND_FIXED_DEPOTS ? "" : _("Open depots")},
                                    {ds_cost_part_name(0), PART_WIDTH, true},
                                    {ds_cost_part_name(1), PART_WIDTH, true},
                                    {ds_cost_part_name(2), PART_WIDTH, true},
                                    {total, AMOUNT_WIDTH, true},
                                    {_("Against the best"), 64, true}};
    g_autoptr(GArray) cases = ds_what_if_series(study, series);
    if (!has_news(study, cases))
        return;
    ds_pages_heading(pages, title, CHART_HEIGHT + TABLE_ROOM);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.ink}, lead);
    DsPoint size = ds_pages_enter_picture(pages, CHART_HEIGHT);
    ds_draw_what_if_chart(pages->pen.cr,
                          &(DsWhatIfChart){study, series, {DS_CASE_BEST}, ds_theme(false, 1.1), size.x, size.y});
    cairo_restore(pages->pen.cr);
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (guint i = 0; i < cases->len; i++)
        write_case(pages, study, g_array_index(cases, DsCase, i));
    ds_pages_end_table(pages);
}

void ds_report_what_if(DsPages *pages, const DsWhatIf *study, bool reports_best) {
    g_autofree char *steadiness = ds_what_if_tell_steadiness(study);
    g_autofree char *fixed = ds_what_if_tell_fixed_depots(study);
    ds_pages_heading(pages, _("What if a depot were opened or closed?"), TABLE_ROOM);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.ink},
                       _("This shows what it would cost to close each open depot, or to open each closed one. All the "
                         "rest is planned anew each time."));
    ds_pages_paragraph(pages, (DsType){DS_SMALL_SIZE, pages->theme.muted}, ds_what_if_caveat());
    if (!reports_best)
        tell_of_other_best(pages, study);
    write_flips(pages, study);
    write_series(pages, study, DS_BY_COUNT, _("What if there were more or fewer depots?"), "");
    write_series(pages, study, DS_BY_DEMAND, _("What if demand changed?"), steadiness);
    write_series(pages, study, DS_BY_DEMAND_FIXED_DEPOTS, _("What if demand changed and the depots stayed?"), fixed);
}

enum { COMPARISON_ROOM = 190, SIDE_WIDTH = 140, DIFFERENCE_WIDTH = 80 };

static void write_lines(DsPages *pages, const char *title, const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    ds_pages_need(pages, 4 * DS_BODY_SIZE);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.ink, DS_TEXT_BOLD}, title);
    for (char **line = lines; *line; line++)
        ds_pages_paragraph(pages, (DsType){DS_SMALL_SIZE, pages->theme.ink}, *line);
}

void ds_report_comparison(DsPages *pages, const DsPlanChange *change, const char *before, const char *after) {
    const DsPageColumn columns[] = {
        {""}, {before, SIDE_WIDTH, true}, {after, SIDE_WIDTH, true}, {_("Difference"), DIFFERENCE_WIDTH, true}};
    DsComparedFigure figures[DS_N_COMPARED_FIGURES];
    g_autofree char *title = g_strdup_printf(_("Compared with “%s”"), before);
    g_autofree char *edits = ds_tell_edits(change);
    g_autofree char *depots = ds_tell_depot_changes(change, -1);
    g_autofree char *handovers = ds_tell_handovers(change);
    g_autofree char *changes = g_strconcat(depots, "\n", handovers, NULL);
    ds_compare_figures(change->before, change->after, figures);
    ds_pages_heading(pages, title, COMPARISON_ROOM);
    if (!change->before->evaluation->feasible)
        ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.danger},
                           _("That scenario has no feasible plan."));
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (int i = 0; i < DS_N_COMPARED_FIGURES; i++)
        ds_pages_row(pages, pages->theme.ink, i == 0 ? DS_TEXT_BOLD : 0,
                     (const char *[]){figures[i].name.text, figures[i].before.text, figures[i].after.text,
                                      figures[i].difference.text});
    ds_pages_end_table(pages);
    write_lines(pages, _("What differs in the data"), *edits ? edits : _("The data are the same."));
    write_lines(pages, _("What differs in the plan"), changes);
}
