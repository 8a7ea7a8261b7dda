#include "window/what-if/model.h"

#include "analysis/plans/comparison.h"
#include "analysis/what-if/results.h"
#include "session/document/plans.h"
#include "session/document/what-if.h"
#include "session/view/viewing.h"
#include "window/what-if/texts.h"

struct _DsFlipRow {
    DsModel parent;
};

G_DEFINE_FINAL_TYPE(DsFlipRow, ds_flip_row, DS_TYPE_MODEL)

static void ds_flip_row_class_init(DsFlipRowClass *class) {
    ds_model_class_add(DS_MODEL_CLASS(class), G_TYPE_STRING, "name state cost price");
}

static void ds_flip_row_init(DsFlipRow *row) {}

struct _DsWhatIfModel {
    DsModel parent;
    DsSession *session;
    DsWhatIf *study; /* that the rest was made from, or NULL */
    DsCase chosen;
    DsPlanPreview *best;  /* or NULL */
    DsPlanPreview *other; /* the chosen case's plan, if it has one of its own; or NULL */
    GListStore *rows;
    bool has_ended;
};

G_DEFINE_FINAL_TYPE(DsWhatIfModel, ds_what_if_model, DS_TYPE_MODEL)

static GArray *listed_cases(const DsWhatIfModel *model, DsSeries series) {
    if (!model->study)
        return g_array_new(FALSE, FALSE, sizeof(DsCase));
    return ds_what_if_series(model->study, series);
}

static void fill_row(DsModel *row, const DsWhatIf *study, DsCase flip) {
    g_autofree char *name = g_strdelimit(ds_case_name(study, flip), "\r\n", ' ');
    g_autofree char *price = ds_case_price(study, flip);
    const char *state = ds_depot_state(&study->instance->nodes[flip.number], study->open[flip.number]);
    ds_model_set_text(row, "name", name);
    ds_model_set_text(row, "state", ds_what_if_best(study)->solution ? state : NULL);
    ds_model_set_text(row, "cost", ds_case_cost(study, flip).text);
    ds_model_set_text(row, "price", *price ? price : "…");
}

/* Rows stay and their cells change, so that the table keeps its place. */
static void fill_rows(DsWhatIfModel *model) {
    g_autoptr(GArray) cases = listed_cases(model, DS_BY_DEPOT);
    if (g_list_model_get_n_items(G_LIST_MODEL(model->rows)) != cases->len) {
        g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(g_object_unref);
        while (rows->len < cases->len)
            g_ptr_array_add(rows, g_object_new(DS_TYPE_FLIP_ROW, NULL));
        g_list_store_splice(model->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(model->rows)), rows->pdata,
                            rows->len);
    }
    for (guint i = 0; i < cases->len; i++) {
        g_autoptr(DsModel) row = g_list_model_get_item(G_LIST_MODEL(model->rows), i);
        fill_row(row, model->study, g_array_index(cases, DsCase, i));
    }
}

static void preview_best(DsWhatIfModel *model) {
    g_autoptr(DsPlanPreview) earlier = g_steal_pointer(&model->best);
    g_autoptr(DsPlan) plan = model->study ? ds_what_if_plan(model->study, (DsCase){DS_CASE_BEST}) : NULL;
    if (!plan)
        return;
    model->best =
        ds_plan_preview_new(plan, NULL, earlier ? earlier->symbology : ds_session_scene(model->session).symbology);
    ds_plan_preview_note_prices(model->best, model->study);
}

static void preview_chosen(DsWhatIfModel *model) {
    const DsWhatIf *study = model->study;
    g_clear_pointer(&model->other, ds_plan_preview_free);
    /* A better plan may have opened or closed the chosen depot, and its case is then the opposite one. */
    if (study && ds_case_is_flip(model->chosen))
        model->chosen = ds_what_if_flip(study, model->chosen.number);
    bool is_other =
        model->best && !ds_what_if_is_best(study, model->chosen) && ds_what_if_is_answered(study, model->chosen);
    g_autoptr(DsPlan) plan = is_other ? ds_what_if_plan(study, model->chosen) : NULL;
    if (plan) {
        model->other = ds_plan_preview_new(plan, model->best->plan, model->best->symbology);
        model->other->title = ds_case_title(study, model->chosen);
        model->other->is_what_if_case = true;
        ds_plan_preview_note_changes(model->other, _("opens"), _("closes"));
    }
    const DsPlanPreview *shown = model->other ? model->other : model->best;
    ds_session_set_preview(model->session, shown);
    ds_what_if_texts_set_details(DS_MODEL(model), study, model->chosen, shown);
}

static void update(DsModel *base, DsSession *session) {
    DsWhatIfModel *model = DS_WHAT_IF_MODEL(base);
    const DsWhatIf *study = ds_session_what_if(session);
    if (model->has_ended)
        return;
    model->session = session;
    ds_what_if_texts_set_status(base, session);
    if (study == model->study)
        return;
    g_autoptr(DsWhatIf) earlier = g_steal_pointer(&model->study);
    model->study = study ? ds_what_if_ref(study) : NULL;
    if (!study || !earlier || study->instance != earlier->instance)
        model->chosen = (DsCase){DS_CASE_BEST};
    preview_best(model);
    preview_chosen(model);
    fill_rows(model);
}

void ds_what_if_model_end(DsWhatIfModel *model) {
    model->has_ended = true;
    ds_session_set_preview(model->session, NULL);
    ds_session_stop_what_if(model->session);
}

GListModel *ds_what_if_model_rows(DsWhatIfModel *model) {
    return G_LIST_MODEL(model->rows);
}

DsCase ds_what_if_model_chosen(const DsWhatIfModel *model) {
    return model->chosen;
}

void ds_what_if_model_choose(DsWhatIfModel *model, DsCase subject) {
    if (model->has_ended || !model->study || ds_case_equal(subject, model->chosen))
        return;
    model->chosen = subject;
    preview_chosen(model);
    ds_session_select(model->session, ds_case_is_flip(subject) ? (DsPick){DS_PICK_NODE, subject.number} : (DsPick){0});
    ds_session_changed(model->session, DS_CHANGED_ANALYSIS);
}

int ds_what_if_model_place(const DsWhatIfModel *model, DsSeries series) {
    g_autoptr(GArray) cases = listed_cases(model, series);
    for (guint i = 0; i < cases->len; i++)
        if (ds_case_equal(g_array_index(cases, DsCase, i), model->chosen))
            return (int)i;
    return -1;
}

void ds_what_if_model_choose_place(DsWhatIfModel *model, DsSeries series, int place) {
    g_autoptr(GArray) cases = listed_cases(model, series);
    bool is_inside = place >= 0 && place < (int)cases->len;
    ds_what_if_model_choose(model, is_inside ? g_array_index(cases, DsCase, place) : (DsCase){DS_CASE_BEST});
}

void ds_what_if_model_step(DsWhatIfModel *model, DsSeries series, int direction) {
    g_autoptr(GArray) cases = listed_cases(model, series);
    int last = (int)cases->len - 1;
    int place = ds_what_if_model_place(model, series);
    ds_what_if_model_choose_place(model, series, place < 0 && direction < 0 ? last : CLAMP(place + direction, 0, last));
}

/* Says how using the case's plan changes the data; NULL if it does not. */
static char *tell_use(const DsInstance *instance, DsCase subject) {
    if (ds_case_is_demand_level(subject) && subject.number != 0)
        return ds_tell_demand_change(subject.number);
    if (!ds_case_is_flip(subject))
        return NULL;
    g_autofree char *name = ds_instance_label(instance, subject.number);
    return g_strdup_printf(subject.kind == DS_CASE_OPEN ? _("%s is now forced open.") : _("%s is now forced shut."),
                           name);
}

void ds_what_if_model_use(DsWhatIfModel *model) {
    g_autoptr(DsPlan) plan = ds_session_plan(model->session);
    g_autofree char *news = model->other ? tell_use(plan->instance, model->chosen) : NULL;
    ds_what_if_model_choose(model, (DsCase){DS_CASE_BEST});
    ds_session_use_plan(model->session, plan, news);
}

void ds_what_if_model_keep(DsWhatIfModel *model) {
    if (!model->other)
        return;
    g_autofree char *name = ds_session_free_scenario_name(model->session, model->other->title);
    ds_session_keep_scenario(model->session, name, model->other->plan);
}

char *ds_what_if_model_describe(const DsWhatIfModel *model, DsPick pick) {
    if (!model->best || pick.kind != DS_PICK_NODE)
        return NULL;
    const DsPlanPreview *shown = model->other ? model->other : model->best;
    if (!ds_is_depot(model->study->instance, pick.node) || model->other)
        return ds_plan_preview_describe(shown, pick.node);
    g_autofree char *facts = ds_plan_preview_describe(shown, pick.node);
    DsCase flip = ds_what_if_flip(model->study, pick.node);
    g_autofree char *price = *ds_case_cost(model->study, flip).text ? ds_case_price(model->study, flip)
                                                                    : ds_case_why_no_plan(model->study, flip);
    return g_strconcat(facts, "\n", price, NULL);
}

static void finalize(GObject *object) {
    DsWhatIfModel *model = DS_WHAT_IF_MODEL(object);
    g_clear_pointer(&model->other, ds_plan_preview_free);
    g_clear_pointer(&model->best, ds_plan_preview_free);
    g_clear_pointer(&model->study, ds_what_if_unref);
    g_object_unref(model->rows);
    G_OBJECT_CLASS(ds_what_if_model_parent_class)->finalize(object);
}

static void ds_what_if_model_class_init(DsWhatIfModelClass *class) {
    G_OBJECT_CLASS(class)->finalize = finalize;
    DS_MODEL_CLASS(class)->changes = DS_CHANGED_ANALYSIS | DS_CHANGED_INSTANCE | DS_CHANGED_FIGURES;
    DS_MODEL_CLASS(class)->update = update;
    ds_what_if_texts_install(DS_MODEL_CLASS(class));
}

static void ds_what_if_model_init(DsWhatIfModel *model) {
    model->rows = g_list_store_new(DS_TYPE_FLIP_ROW);
}
