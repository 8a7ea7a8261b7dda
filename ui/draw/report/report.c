#include "draw/report/report.h"

#include "analysis/plans/comparison.h"
#include "analysis/what-if/results.h"
#include "draw/charts/what-if.h"
#include "draw/report/sections.h"
#include "io/file.h"
#include "model/diagnostics.h"
#include "model/distance.h"
#include "model/evaluation.h"
#include "model/fields.h"

enum {
    TITLE_SIZE = 20,
    LONG_TITLE = 40 /* letters */,
    DECISION_SIZE = 11,
    MAP_HEIGHT = 390,
    LEAST_MAP_HEIGHT = 280,
    MOST_FAULTS = 8,
    TABLE_ROOM = 70
};
enum { TILE_HEIGHT = 46, TILE_GAP = 8, TILE_PADDING = 9, FIGURE_SIZE = 14, SWATCH = 7 };

static void tell_faults(DsPages *pages, const DsEvaluation *evaluation) {
    DsType type = {DS_BODY_SIZE, pages->theme.danger};
    if (!evaluation->feasible)
        ds_pages_paragraph(pages, (DsType){DECISION_SIZE, type.colour, DS_TEXT_BOLD}, _("This plan is not feasible."));
    for (guint i = 0; i < MIN(evaluation->violations->len, MOST_FAULTS + 1); i++)
        ds_pages_paragraph(pages, type,
                           i < MOST_FAULTS ? g_array_index(evaluation->violations, DsViolation, i).message : "…");
}

/* Whoever reads only the first page must still learn that the plan is not the best. `study` may be NULL. */
static void tell_standing(DsPages *pages, const DsReportContent *content, const DsWhatIf *study) {
    DsType warning = {DS_BODY_SIZE, pages->theme.warm, DS_TEXT_BOLD};
    double best = study ? ds_what_if_best(study)->cost : INFINITY;
    double cost = content->plan->evaluation->cost;
    if (content->is_unfinished)
        ds_pages_paragraph(pages, warning,
                           _("This plan has not been solved to the end, so there may be a much cheaper one."));
    if (!study || !ds_is_cheaper(best, cost) ||
        ds_instance_total_demand(study->instance) != ds_instance_total_demand(content->plan->instance))
        return;
    g_autofree char *text =
        g_strdup_printf(_("This is not the best plan found: it costs %s against that one's %s."),
                        ds_relative_change(best, cost).text, ds_total_text(study->instance, best).text);
    ds_pages_paragraph(pages, warning, text);
}

static void write_title(DsPages *pages, const DsReportContent *content) {
    const DsTheme *theme = &pages->theme;
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *date = g_date_time_format(now, "%F");
    g_autofree char *kind = g_strdup_printf(_("Depots and routes · %s"), date);
    g_autofree char *decision = ds_tell_decision(content->plan);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, theme->accent, DS_TEXT_BOLD}, kind);
    ds_pages_paragraph(
        pages,
        (DsType){g_utf8_strlen(pages->title, -1) > LONG_TITLE ? FIGURE_SIZE : TITLE_SIZE, theme->ink, DS_TEXT_BOLD},
        pages->title);
    ds_pages_paragraph(pages, (DsType){DECISION_SIZE, theme->muted}, content->subtitle ? content->subtitle : "");
    tell_faults(pages, content->plan->evaluation);
    ds_pages_paragraph(pages, (DsType){DECISION_SIZE, theme->ink},
                       content->plan->evaluation->open_depots ? decision : "");
    g_autofree char *forcing = ds_tell_forcing(content->plan->instance);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, theme->ink}, forcing);
    if (content->plan->instance->note)
        ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, theme->muted}, content->plan->instance->note);
}

static void draw_tile(DsPages *pages, double x, double width, const char *name, const char *figure) {
    enum { SMALLEST = 6 };
    const DsTheme *theme = &pages->theme;
    DsPoint at = {x + TILE_PADDING, pages->y + TILE_PADDING - 2};
    DsType type = {FIGURE_SIZE, theme->ink, DS_TEXT_BOLD | DS_TEXT_MEASURE};
    double room = width - 2 * TILE_PADDING;
    ds_pen_rounded(&pages->pen, DS_PAGE_MARGIN + x, pages->y, width, TILE_HEIGHT, 4);
    ds_pen_fill(&pages->pen, ds_mix(theme->paper, theme->accent, 0.07));
    at.y += ds_pages_text(pages, at, room, (DsType){DS_SMALL_SIZE, theme->muted}, name) + 4;
    while (type.size > SMALLEST && ds_pages_text(pages, at, room, type, figure) > 2 * type.size)
        type.size--;
    ds_pages_text(pages, at, room, (DsType){type.size, type.colour, DS_TEXT_BOLD}, figure);
}

static void draw_tiles(DsPages *pages, const DsPlan *plan) {
    g_autofree char *depots = g_strdup_printf(_("%d of %d"), plan->evaluation->open_depots, plan->instance->n_depots);
    g_autofree char *routes = g_strdup_printf("%d", plan->evaluation->routes);
    g_autofree char *customers = g_strdup_printf("%d", plan->instance->n_customers);
    g_autofree char *total = ds_label_with_unit(_("Total cost"), ds_total_unit(plan->instance).text);
    DsDigits cost = ds_amount_text(plan->instance, plan->evaluation->cost);
    const struct {
        const char *name, *figure;
        double share;
    } tiles[] = {{total, cost.text, 0.34},
                 {_("Open depots"), depots, 0.26},
                 {_("Trips"), routes, 0.2},
                 {_("Customers"), customers, 0.2}};
    double x = 0;
    pages->y += TILE_GAP / 2.0;
    ds_pages_need(pages, TILE_HEIGHT);
    for (size_t i = 0; i < G_N_ELEMENTS(tiles); i++) {
        double width = tiles[i].share * (DS_PAGE_WIDTH + TILE_GAP);
        draw_tile(pages, x, width - TILE_GAP, tiles[i].name, tiles[i].figure);
        x += width;
    }
    pages->y += TILE_HEIGHT + 1.5 * TILE_GAP;
}

/* They come straight after the total, so that nobody reads it without them. */
static void write_assumptions(DsPages *pages, const DsInstance *instance) {
    enum { INDENT = 10, FIRST_LINES = 30 };
    g_auto(GStrv) assumptions = ds_instance_remarks(instance, false);
    DsType type = {DS_BODY_SIZE, pages->theme.ink};
    if (!*assumptions)
        return;
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.warm, DS_TEXT_BOLD}, _("Assumed or left out"));
    for (char **assumption = assumptions; *assumption; assumption++) {
        ds_pages_need(pages, FIRST_LINES);
        ds_pages_text(pages, (DsPoint){0, pages->y}, INDENT, type, "•");
        ds_pages_prose(pages, type, INDENT, *assumption);
    }
    pages->y += TILE_GAP;
}

static void write_summary(DsPages *pages, const char *summary) {
    if (!summary || !summary[strspn(summary, " \t\r\n")])
        return;
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.accent, DS_TEXT_BOLD}, _("Summary"));
    ds_pages_prose(pages, (DsType){DS_BODY_SIZE, pages->theme.ink}, 0, summary);
    pages->y += TILE_GAP;
}

static void draw_map(DsPages *pages, const DsReportContent *content, const DsPlanPreview *preview) {
    enum { MOST_CUSTOMERS_NAMED = 60 };
    const DsInstance *instance = content->plan->instance;
    DsScene scene = {.theme = pages->theme,
                     .layers = DS_LAYER_LEGEND | (instance->n_customers <= MOST_CUSTOMERS_NAMED ? DS_LAYER_LABELS : 0),
                     .backdrop = content->backdrop,
                     .hides_base_map = content->hides_base_map};
    ds_plan_preview_amend(preview, &scene);
    double room = floor(ds_pages_room(pages));
    DsPoint size = ds_pages_enter_picture(pages, room >= LEAST_MAP_HEIGHT ? fmin(room, MAP_HEIGHT) : MAP_HEIGHT);
    scene.view = ds_viewport_fit(instance, NULL, size.x, size.y, ds_scene_margins(&scene));
    ds_draw_map(pages->pen.cr, &scene);
    cairo_rectangle(pages->pen.cr, 0, 0, size.x, size.y);
    ds_pen_stroke(&pages->pen, pages->theme.rule, 2, false);
    cairo_restore(pages->pen.cr);
}

static DsDigits percent_of(double part, double whole) {
    DsDigits digits = {""};
    if (whole > 0 && isfinite(whole))
        g_snprintf(digits.text, sizeof digits.text, "%s%%", ds_fixed(100 * part / whole, 0).text);
    return digits;
}

static bool shares_time_limit(const DsInstance *instance) {
    bool shares = isfinite(instance->max_duration);
    for (int d = 0; d < instance->n_depots; d++)
        shares &= instance->nodes[d].max_duration == instance->max_duration;
    return shares;
}

static void write_footnote(DsPages *pages, const DsInstance *instance) {
    g_autoptr(GString) text = g_string_new(NULL);
    const char *length = ds_leg_symbol(instance), *time = ds_unit_symbol(instance, DS_TIME);
    DsDigits cost = ds_rate_text(instance, instance->cost_per_distance);
    DsDigits speed_unit = ds_field_unit(instance, DS_FIELD_SPEED);
    g_autofree char *rate = length ? g_strdup_printf(_("Driving costs %s per %s."), cost.text, length)
                                   : g_strdup_printf(_("A unit of distance costs %s."), cost.text);
    g_autofree char *speed =
        g_strdup_printf(*speed_unit.text ? _("A vehicle drives %s.") : _("A vehicle drives %s in a unit of time."),
                        ds_with_unit(ds_rate_text(NULL, ds_field_read(instance, -1, DS_FIELD_SPEED)),
                                     *speed_unit.text ? speed_unit.text : length)
                            .text);
    g_autofree char *limit = g_strdup_printf(time ? _("A route may last %s.") : _("A route may last %s units of time."),
                                             ds_time_text(instance, instance->max_duration).text);
    if (ds_has_distances(instance))
        g_string_printf(text, _("Distances: %s."), ds_rule_description(instance->rule));
    else
        ds_add_sentence(text, _("Travel times come from a matrix."));
    ds_add_sentence(text, rate);
    if (ds_has_distances(instance) && ds_has_times(instance))
        ds_add_sentence(text, speed);
    if (shares_time_limit(instance))
        ds_add_sentence(text, limit);
    ds_add_sentence(text, _("This report does not prove the plan to be the cheapest: solving is heuristic."));
    ds_pages_paragraph(pages, (DsType){DS_SMALL_SIZE, pages->theme.muted}, text->str);
}

/* The largest remainders are rounded up, so that the shares add up to 100. */
static DsDigits share_of(const double *parts, int part, double whole) {
    double own = 100 * parts[part] / whole, spare = 0;
    int ahead = 0;
    for (int i = 0; i < DS_N_COST_PARTS; i++) {
        double rest = fmod(100 * parts[i] / whole, 1);
        spare += rest;
        ahead += rest > fmod(own, 1) || (rest == fmod(own, 1) && i < part);
    }
    return percent_of(floor(own) + (ahead < round(spare)), whole > 0 ? 100 : 0);
}

static void write_costs(DsPages *pages, const DsPlan *plan) {
    enum { BAR_COLUMN = 4, BAR_WIDTH = 110 };
    const DsEvaluation *evaluation = plan->evaluation;
    const DsInstance *instance = plan->instance;
    g_autofree char *heading = ds_label_with_unit(_("Cost"), ds_total_unit(instance).text);
    const DsPageColumn columns[] = {{"", 70}, {""}, {heading, 100, true}, {_("Share"), 50, true}, {"", BAR_WIDTH + 10}};
    const double parts[DS_N_COST_PARTS] = {evaluation->opening, evaluation->vehicles, evaluation->distance};
    char *bases[DS_N_COST_PARTS] = {
        g_strdup_printf(dngettext(GETTEXT_PACKAGE, "%d depot", "%d depots", evaluation->open_depots),
                        evaluation->open_depots),
        g_strdup_printf(
            dngettext(GETTEXT_PACKAGE, "%d trip of up to %s", "%d trips of up to %s each", evaluation->routes),
            evaluation->routes, ds_load_text(instance, instance->vehicle_capacity).text),
        g_strdup_printf(_("%s driven"), ds_driving_text(instance, ds_plan_distance(plan)).text)};
    ds_pages_heading(pages, _("Costs"), TABLE_ROOM);
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (int part = 0; part < DS_N_COST_PARTS; part++) {
        double y = ds_pages_row(pages, pages->theme.ink, 0,
                                (const char *[]){ds_cost_part_name(part), bases[part],
                                                 ds_amount_text(instance, parts[part]).text,
                                                 share_of(parts, part, evaluation->cost).text, ""});
        ds_draw_cost_part(&pages->pen, part, (DsPoint){ds_pages_column_x(pages, BAR_COLUMN) + 6, y - SWATCH / 2.0},
                          (DsPoint){evaluation->cost > 0 ? BAR_WIDTH * parts[part] / evaluation->cost : 0, SWATCH});
        g_free(bases[part]);
    }
    ds_pages_row(pages, pages->theme.ink, DS_TEXT_BOLD,
                 (const char *[]){_("Total"), "", ds_amount_text(instance, evaluation->cost).text, "", ""});
    ds_pages_end_table(pages);
    write_footnote(pages, plan->instance);
}

enum { GAUGE_COLUMN = 7, GAUGE_WIDTH = 34 };

static void write_depot(DsPages *pages, const DsPlanPreview *preview, int d) {
    const DsInstance *instance = preview->plan->instance;
    const DsNode *depot = &instance->nodes[d];
    const DsDepotUse *use = &preview->plan->evaluation->depots[d];
    const DsTheme *theme = &pages->theme;
    g_autofree char *name = ds_instance_label(preview->plan->instance, d);
    g_autofree char *used = g_strdup(use->open ? percent_of(use->load, depot->capacity).text : "");
    double y = ds_pages_row(
        pages, use->open ? theme->ink : theme->muted, 0,
        (const char *[]){name, ds_depot_state(depot, use->open), ds_amount_text(instance, depot->opening_cost).text,
                         use->open ? ds_brief(use->routes).text : "", use->open ? ds_brief(use->customers).text : "",
                         use->open ? ds_load_text(instance, use->load).text : "",
                         isinf(depot->capacity) ? _("no limit") : ds_load_text(instance, depot->capacity).text, used});
    if (!*used)
        return;
    double x = ds_pages_column_x(pages, GAUGE_COLUMN) + 4;
    ds_pen_box(&pages->pen, x, y - SWATCH / 2.0, GAUGE_WIDTH, SWATCH, theme->rule);
    ds_pen_box(&pages->pen, x, y - SWATCH / 2.0, GAUGE_WIDTH * fmin(1, use->load / depot->capacity), SWATCH,
               ds_hue(theme, preview->symbology->hues[d]));
}

static void write_depots(DsPages *pages, const DsPlanPreview *preview) {
    const DsPlan *plan = preview->plan;
    bool has_limits = false;
    for (int d = 0; d < plan->instance->n_depots; d++)
        has_limits |= plan->evaluation->depots[d].open && isfinite(plan->instance->nodes[d].capacity);
    g_autofree char *opening = ds_label_with_unit(_("Opening cost"), ds_total_unit(plan->instance).text);
    const DsPageColumn columns[] = {{_("Depot")},
                                    {_("State"), 48},
                                    {opening, 68, true},
                                    {_("Trips"), 38, true},
                                    {_("Customers"), 52, true},
                                    {_("Load"), 60, true},
                                    {_("Capacity"), 62, true},
                                    {has_limits ? _("In use") : NULL, GAUGE_WIDTH + 36, true}};
    ds_pages_heading(pages, _("Depots"), 2 * TABLE_ROOM);
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (int open = 1; open >= 0; open--)
        for (int d = 0; d < plan->instance->n_depots; d++)
            if (plan->evaluation->depots[d].open == open)
                write_depot(pages, preview, d);
    ds_pages_end_table(pages);
}

/* A candidate site has only the name of a customer nearby to find it by. */
static void write_positions(DsPages *pages, const DsPlan *plan) {
    enum { DECIMALS = 4 /* about ten metres */ };
    const DsPageColumn columns[] = {{_("Open depot")}, {_("Latitude"), 70, true}, {_("Longitude"), 70, true}};
    if (!ds_is_geographic(plan->instance) || plan->evaluation->open_depots == 0)
        return;
    ds_pages_begin_table(pages, columns, G_N_ELEMENTS(columns));
    for (int d = 0; d < plan->instance->n_depots; d++) {
        const DsNode *depot = &plan->instance->nodes[d];
        g_autofree char *name = ds_instance_label(plan->instance, d);
        if (plan->evaluation->depots[d].open)
            ds_pages_row(pages, pages->theme.ink, 0,
                         (const char *[]){name, ds_fixed(depot->y, DECIMALS).text,
                                          ds_fixed(remainder(depot->x, 360), DECIMALS).text});
    }
    ds_pages_end_table(pages);
}

/* The plan may have got cheaper than all that the study found, and no price may be negative. */
static DsWhatIf *reconcile(const DsReportContent *content) {
    if (!content->study || !ds_what_if_best(content->study)->searched || !ds_what_if_best(content->study)->solution)
        return NULL;
    DsWhatIf *study = ds_what_if_copy(content->study);
    if (content->plan->evaluation->feasible)
        ds_what_if_offer(study, content->plan->solution);
    return study;
}

static bool is_best_of(const DsPlan *plan, const DsWhatIf *study) {
    bool same = plan->instance == study->instance && plan->evaluation->feasible &&
                !ds_is_cheaper(ds_what_if_best(study)->cost, plan->evaluation->cost);
    for (int d = 0; same && d < plan->instance->n_depots; d++)
        same = plan->evaluation->depots[d].open == study->open[d];
    return same;
}

bool ds_check_report_name(const char *path, GError **error) {
    if (ds_file_has_extension(path, ".pdf"))
        return true;
    ds_fail(error, 0, _("the name must end in .pdf"));
    return ds_file_blame(error, path);
}

bool ds_export_report(const DsReportContent *content, const char *path, GError **error) {
    if (!ds_check_report_name(path, error))
        return false;
    const DsPlan *plan = content->plan;
    g_autoptr(DsWhatIf) study = reconcile(content);
    g_autoptr(DsPlanPreview) preview = ds_plan_preview_new(plan, NULL, content->symbology);
    if (study && is_best_of(plan, study))
        ds_plan_preview_note_prices(preview, study);
    DsPages pages;
    const char *title = content->title && *content->title ? content->title : plan->instance->name;
    ds_pages_begin(&pages, title ? title : _("Untitled"));
    write_title(&pages, content);
    tell_standing(&pages, content, study);
    draw_tiles(&pages, plan);
    write_assumptions(&pages, plan->instance);
    write_summary(&pages, content->summary);
    draw_map(&pages, content, preview);
    write_costs(&pages, plan);
    if (content->comparison)
        ds_report_comparison(&pages, content->comparison, content->other_title, content->subtitle);
    write_depots(&pages, preview);
    write_positions(&pages, plan);
    if (study)
        ds_report_what_if(&pages, study, is_best_of(plan, study));
    ds_report_routes(&pages, preview);
    return ds_pages_save(&pages, path, error);
}
