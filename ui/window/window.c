#include "window/window.h"

#include "session/editing.h"
#include "session/running.h"
#include "widgets/widgets.h"
#include "window/actions.h"
#include "window/documents.h"
#include "window/keys.h"
#include "window/menus.h"
#include "window/style.h"

enum { WIDTH = 1280, HEIGHT = 760, SIDE_WIDTH = 370, PRESENTING_SIDE_WIDTH = 420 };

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
    DsWindow *window = data;
    if (ds_session_tick(window->session))
        return G_SOURCE_CONTINUE;
    window->tick = 0;
    return G_SOURCE_REMOVE;
}

static void show_mode(DsWindow *window) {
    const bool *options = window->session->options;
    GtkWidget *widget = GTK_WIDGET(window->widget);
    gboolean dark = FALSE;
    g_object_get(gtk_widget_get_settings(widget), "gtk-application-prefer-dark-theme", &dark, NULL);
    if (dark != options[DS_OPTION_DARK])
        g_object_set(gtk_widget_get_settings(widget), "gtk-application-prefer-dark-theme", options[DS_OPTION_DARK],
                     NULL);
    if (options[DS_OPTION_PRESENT] == gtk_widget_get_visible(window->presenter_bar))
        return;
    gtk_widget_set_visible(window->presenter_bar, options[DS_OPTION_PRESENT]);
    gtk_widget_set_size_request(window->side, options[DS_OPTION_PRESENT] ? PRESENTING_SIDE_WIDTH : SIDE_WIDTH, -1);
    (options[DS_OPTION_PRESENT] ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, "presenting");
    (options[DS_OPTION_PRESENT] ? gtk_window_fullscreen : gtk_window_unfullscreen)(window->widget);
}

static void on_change(gpointer data, unsigned changes) {
    DsWindow *window = data;
    const DsSession *session = window->session;
    /* The frame clock runs only while something changes, so a paused window uses no CPU. */
    if (changes & DS_CHANGED_CLOCK && !window->tick)
        window->tick = gtk_widget_add_tick_callback(GTK_WIDGET(window->widget), on_tick, window, NULL);
    if (changes & DS_CHANGED_OPTIONS)
        show_mode(window);
    if (!(changes & DS_CHANGED_INSTANCE))
        return;
    g_autofree char *name = g_strconcat(ds_session_is_modified(session) ? "• " : "",
                                        session->instance->name ? session->instance->name : _("Untitled"), NULL);
    g_autofree char *title = g_strconcat(name, " – Depotscope", NULL);
    gtk_window_set_title(window->widget, title);
    g_strdelimit(name, "\n", ' ');
    ds_label_set(gtk_header_bar_get_title_widget(GTK_HEADER_BAR(gtk_window_get_titlebar(window->widget))), name);
}

static GtkWidget *header_new(DsWindow *window) {
    GtkHeaderBar *header = GTK_HEADER_BAR(gtk_header_bar_new());
    GtkWidget *watch = ds_button_new(NULL, _("Watch a perturbation"), "win.watch");
    gtk_header_bar_pack_start(header, ds_button_new("document-open-symbolic", _("Open…"), "win.open"));
    gtk_header_bar_pack_start(header, ds_menu_button_new(NULL, _("Examples"), ds_examples_menu_new()));
    gtk_header_bar_pack_start(header, ds_transport_new(window->session, ds_menu_new(DS_GROUP_STEP)));
    gtk_header_bar_pack_end(header, ds_menu_button_new("open-menu-symbolic", _("Menu"), ds_main_menu_new()));
    gtk_header_bar_pack_end(header, ds_preset_chooser_new(window->session));
    gtk_header_bar_pack_end(header, watch);
    gtk_header_bar_set_title_widget(header, ds_label_new("", "title"));
    return GTK_WIDGET(header);
}

static GtkWidget *side_new(DsWindow *window) {
    static const struct {
        const char *name, *title;
        GtkWidget *(*make)(DsSession *session);
    } pages[] = {
        {"schedule", N_("Schedule"), ds_schedule_page_new},    {"operators", N_("Operators"), ds_operators_page_new},
        {"algorithm", N_("Algorithm"), ds_algorithm_page_new}, {"inspect", N_("Inspect"), ds_inspect_page_new},
        {"tables", N_("Tables"), ds_tables_page_new},          {"runs", N_("Runs"), ds_runs_page_new}};
    GtkWidget *tabs = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
    window->pages = g_object_new(GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
    gtk_widget_add_css_class(tabs, "tabs");
    for (int i = 0; i < (int)G_N_ELEMENTS(pages); i++) {
        g_autofree char *action = g_strconcat("win.page::", pages[i].name, NULL);
        GtkWidget *tab = ds_toggle_new(NULL, _(pages[i].title), action);
        gtk_button_set_has_frame(GTK_BUTTON(tab), FALSE);
        gtk_grid_attach(GTK_GRID(tabs), tab, i % 3, i / 3, 1, 1);
        gtk_stack_add_named(GTK_STACK(window->pages), pages[i].make(window->session), pages[i].name);
    }
    GtkWidget *side =
        ds_box_new(GTK_ORIENTATION_VERTICAL, 0, "side", ds_readout_new(window->session), tabs, window->pages, NULL);
    /* A fixed width, whatever the figures in it come to: the map must not jump as they change. */
    return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", side, "hscrollbar-policy", GTK_POLICY_AUTOMATIC,
                        "vscrollbar-policy", GTK_POLICY_NEVER, "width-request", SIDE_WIDTH, "hexpand", FALSE, NULL);
}

static GtkWidget *content_new(DsWindow *window) {
    DsSession *session = window->session;
    window->map = ds_map_view_new(session);
    window->side = side_new(window);
    window->presenter_bar = ds_box_new(
        GTK_ORIENTATION_HORIZONTAL, 6, "bar", ds_transport_new(session, ds_menu_new(DS_GROUP_STEP)),
        ds_button_new(NULL, _("Watch a perturbation"), "win.watch"), g_object_new(GTK_TYPE_BOX, "hexpand", TRUE, NULL),
        ds_button_new("view-restore-symbolic", _("Leave the presentation"), "win.present"), NULL);
    GtkWidget *map_bar = ds_map_bar_new(session, ds_menu_new(DS_GROUP_LAYERS));
    gtk_widget_set_visible(window->presenter_bar, FALSE);
    g_object_bind_property(window->presenter_bar, "visible", map_bar, "visible", G_BINDING_INVERT_BOOLEAN);
    GtkWidget *pictures = ds_box_new(GTK_ORIENTATION_VERTICAL, 1, "pictures", window->map->area,
                                     ds_strip_view_new(session), ds_chart_view_new(session), NULL);
    GtkWidget *left = ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, ds_notice_bar_new(session), window->presenter_bar,
                                 map_bar, pictures, NULL);
    GtkWidget *columns = ds_box_new(GTK_ORIENTATION_HORIZONTAL, 0, NULL, left, window->side, NULL);
    return ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, columns, ds_narrator_new(session), NULL);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, gpointer window) {
    g_autofree char *path = g_file_get_path(g_value_get_object(value));
    if (path)
        ds_window_open(window, path);
    return path != NULL;
}

static void close_for_good(DsWindow *window, const char *unused) {
    window->closing = true;
    gtk_window_close(window->widget);
}

static gboolean on_close_request(GtkWindow *widget, gpointer data) {
    DsWindow *window = data;
    if (!window->closing && ds_session_is_modified(window->session)) {
        ds_window_guard_unsaved(window, close_for_good, NULL);
        return TRUE;
    }
    gtk_window_get_default_size(widget, &window->geometry.width, &window->geometry.height);
    window->geometry.maximised = gtk_window_is_maximized(widget);
    ds_preferences_save(window->session, &window->geometry);
    return FALSE;
}

/* A window is unrealised when it is destroyed, before its widgets go. */
static void on_unrealize(GtkWidget *widget, gpointer data) {
    DsWindow *window = data;
    ds_window_dismiss_questions(window);
    ds_session_close(window->session);
    g_clear_pointer(&window->recovery, ds_recovery_free);
}

static void free_window(gpointer data) {
    DsWindow *window = data;
    ds_session_free(window->session);
    g_free(window);
}

void ds_window_activate(DsWindow *window, const char *action) {
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (g_action_parse_detailed_name(action, &name, &target, NULL))
        g_action_group_activate_action(G_ACTION_GROUP(window->widget), name, target);
}

DsWindow *ds_window_new(GtkApplication *application) {
    DsWindow *window = g_new(DsWindow, 1);
    *window = (DsWindow){.widget = g_object_new(GTK_TYPE_APPLICATION_WINDOW, "application", application, "icon-name",
                                                DS_APPLICATION_ID, NULL),
                         .session = ds_session_new(),
                         .geometry = {WIDTH, HEIGHT, false}};
    GtkWidget *widget = GTK_WIDGET(window->widget);
    g_object_set_data_full(G_OBJECT(widget), "depotscope-window", window, free_window);
    ds_style_install(gtk_widget_get_display(widget));
    window->session->options[DS_OPTION_DARK] = ds_style_is_dark(gtk_widget_get_settings(widget));
    ds_preferences_load(window->session, &window->geometry);
    gtk_window_set_default_size(window->widget, window->geometry.width, window->geometry.height);
    if (window->geometry.maximised)
        gtk_window_maximize(window->widget);
    gtk_window_set_child(window->widget, content_new(window));
    gtk_window_set_titlebar(window->widget, header_new(window));
    ds_window_add_actions(window);
    ds_window_add_keys(window);
    ds_listen(widget, gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY), "drop", G_CALLBACK(on_drop), window);
    g_signal_connect(widget, "close-request", G_CALLBACK(on_close_request), window);
    g_signal_connect(widget, "unrealize", G_CALLBACK(on_unrealize), window);
    window->recovery = ds_recovery_new(window->session);
    ds_session_watch(window->session, DS_CHANGED_CLOCK | DS_CHANGED_OPTIONS | DS_CHANGED_INSTANCE, on_change, window);
    gtk_window_set_focus(window->widget, window->map->area);
    return window;
}
