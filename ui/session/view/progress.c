#include "session/playback/running.h"
#include "session/view/readouts.h"
#include "session/view/viewing.h"

struct _DsProgress {
    DsModel parent;
};

G_DEFINE_FINAL_TYPE(DsProgress, ds_progress, DS_TYPE_MODEL)

/* NULL if it cannot be told. */
static char *time_left(const DsSession *session, const DsSnapshot *snapshot) {
    if (snapshot->status.finished)
        return g_strdup(_("ended"));
    if (isinf(snapshot->status.moves_left))
        return g_strdup(_("no end while T is held"));
    if (!ds_session_is_playing(session) || snapshot->moves_per_second <= 0 || snapshot->is_easing_in)
        return NULL;
    double seconds = snapshot->status.moves_left / snapshot->moves_per_second;
    if (seconds < 100)
        return g_strdup_printf(_("about %.0f s left"), ceil(seconds));
    return seconds < 6000 ? g_strdup_printf(_("about %.0f min left"), seconds / 60)
                          : g_strdup_printf(_("about %s h left"), ds_compact(round(seconds / 3600)).text);
}

static void update(DsModel *model, DsSession *session) {
    const DsSnapshot *snapshot = ds_session_snapshot(session);
    DsStatus status = snapshot ? snapshot->status : (DsStatus){.moves_left = 1};
    double moves = (double)status.now.moves;
    g_autofree char *made = g_strdup_printf(_("Moves: %s"), ds_compact(moves).text);
    g_autofree char *left = snapshot ? time_left(session, snapshot) : NULL;
    g_autofree char *news = g_strjoin(" · ", made, left, NULL);
    bool busy = ds_session_is_busy(session);
    ds_model_set_text(model, "news", news);
    ds_model_set_number(model, "fraction", status.finished ? 1 : moves / fmax(1, moves + status.moves_left));
    ds_model_set_text(model, "play-icon", busy ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
    ds_model_set_text(model, "play-label", busy ? _("Pause") : _("Play"));
    if (isinf(ds_session_speed(session)))
        ds_model_set_text(model, "speed", _("Flat out"));
    else
        ds_model_print(model, "speed", "%s/s", ds_compact(ds_session_speed(session)).text);
    ds_model_set_flag(model, "has-loaded", ds_session_loaded(session));
}

static void ds_progress_class_init(DsProgressClass *class) {
    DsModelClass *model_class = DS_MODEL_CLASS(class);
    model_class->changes = DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS;
    model_class->update = update;
    ds_model_class_add(model_class, G_TYPE_STRING, "news play-icon play-label speed");
    ds_model_class_add(model_class, G_TYPE_DOUBLE, "fraction");
    ds_model_class_add(model_class, G_TYPE_BOOLEAN, "has-loaded");
}

static void ds_progress_init(DsProgress *progress) {}
