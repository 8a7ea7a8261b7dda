#include "window/games.h"

void ds_scene_show_only(DsScene *scene, const DsSolution *solution, const DsEvaluation *evaluation) {
    scene->solution = solution;
    scene->evaluation = evaluation;
    scene->stage = NULL;
    scene->compared = NULL;
    scene->lit_set = NULL;
    scene->n_glimpses = 0;
    scene->selected = (DsPick){0};
    scene->selection = NULL;
    scene->marks = NULL;
    scene->show_violations = false;
}

bool ds_key_leaves_activity(DsWindow *window, guint key) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    return key == GDK_KEY_Escape && !window->is_presenting && !(focus && GTK_IS_EDITABLE(focus));
}

bool ds_key_presses_map(DsWindow *window, guint key) {
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    return (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space) &&
           (!focus || focus == GTK_WIDGET(window->map));
}
