/* A cover over the window's content takes the pointer during a task. It is not a dialog, since a dialog would take the
 * keyboard's focus, and would flash for a short task. */
#include "window/waiting.h"

#include "session/document/task.h"

#define COVER "waiting-cover"
enum {
    POLL_MS = 20,
    SHOWN_AFTER = 300000,     /* µs */
    REDRAW_INTERVAL = 100000, /* µs; drawing more often would take time from the task */
    CARD_WIDTH = 340,
    SPACING = 12,
    MARGIN = 18
};

typedef struct {
    GtkWidget *widget, *card, *title, *bar, *cancel;
    DsTask *task; /* or NULL */
    int64_t redraw_due;
    bool is_cancelled;
    GQueue keys; /* the GdkEvents that were kept back */
} Cover;

static void cancel(Cover *cover) {
    if (!cover->task)
        return;
    ds_task_cancel(cover->task);
    cover->is_cancelled = true;
    gtk_label_set_text(GTK_LABEL(cover->title), _("Cancelling…"));
    gtk_widget_set_sensitive(cover->cancel, FALSE);
}

static gboolean on_event(GtkEventControllerLegacy *controller, GdkEvent *event, Cover *cover) {
    GdkEventType type = gdk_event_get_event_type(event);
    if (!cover->task || (type != GDK_KEY_PRESS && type != GDK_KEY_RELEASE))
        return GDK_EVENT_PROPAGATE;
    /* Until Cancel is on show, Escape is meant for whatever follows the task. */
    if (type == GDK_KEY_PRESS && gdk_key_event_get_keyval(event) == GDK_KEY_Escape &&
        gtk_widget_get_visible(cover->card))
        cancel(cover);
    else
        g_queue_push_tail(&cover->keys, gdk_event_ref(event));
    return GDK_EVENT_STOP;
}

static gboolean on_close_request(Cover *cover) {
    cancel(cover);
    return cover->task != NULL;
}

static GtkWidget *card_new(Cover *cover) {
    GtkWidget *lines =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING, "margin-top", MARGIN,
                     "margin-bottom", MARGIN, "margin-start", MARGIN, "margin-end", MARGIN, NULL);
    cover->title = g_object_new(GTK_TYPE_LABEL, "name", "task-title", "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                                "single-line-mode", TRUE, "max-width-chars", 1, NULL);
    cover->bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "name", "task-progress", "pulse-step", 0.05, NULL);
    cover->cancel = g_object_new(GTK_TYPE_BUTTON, "name", "cancel-task", "label", _("Cancel"), "halign",
                                 GTK_ALIGN_CENTER, "can-focus", FALSE, NULL);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(cover->bar), GTK_ACCESSIBLE_RELATION_LABELLED_BY, cover->title, NULL,
                                   -1);
    g_signal_connect_swapped(cover->cancel, "clicked", G_CALLBACK(cancel), cover);
    gtk_box_append(GTK_BOX(lines), cover->title);
    gtk_box_append(GTK_BOX(lines), cover->bar);
    gtk_box_append(GTK_BOX(lines), cover->cancel);
    return g_object_new(ADW_TYPE_BIN, "child", lines, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER,
                        "width-request", CARD_WIDTH, "css-classes", (const char *[]){"task-card", NULL}, NULL);
}

void ds_allow_waiting(GtkWindow *window, AdwToastOverlay *toasts) {
    Cover *cover = g_new0(Cover, 1);
    g_object_set_data_full(G_OBJECT(window), COVER, cover, g_free);
    cover->card = card_new(cover);
    /* The cover hides the title bar, so it takes over moving the window. */
    cover->widget = g_object_new(GTK_TYPE_WINDOW_HANDLE, "child", cover->card, "visible", FALSE, NULL);
    g_autoptr(GtkWidget) content = g_object_ref(adw_toast_overlay_get_child(toasts));
    GtkWidget *overlay = gtk_overlay_new();
    adw_toast_overlay_set_child(toasts, overlay);
    gtk_overlay_set_child(GTK_OVERLAY(overlay), content);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), cover->widget);

    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect(events, "event", G_CALLBACK(on_event), cover);
    gtk_widget_add_controller(GTK_WIDGET(window), events);
    g_signal_connect_swapped(window, "close-request", G_CALLBACK(on_close_request), cover);
}

static gboolean refresh(gpointer data) {
    Cover *cover = data;
    if (g_get_monotonic_time() < cover->redraw_due)
        return G_SOURCE_CONTINUE;
    cover->redraw_due = g_get_monotonic_time() + REDRAW_INTERVAL;
    gtk_widget_set_visible(cover->card, TRUE);
    double progress = ds_task_progress(cover->task);
    if (isnan(progress))
        gtk_progress_bar_pulse(GTK_PROGRESS_BAR(cover->bar));
    else
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(cover->bar), progress);
    return G_SOURCE_CONTINUE;
}

static void begin_waiting(Cover *cover, DsTask *task) {
    cover->task = task;
    cover->redraw_due = g_get_monotonic_time() + SHOWN_AFTER;
    cover->is_cancelled = false;
    gtk_label_set_text(GTK_LABEL(cover->title), ds_task_title(task));
    gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(cover->bar), 0);
    gtk_widget_set_sensitive(cover->cancel, TRUE);
    gtk_widget_set_visible(cover->card, FALSE);
    gtk_widget_set_visible(cover->widget, TRUE);
}

/* What was typed meanwhile is delivered now, so that no letter is lost. After Cancel only the releases of keys are. */
static void end_waiting(Cover *cover) {
    cover->task = NULL;
    gtk_widget_set_visible(cover->widget, FALSE);
    for (GdkEvent *event = NULL; (event = g_queue_pop_head(&cover->keys)); gdk_event_unref(event))
        if (!cover->is_cancelled || gdk_event_get_event_type(event) == GDK_KEY_RELEASE)
            gdk_display_put_event(gdk_event_get_display(event), event);
}

void ds_window_wait(DsWindow *window, gpointer task) {
    g_autoptr(GtkWindow) front = g_object_ref(window->import_dialog ? window->import_dialog : GTK_WINDOW(window));
    Cover *cover = g_object_get_data(G_OBJECT(front), COVER);
    begin_waiting(cover, task);
    guint timer = g_timeout_add(POLL_MS, refresh, cover);
    while (!ds_task_is_over(task))
        g_main_context_iteration(NULL, TRUE);
    g_source_remove(timer);
    end_waiting(cover);
}
