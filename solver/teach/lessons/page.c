/* Checks answers against a page, and writes its hints. */
#include "teach/lessons/page.h"

#include "teach/lessons/figures.h"
#include "teach/lessons/words.h"

#define USUAL_TOLERANCE 0.011 /* figures are shown with two decimals */

static void clear_hint(gpointer hint) {
    ds_moment_clear(&((DsHint *)hint)->moment);
}

DsPage *ds_page_new(int line) {
    DsPage *page = g_new(DsPage, 1);
    *page = (DsPage){.line = line,
                     .title = g_string_new(NULL),
                     .text = g_string_new(NULL),
                     .question = g_string_new(NULL),
                     .explanation = g_string_new(NULL),
                     .tolerance = USUAL_TOLERANCE,
                     .choices = g_ptr_array_new_with_free_func(g_free),
                     .hints = g_array_new(FALSE, FALSE, sizeof(DsHint))};
    g_array_set_clear_func(page->hints, clear_hint);
    return page;
}

void ds_page_free(DsPage *page) {
    GString *texts[] = {page->title, page->text, page->question, page->explanation};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        g_string_free(texts[i], TRUE);
    ds_picture_clear(&page->before);
    ds_picture_clear(&page->after);
    ds_moment_clear(&page->answer_moment);
    g_ptr_array_unref(page->choices);
    g_array_unref(page->hints);
    g_free(page);
}

static const DsSolution *routes_of(const DsPicture *picture) {
    const DsStage *stage = ds_story_stage(picture->story, 0);
    return stage->after ? stage->after : stage->solution;
}

const DsSolution *ds_page_routes(const DsPage *page) {
    return routes_of(&page->before);
}

static bool is_on_map(const DsPage *page) {
    return page->waits == DS_WAITS_FOR_PLACE || page->waits == DS_WAITS_FOR_ROUTE;
}

static DsMoment with_answer(const DsPage *page, const DsMoment *moment, double answer, const DsSolution *routes) {
    DsMoment answered = ds_moment_share(moment);
    answered.answer = is_on_map(page) ? page->before.story->instance->nodes[(int)answer].id : answer;
    if (routes)
        ds_moment_view(&answered, routes, 0);
    return answered;
}

static bool holds(const DsLessonLine *condition, const DsMoment *moment, GError **error) {
    double value = 0;
    return ds_figure_of(moment, condition->value, condition->number, &value, NULL, error) && value != 0;
}

bool ds_page_accepts(const DsPage *page, double answer, const DsSolution *routes) {
    if (page->waits == DS_WAITS_FOR_PLAN) {
        g_auto(DsMoment) moment = with_answer(page, &page->answer_moment, NAN, routes);
        return holds(page->answer_line, &moment, NULL);
    }
    if (page->waits == DS_WAITS_FOR_ROUTE)
        return ds_solution_route_of(ds_page_routes(page), (int)answer) ==
               ds_solution_route_of(ds_page_routes(page), (int)page->answer);
    return fabs(answer - page->answer) <= page->tolerance;
}

static char *write_hint(const DsHint *hint, const DsMoment *moment, GError **error) {
    GString *markup = g_string_new(NULL);
    bool written = ds_words_write(hint->words, moment, markup, NULL, error);
    return g_string_free(markup, !written);
}

char *ds_page_hint(const DsPage *page, double answer, const DsSolution *routes, GError **error) {
    for (guint i = 0; i < page->hints->len && !(error && *error); i++) {
        const DsHint *hint = &g_array_index(page->hints, DsHint, i);
        g_auto(DsMoment) moment = with_answer(page, &hint->moment, answer, routes);
        if ((hint->choice < 0 || hint->choice == answer) &&
            (!hint->condition || holds(hint->condition, &moment, error)))
            return write_hint(hint, &moment, error);
    }
    return NULL;
}

static bool check_answer(const DsPage *page, GError **error) {
    if (page->waits == DS_WAITS_FOR_NOTHING || page->waits == DS_WAITS_FOR_CHOICE)
        return true;
    int line = page->answer_line->number;
    double value = NAN;
    if (page->waits != DS_WAITS_FOR_NUMBER && page->before.story->instance != ds_moment_instance(&page->answer_moment))
        return ds_fail(error, line, _("the instance has changed since the question"));
    if (page->waits == DS_WAITS_FOR_ROUTE && ds_solution_route_of(ds_page_routes(page), (int)page->answer) < 0)
        return ds_fail(error, line, _("“%.60s” is not a customer on a route"), page->answer_line->value);
    if (page->waits != DS_WAITS_FOR_PLAN)
        return true;
    if (!ds_figure_of(&page->answer_moment, page->answer_line->value, line, &value, NULL, error))
        return false;
    if (ds_page_accepts(page, NAN, ds_page_routes(page)))
        return ds_fail(error, line, _("the routes on the map already do this"));
    if (page->after.story->instance != page->before.story->instance ||
        !ds_page_accepts(page, NAN, routes_of(&page->after)))
        return ds_fail(error, line, _("the step must go on to show routes that do this"));
    return true;
}

static bool check_hint(const DsPage *page, const DsHint *hint, GError **error) {
    if (page->waits != DS_WAITS_FOR_CHOICE && page->waits != DS_WAITS_FOR_NUMBER &&
        page->before.story->instance != ds_moment_instance(&hint->moment))
        return ds_fail(error, hint->words->number, _("the instance has changed since the question"));
    g_auto(DsMoment) moment = with_answer(page, &hint->moment, page->answer, NULL);
    const DsLessonLine *condition = hint->condition;
    double value = NAN;
    g_autofree char *words = write_hint(hint, &moment, error);
    return words && (!condition || ds_figure_of(&moment, condition->value, condition->number, &value, NULL, error));
}

bool ds_page_check(const DsPage *page, GError **error) {
    if (!check_answer(page, error))
        return false;
    for (guint i = 0; i < page->hints->len; i++)
        if (!check_hint(page, &g_array_index(page->hints, DsHint, i), error))
            return false;
    return true;
}
