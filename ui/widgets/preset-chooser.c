#include "run/presets.h"
#include "session/running.h"
#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *list;
} Chooser;

static void on_choice(GObject *list, GParamSpec *property, gpointer data) {
    Chooser *chooser = data;
    const char *preset = ds_preset_name((int)gtk_drop_down_get_selected(GTK_DROP_DOWN(list)));
    if (!g_str_equal(preset, chooser->session->settings.preset))
        ds_session_use_preset(chooser->session, preset);
}

static void on_change(gpointer data, unsigned changes) {
    Chooser *chooser = data;
    for (int i = 0; ds_preset_name(i); i++)
        if (g_str_equal(ds_preset_name(i), chooser->session->settings.preset))
            gtk_drop_down_set_selected(GTK_DROP_DOWN(chooser->list), i);
}

GtkWidget *ds_preset_chooser_new(DsSession *session) {
    GtkStringList *names = gtk_string_list_new(NULL);
    for (int i = 0; ds_preset_name(i); i++)
        gtk_string_list_append(names, ds_preset_name(i));
    GtkWidget *list = ds_named(
        gtk_drop_down_new(G_LIST_MODEL(names), NULL), _("Preset"),
        _("paper: the published heuristic. paper-quick: the same with short levels. modern: the fast engine."));
    Chooser *chooser = ds_widget_state(list, sizeof *chooser);
    *chooser = (Chooser){session, list};
    ds_session_watch(session, DS_CHANGED_SETTINGS, on_change, chooser);
    g_signal_connect(list, "notify::selected", G_CALLBACK(on_choice), chooser);
    return list;
}
