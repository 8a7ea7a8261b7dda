#include "session/running.h"
#include "session/viewing.h"
#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *text, *stage_box, *stage_number, *roll;
} Narrator;

static const char *plain_news(const DsSession *session) {
    const DsSnapshot *snapshot = session->snapshot;
    if (!snapshot || !session->worker)
        return "";
    if (session->show == DS_SHOW_LOADED)
        return _("This is the loaded solution. Compare shows how it differs from the current one.");
    if (snapshot->view.warning)
        return snapshot->view.warning;
    if (snapshot->status.finished)
        return _("The run has ended. Click the chart to go back to any moment of it.");
    if (snapshot->status.now.step == 0 && !session->playing)
        return session->start ? _("The run will start from these routes. Press Play.")
                              : _("This is the start. Press Play to watch the routes untangle, or step through the "
                                  "moves one at a time.");
    if (snapshot->view.outcome)
        return snapshot->view.outcome;
    return ds_session_is_settled(session) ? _("Paused. Step to see the next move explained.")
                                          : _("Running. Pause and step to see a move explained.");
}

static void on_change(gpointer data, unsigned changes) {
    Narrator *narrator = data;
    const DsSession *session = narrator->session;
    const DsStage *stage = session->remark ? NULL : ds_session_stage(session);
    g_autofree char *markup = stage ? g_markup_printf_escaped("<b>%s.</b> %s", stage->title, stage->sentence)
                                    : g_markup_escape_text(session->remark ? session->remark : plain_news(session), -1);
    if (!g_str_equal(markup, gtk_label_get_label(GTK_LABEL(narrator->text))))
        gtk_label_set_markup(GTK_LABEL(narrator->text), markup);
    guint stages = stage ? ds_session_story(session)->stages->len : 0;
    gtk_widget_set_visible(narrator->stage_box, stages > 1 && !session->playing);
    if (stages <= 1)
        return;
    g_autofree char *number = g_strdup_printf("%d / %u", session->stage + 1, stages);
    ds_label_set(narrator->stage_number, number);
    gtk_button_set_icon_name(GTK_BUTTON(narrator->roll),
                             session->stages_roll ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
}

GtkWidget *ds_narrator_new(DsSession *session) {
    GtkWidget *text = ds_paragraph_new("", NULL), *number = gtk_label_new(""),
              *roll = ds_button_new("media-playback-start-symbolic", _("Play or hold the stages"), "win.roll");
    g_object_set(text, "hexpand", TRUE, "yalign", 0.5F, NULL);
    GtkWidget *buttons = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked",
                                    ds_button_new("go-previous-symbolic", _("Step back"), "win.back"), roll,
                                    ds_button_new("go-next-symbolic", _("Step"), "win.forward"),
                                    ds_button_new(NULL, _("What follows"), "win.step-to::level"), NULL);
    GtkWidget *stage_box = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 8, NULL, number, buttons, NULL);
    gtk_widget_set_valign(stage_box, GTK_ALIGN_CENTER);
    GtkWidget *box = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 12, "narrator", text, stage_box, NULL);
    Narrator *narrator = ds_widget_state(box, sizeof *narrator);
    *narrator = (Narrator){session, text, stage_box, number, roll};
    ds_session_watch(session, DS_CHANGED_FIGURES, on_change, narrator);
    return box;
}
