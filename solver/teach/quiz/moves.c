/* Questions on a whole move of either engine: is it accepted, and is it cheaper? */
#include "model/distance.h"
#include "teach/quiz/question.h"

enum { MOST_NEW_EDGES_SEEN = 3 };
#define CLEAR_CHANCE 0.12  /* between the probability and the number drawn, so that no calculator is needed */
#define HOPELESS_RATIO 5.0 /* of Δ to the scale */
#define OBVIOUS_RATIO 2.0
#define CLEAR_SHARE 0.12 /* between two lengths, for the eye to tell them apart */

const DsStage *ds_quiz_verdict_of(const DsStory *step) {
    const DsStage *last = ds_story_last(step);
    return last->kind == DS_STAGE_VERDICT && last->after ? last : NULL;
}

static bool is_easy_to_see(const DsStage *move) {
    return move->added->len > 0 && move->added->len <= MOST_NEW_EDGES_SEEN;
}

static DsQuizQuestion *ask_about_move(const DsQuizRequest *request, const DsStage *move, const char *title) {
    DsQuizQuestion *question = ds_quiz_question_new(request->step, move->solution, title);
    ds_stage_show_change(question->asked, move->after, 0);
    question->revealed = move;
    return question;
}

static bool is_wanted_verdict(const DsStage *move, DsEvent wanted) {
    DsAcceptance verdict = move->verdict;
    double ratio = verdict.delta / verdict.scale;
    if (wanted == DS_EVENT_ACCEPTED)
        return verdict.delta < 0;
    return verdict.delta > 0 && move->rejected == (wanted == DS_EVENT_STEP) && ratio < HOPELESS_RATIO &&
           fabs(exp(-ratio) - verdict.drawn) > CLEAR_CHANCE;
}

static char *list_exponentials(void) {
    static const double ratios[] = {0.1, 0.5, 1, 2, 3};
    GString *list = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(ratios); i++)
        g_string_append_printf(list, "%sexp(−\u2060%s)\u00a0≈\u00a0%s", i ? ",  " : "", ds_brief(ratios[i]).text,
                               ds_fixed(exp(-ratios[i]), 2).text);
    return g_string_free(list, FALSE);
}

/* The probability, worked out with the question's figures. NULL for a move that is no worse. */
static char *show_working(const DsStage *move) {
    DsAcceptance verdict = move->verdict;
    if (verdict.delta <= 0)
        return NULL;
    GString *working = g_string_new(NULL);
    if (verdict.scale != move->temperature)
        g_string_printf(working, "K·T = %s × %s = %s; ", ds_brief(verdict.scale / move->temperature).text,
                        ds_brief(move->temperature).text, ds_brief(verdict.scale).text);
    g_string_append_printf(working, "exp(−\u2060%s / %s) = %s.", ds_brief(verdict.delta).text,
                           ds_brief(verdict.scale).text, ds_fixed(exp(-verdict.delta / verdict.scale), 3).text);
    return g_string_free(working, FALSE);
}

DsQuizQuestion *ds_quiz_ask_acceptance(const DsQuizRequest *request) {
    const DsStage *move = ds_quiz_verdict_of(request->step);
    if (!move || (request->strict && !(is_wanted_verdict(move, request->wanted) && move->added->len > 0)))
        return NULL;
    DsAcceptance verdict = move->verdict;
    DsQuizQuestion *question = ask_about_move(request, move, _("Will this move be accepted?"));
    if (move->added->len == 0)
        ds_stage_say(question->asked, "%s", _("This move changes no edge of the map."));
    ds_stage_say(question->asked, _("The move has Δ = %s%s, and the number drawn is %s."), verdict.delta > 0 ? "+" : "",
                 ds_brief(verdict.delta).text, ds_fixed(verdict.drawn, 3).text);
    if (verdict.scale == move->temperature)
        ds_stage_say(question->asked, _("A worse move has the probability exp(−Δ / T), and T = %s."),
                     ds_brief(verdict.scale).text);
    else
        ds_stage_say(question->asked, _("A worse move has the probability exp(−Δ / (K·T)), and K·T = %s."),
                     ds_brief(verdict.scale).text);
    question->hint = list_exponentials();
    question->why = show_working(move);
    ds_quiz_question_offer(question, DS_CHOICE_WORDS, _("Accepted"), !move->rejected);
    ds_quiz_question_offer(question, DS_CHOICE_WORDS, _("Rejected"), move->rejected);
    return question;
}

static double cost_of_edges(const DsInstance *instance, const GArray *edges) {
    double cost = 0;
    for (guint i = 0; i < edges->len; i++)
        cost += ds_distance(instance, g_array_index(edges, DsEdge, i).from, g_array_index(edges, DsEdge, i).to);
    return cost;
}

/* Asked only about moves that change nothing but distance, and only if the map shows the true distances. */
DsQuizQuestion *ds_quiz_ask_cost(const DsQuizRequest *request) {
    const DsStage *move = ds_quiz_verdict_of(request->step);
    const DsInstance *instance = request->step->instance;
    if (!move || !is_easy_to_see(move) || (instance->matrix && !instance->roads))
        return NULL;
    double added = cost_of_edges(instance, move->added);
    double removed = cost_of_edges(instance, move->removed);
    double unseen = move->verdict.delta - (added - removed);
    if (!(fabs(added - removed) > CLEAR_SHARE * MIN(added, removed)) || !(fabs(unseen) < 1e-6 * (added + removed)))
        return NULL;
    bool cheaper = added < removed;
    if (request->strict && (cheaper != (request->wanted == DS_EVENT_ACCEPTED) || added > OBVIOUS_RATIO * removed))
        return NULL;
    DsQuizQuestion *question = ask_about_move(request, move, _("Does this move make the routes cheaper?"));
    ds_stage_say(question->asked, "%s",
                 _("The bold edges would take the place of the dashed ones. Nothing else in the cost changes."));
    ds_quiz_question_offer(question, DS_CHOICE_WORDS, _("Cheaper"), cheaper);
    ds_quiz_question_offer(question, DS_CHOICE_WORDS, _("Dearer"), !cheaper);
    /* The question is not whether the move is accepted, so the answer leaves that out. */
    DsStage *priced = ds_story_add(question->staging, DS_STAGE_CHANGE, move->solution, 0, move->line,
                                   cheaper ? _("Cheaper") : _("Dearer"));
    ds_stage_show_change(priced, move->after, 0);
    ds_stage_say(priced, _("The new edges cost %s, and those that they replace cost %s."), ds_brief(added).text,
                 ds_brief(removed).text);
    question->revealed = priced;
    return question;
}
