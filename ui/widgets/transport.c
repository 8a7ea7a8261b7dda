#include "session/running.h"
#include "widgets/widgets.h"

/* The slider is in powers of ten of moves a second; its right end is flat out. */
#define FLAT_OUT 7.0

typedef struct {
    DsSession *session;
    GtkWidget *play, *slider, *speed;
    bool updating;
} Transport;

static void on_slide(GtkRange *range, gpointer data) {
    Transport *transport = data;
    double position = gtk_range_get_value(range);
    if (!transport->updating)
        ds_session_set_speed(transport->session,
                             position >= FLAT_OUT ? INFINITY : ds_round_step(1.3 * pow(10, position)));
}

static void on_change(gpointer data, unsigned changes) {
    Transport *transport = data;
    const DsSession *session = transport->session;
    bool busy = session->playing || (session->snapshot && session->snapshot->busy && !ds_session_is_settled(session));
    const char *icon = busy ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
    if (g_strcmp0(icon, gtk_button_get_icon_name(GTK_BUTTON(transport->play))) != 0) {
        gtk_button_set_icon_name(GTK_BUTTON(transport->play), icon);
        ds_named(transport->play, busy ? _("Pause") : _("Play"), busy ? _("Pause") : _("Play"));
    }
    g_autofree char *speed =
        isinf(session->speed) ? g_strdup(_("Flat out")) : g_strconcat(ds_compact(session->speed).text, "/s", NULL);
    ds_label_set(transport->speed, speed);
    double position = MIN(log10(session->speed), FLAT_OUT);
    transport->updating = true;
    if (isinf(session->speed) || fabs(gtk_range_get_value(GTK_RANGE(transport->slider)) - position) > 0.29)
        gtk_range_set_value(GTK_RANGE(transport->slider), position);
    transport->updating = false;
}

GtkWidget *ds_transport_new(DsSession *session, GMenu *steps) {
    GtkWidget *play = ds_button_new("media-playback-start-symbolic", _("Play"), "win.play"),
              *speed = ds_label_new("", "caption");
    GtkWidget *slider = ds_named(gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, FLAT_OUT, 1.0 / 3), _("Speed"),
                                 _("Speed, in moves a second"));
    gtk_widget_add_css_class(play, "suggested-action");
    gtk_widget_set_size_request(play, 52, -1);
    g_object_set(slider, "width-request", 120, "focus-on-click", FALSE, "round-digits", -1, NULL);
    gtk_label_set_width_chars(GTK_LABEL(speed), 8);
    GtkWidget *buttons = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, "linked",
                                    ds_button_new("media-skip-backward-symbolic", _("Restart"), "win.restart"),
                                    ds_button_new("go-previous-symbolic", _("Step back"), "win.back"), play,
                                    ds_button_new("go-next-symbolic", _("Step"), "win.forward"),
                                    ds_menu_button_new(NULL, _("Step to"), steps), NULL);
    GtkWidget *box = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, NULL, buttons, slider, speed, NULL);
    Transport *transport = ds_widget_state(box, sizeof *transport);
    *transport = (Transport){session, play, slider, speed, false};
    g_signal_connect(slider, "value-changed", G_CALLBACK(on_slide), transport);
    ds_session_watch(session, DS_CHANGED_FIGURES | DS_CHANGED_OPTIONS, on_change, transport);
    return box;
}
