#include "draw/report-parts.h"
#include "draw/what-if-chart.h"
#include "study/plan-words.h"
#include "study/what-if-words.h"

enum { CHART_HEIGHT = 140, TABLE_ROOM = 110, AMOUNT_WIDTH = 66 };

static void tell_of_other_best(DsPages *pages, const DsWhatIf *study) {
    g_autoptr(DsPlan) best = ds_what_if_plan(study, (DsCase){DS_CASE_BEST});
    g_autofree char *decision = ds_tell_decision(best);
    g_autofree char *text = g_strdup_printf(
        _("These figures are set against another plan than the one above, the cheapest found, at %s. %s"),
        ds_amount(best->report->cost).text, decision);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.warm, DS_TEXT_BOLD}, text);
}

/* Against a depot's forcing the other plan may be the cheaper, and the price is then that of the rule. */
static char *price_with_amount(const DsWhatIf *study, DsCase flip) {
    g_autofree char *price = ds_case_price(study, flip);
    double best = ds_what_if_best(study)->cost, other = ds_what_if_answer(study, flip)->cost;
    if (!*ds_case_cost(study, flip).text || !ds_is_cheaper(fmin(best, other), fmax(best, other)))
        return g_steal_pointer(&price);
    return g_strdup_printf("%s (%s)", price, ds_signed_amount(fmin(best, other), fmax(best, other)).text);
}

static void write_flips(DsPages *pages, const DsWhatIf *study) {
    const DsPageColumn columns[] = {{_("Depot"), 110},
                                    {_("State"), 48},
                                    {_("Cost if changed"), AMOUNT_WIDTH, true},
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
    ds_pages_row(pages, pages->theme.ink, ds_what_if_is_best(study, subject) ? DS_TEXT_BOLD : 0,
                 (const char *[]){name, known ? ds_brief(answer->open_depots).text : "",
                                  known ? ds_amount(answer->opening).text : "",
                                  known ? ds_amount(answer->vehicles).text : "",
                                  known ? ds_amount(answer->distance).text : "", total.text, price});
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
    const DsPageColumn columns[] = {{""},
                                    {series == DS_BY_DEMAND ? _("Depots") : NULL, 52, true},
                                    {ds_cost_part_name(0), AMOUNT_WIDTH, true},
                                    {ds_cost_part_name(1), AMOUNT_WIDTH, true},
                                    {ds_cost_part_name(2), AMOUNT_WIDTH, true},
                                    {_("Total"), AMOUNT_WIDTH + 6, true},
                                    {_("Against the best"), 100, true}};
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
    ds_pages_heading(pages, _("What if a depot were opened or closed?"), TABLE_ROOM);
    ds_pages_paragraph(pages, (DsType){DS_BODY_SIZE, pages->theme.ink},
                       _("Each depot in turn is forced the other way, and all the rest is planned anew."));
    ds_pages_paragraph(pages, (DsType){DS_SMALL_SIZE, pages->theme.muted}, ds_what_if_caveat());
    if (!reports_best)
        tell_of_other_best(pages, study);
    write_flips(pages, study);
    write_series(pages, study, DS_BY_COUNT, _("What if there were more or fewer depots?"), "");
    write_series(pages, study, DS_BY_DEMAND, _("What if demand changed?"), steadiness);
}
