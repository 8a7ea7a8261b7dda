#include "window/side-by-side/feature.h"

#include "run/presets.h"
#include "session/playback/running.h"
#include "window/feature.h"

DsPairWindow *ds_window_pair(DsWindow *window) {
    g_autoptr(GList) windows = gtk_window_list_toplevels();
    for (const GList *link = windows; link; link = link->next)
        if (DS_IS_PAIR_WINDOW(link->data) && gtk_window_get_transient_for(link->data) == GTK_WINDOW(window))
            return link->data;
    return NULL;
}

void ds_window_show_pair(DsWindow *window, const DsRecord *first, const DsRecord *second) {
    DsPairWindow *pair = ds_window_pair(window);
    if (!pair)
        pair = ds_pair_window_new(GTK_WINDOW(window), window->session);
    /* It would take a core from them, out of sight. */
    if (ds_session_is_playing(window->session))
        ds_session_play(window->session, false);
    ds_pair_window_set_runs(pair, first, second);
    gtk_window_present(GTK_WINDOW(pair));
}

/* A pin of the run itself shares its list of interventions. */
static const DsRecord *last_pinned_besides(const DsSession *session, const DsRecord *record) {
    const GPtrArray *pins = ds_session_pins(session);
    for (guint i = pins->len; i-- > 0;) {
        const DsRecord *pinned = &((const DsSnapshot *)pins->pdata[i])->record;
        if (pinned->instance == record->instance && pinned->interventions != record->interventions)
            return pinned;
    }
    return NULL;
}

static DsRecord with_other_engine(const DsRecord *record) {
    DsSettings settings = record->settings;
    for (int i = 0; settings.engine == record->settings.engine && ds_preset_name(i); i++)
        ds_preset(ds_preset_name(i), record->instance, &settings, NULL);
    settings.seed = record->settings.seed;
    return ds_record_begin(record->instance, &settings, record->start);
}

/* The window's run, beside the last pinned one or else the other engine's. */
static void open_pair(DsWindow *window, const char *unused) {
    const DsSession *session = window->session;
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    g_auto(DsRecord) own = snapshot ? ds_record_share(&snapshot->record)
                                    : ds_record_begin(ds_session_instance(session), ds_session_settings(session), NULL);
    const DsRecord *pinned = last_pinned_besides(session, &own);
    g_auto(DsRecord) other = pinned ? ds_record_share(pinned) : with_other_engine(&own);
    ds_window_show_pair(window, &own, &other);
}

static const DsHandler handlers[] = {
    {"side-by-side", open_pair, DS_NEEDS_SERVABLE},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_ANALYSE, "side-by-side", N_("Two runs side by side"), "<Shift>s"},
    {0},
};

const DsFeature ds_side_by_side_feature = {handlers, entries};
