#include "window/commands.h"

#include "io/examples.h"
#include "widgets/panel.h"
#include "widgets/setting-control.h"
#include "window/feature.h"

static const DsMenuEntry entries[] = {
    {DS_GROUP_OPEN, "open", N_("Open a file…"), "<Control>o"},
    {DS_GROUP_OPEN, "attach::depots", N_("Add depots from a file…"), NULL},
    {DS_GROUP_OPEN, "attach::distances", N_("Add distances from a file…"), NULL},
    {DS_GROUP_OPEN, "new", N_("New empty map"), "<Control>n"},
    {DS_GROUP_OPEN, "generate", N_("Generate…"), "<Control>g"},
    {DS_GROUP_LEARN, "watch", N_("Watch a perturbation"), "v"},
    {DS_GROUP_FILE, "save", N_("Save the instance"), "<Control>s"},
    {DS_GROUP_FILE, "export::instance", N_("Save the instance as…"), "<Control><Shift>s"},
    {DS_GROUP_FILE, "export::solution", N_("Save the solution…"), "<Control>l"},
    {DS_GROUP_FILE, "export::run", N_("Save the run…"), "<Control>r"},
    {DS_GROUP_FILE, "export::settings", N_("Save the settings…"), "<Control>k"},
    {DS_GROUP_EXPORT, "export::routes", N_("Routes as a table…"), "<Control>e"},
    {DS_GROUP_EXPORT, "export::map", N_("Map as a picture…"), "<Control>m"},
    {DS_GROUP_EXPORT, "export::chart", N_("Charts as a picture…"), "<Control>h"},
    {DS_GROUP_EXPORT, "export::stages", N_("Stages as pages…"), "<Control>p"},
    {DS_GROUP_EXPORT, "export::trace", N_("Trace as a table…"), "<Control>t"},
    {DS_GROUP_RUN, "play", N_("Play or pause"), "space"},
    {DS_GROUP_RUN, "restart", N_("Restart"), "r"},
    {DS_GROUP_RUN, "forward", N_("Step"), "Right|Page_Down"},
    {DS_GROUP_RUN, "back", N_("Step back"), "Left|Page_Up"},
    {DS_GROUP_RUN, "roll", N_("Play or hold the stages"), "k"},
    {DS_GROUP_RUN, "alternative::next", N_("Show the next candidate"), "Down"},
    {DS_GROUP_RUN, "alternative::previous", N_("Show the previous candidate"), "Up"},
    {DS_GROUP_RUN, "to-start", N_("Go to its start"), "Home"},
    {DS_GROUP_RUN, "to-end", N_("Go to its end"), "End"},
    {DS_GROUP_RUN, "slower", N_("Slower"), "comma|bracketleft"},
    {DS_GROUP_RUN, "faster", N_("Faster"), "period|bracketright"},
    {DS_GROUP_RUN, "perturb", N_("Perturb now"), "<Shift>p"},
    {DS_GROUP_RUN, "tool::perturb", N_("Pick r1"), "<Shift>r"},
    {DS_GROUP_RUN, "diversify", N_("Diversify now"), "<Shift>d"},
    {DS_GROUP_RUN, "pause-at-perturbation", N_("Pause at each perturbation"), "<Shift>k"},
    {DS_GROUP_RUN, "pin", N_("Pin this run"), "i"},
    {DS_GROUP_RUN, "polish", N_("Polish with the modern engine"), "<Shift>m"},
    {DS_GROUP_STEP, "step-to::move", N_("The next move"), "m"},
    {DS_GROUP_STEP, "step-to::accepted", N_("An accepted move"), "a"},
    {DS_GROUP_STEP, "step-to::worse", N_("An accepted worse move"), "w"},
    {DS_GROUP_STEP, "step-to::best", N_("A new best"), "b"},
    {DS_GROUP_STEP, "step-to::level", N_("The end of the level"), "l"},
    {DS_GROUP_STEP, "step-to::local-search", N_("A local search"), "s"},
    {DS_GROUP_STEP, "step-to::diversify", N_("A diversification"), "d"},
    {DS_GROUP_STEP, "step-to::perturb", N_("A perturbation"), "p"},
    {DS_GROUP_STEP, "step-to::round", N_("A new round"), "n"},
    {DS_GROUP_EDIT, "undo", N_("Undo"), "<Control>z"},
    {DS_GROUP_EDIT, "redo", N_("Redo"), "<Control><Shift>z|<Control>y"},
    {DS_GROUP_EDIT, "tool::select", N_("Select and pan"), "1"},
    {DS_GROUP_EDIT, "tool::move", N_("Move places"), "2"},
    {DS_GROUP_EDIT, "tool::customer", N_("Add customers"), "3"},
    {DS_GROUP_EDIT, "tool::depot", N_("Add depots"), "4"},
    {DS_GROUP_EDIT, "tool::reroute", N_("Change routes"), "5"},
    {DS_GROUP_EDIT, "force::open", N_("Force the depot open"), "o"},
    {DS_GROUP_EDIT, "force::shut", N_("Force the depot shut"), "x"},
    {DS_GROUP_EDIT, "delete", N_("Delete"), "Delete"},
    {DS_GROUP_EDIT, "split", N_("Split large orders"), NULL},
    {DS_GROUP_EDIT, "continue", N_("Continue from the loaded solution"), "<Shift>c"},
    {DS_GROUP_VIEW, "show::current", N_("Current solution"), "c"},
    {DS_GROUP_VIEW, "show::best", N_("Best solution"), "<Shift>b"},
    {DS_GROUP_VIEW, "show::loaded", N_("Loaded solution"), "<Shift>l"},
    {DS_GROUP_VIEW, "compare", N_("Compare"), "e"},
    {DS_GROUP_VIEW, "zoom-in", N_("Zoom in"), "plus|equal|KP_Add"},
    {DS_GROUP_VIEW, "zoom-out", N_("Zoom out"), "minus|KP_Subtract"},
    {DS_GROUP_VIEW, "fit", N_("Fit the map"), "f"},
    {DS_GROUP_VIEW, "pan::left", N_("Pan left"), "<Shift>Left"},
    {DS_GROUP_VIEW, "pan::right", N_("Pan right"), "<Shift>Right"},
    {DS_GROUP_VIEW, "pan::up", N_("Pan up"), "<Shift>Up"},
    {DS_GROUP_VIEW, "pan::down", N_("Pan down"), "<Shift>Down"},
    {DS_GROUP_LAYERS, "labels", N_("Labels"), "<Alt>l"},
    {DS_GROUP_LAYERS, "centroids", N_("Centroids"), "<Alt>c"},
    {DS_GROUP_LAYERS, "direction", N_("Direction"), "<Alt>d"},
    {DS_GROUP_LAYERS, "territory", N_("Territories"), "<Alt>t"},
    {DS_GROUP_LAYERS, "perturbations", N_("Perturbations as they happen"), "<Alt>p"},
    {DS_GROUP_LAYERS, "legend", N_("Legend"), "<Alt>g"},
    {DS_GROUP_PANEL, "page::tune", N_("Tune"), "<Alt>1"},
    {DS_GROUP_PANEL, "page::loop", N_("Loop"), "<Alt>2"},
    {DS_GROUP_PANEL, "page::runs", N_("Runs"), "<Alt>3"},
    {DS_GROUP_PANEL, "page::inspect", N_("Inspect"), "<Alt>4"},
    {DS_GROUP_PANEL, "page::tables", N_("Tables"), "<Alt>5"},
    {DS_GROUP_PANEL, "lower-pane", N_("Vector and chart"), "F8"},
    {DS_GROUP_PANEL, "side-panel", N_("Side panel"), "F9"},
    {DS_GROUP_THEME, "theme::system", N_("As the system"), NULL},
    {DS_GROUP_THEME, "theme::light", N_("Light"), NULL},
    {DS_GROUP_THEME, "theme::dark", N_("Dark"), NULL},
    {DS_GROUP_WINDOW, "present", N_("Presentation"), "F11|F5"},
    {DS_GROUP_WINDOW, "switch-theme", N_("Switch light and dark"), "<Control>d"},
    {DS_GROUP_WINDOW, "animate", N_("Animate the stages"), "<Alt>a"},
    {DS_GROUP_WINDOW, "ease-in", N_("Start runs slowly"), "<Alt>s"},
    {DS_GROUP_WINDOW, "shortcuts", N_("Keyboard shortcuts"), "F1|<Control>question"},
    {DS_GROUP_WINDOW, "about", N_("About Depotscope"), "<Shift>F1"},
    {DS_GROUP_WINDOW, "quit", N_("Quit"), "<Control>q|<Control>w"},
};

const DsMenuEntry *ds_menu_entry_at(int index) {
    if (index < (int)G_N_ELEMENTS(entries))
        return &entries[index];
    index -= (int)G_N_ELEMENTS(entries);
    for (int i = 0; ds_feature_at(i); i++)
        for (const DsMenuEntry *entry = ds_feature_at(i)->entries; entry->action; entry++)
            if (index-- == 0)
                return entry;
    return NULL;
}

/* Its first key, as people write it; NULL if it has none. */
static char *ds_menu_entry_key_label(const DsMenuEntry *entry) {
    if (!entry->keys)
        return NULL;
    g_autofree char *first_key = g_strndup(entry->keys, strcspn(entry->keys, "|"));
    g_autoptr(GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string(first_key);
    return gtk_shortcut_trigger_to_label(trigger, gdk_display_get_default());
}

bool ds_action_touches_run(const char *name) {
    size_t length = strlen(name);
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        bool touches = entry->group == DS_GROUP_RUN || entry->group == DS_GROUP_STEP || entry->group == DS_GROUP_EDIT ||
                       entry->group == DS_GROUP_PANEL;
        if (touches && g_str_has_prefix(entry->action, name) &&
            (!entry->action[length] || entry->action[length] == ':'))
            return true;
    }
    return g_str_equal(name, "show") || g_str_equal(name, "watch");
}

static const char *ds_group_title(DsMenuGroup group) {
    static const char *const titles[DS_N_GROUPS] = {N_("Open"),  N_("Learn"),   N_("Analyse"), N_("Save"), N_("Export"),
                                                    N_("Run"),   N_("Step to"), N_("Edit"),    N_("View"), N_("Layers"),
                                                    N_("Panes"), N_("Theme"),   N_("Window")};
    return _(titles[group]);
}

/* Menus and tooltips. */

void ds_menu_append_entry(GMenu *menu, const DsMenuEntry *entry) {
    g_autofree char *action = g_strconcat("win.", entry->action, NULL);
    g_autofree char *first_key = entry->keys ? g_strndup(entry->keys, strcspn(entry->keys, "|")) : NULL;
    g_autoptr(GMenuItem) item = g_menu_item_new(_(entry->label), action);
    if (first_key)
        g_menu_item_set_attribute(item, "accel", "s", first_key);
    g_menu_append_item(menu, item);
}

static GMenu *group_menu_new(DsMenuGroup group) {
    GMenu *menu = g_menu_new();
    for (int i = 0; ds_menu_entry_at(i); i++)
        if (ds_menu_entry_at(i)->group == group)
            ds_menu_append_entry(menu, ds_menu_entry_at(i));
    for (int i = 0; ds_feature_at(i); i++)
        if (ds_feature_at(i)->extend_menu)
            ds_feature_at(i)->extend_menu(group, menu);
    return menu;
}

static GMenu *main_menu_new(void) {
    static const DsMenuGroup nested[] = {DS_GROUP_EXPORT, DS_GROUP_RUN,   DS_GROUP_EDIT,
                                         DS_GROUP_VIEW,   DS_GROUP_PANEL, DS_GROUP_THEME};
    GMenu *menu = group_menu_new(DS_GROUP_FILE);
    g_autoptr(GMenu) submenus = g_menu_new();
    g_autoptr(GMenu) last = group_menu_new(DS_GROUP_WINDOW);
    for (size_t i = 0; i < G_N_ELEMENTS(nested); i++) {
        g_autoptr(GMenu) submenu = group_menu_new(nested[i]);
        g_menu_append_submenu(submenus, ds_group_title(nested[i]), G_MENU_MODEL(submenu));
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(submenus));
    g_menu_append_section(menu, NULL, G_MENU_MODEL(last));
    return menu;
}

static void append_example(GMenu *menu, const char *label, const char *action, const char *path) {
    g_autoptr(GString) plain = g_string_new(label);
    g_string_replace(plain, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(plain->str, NULL);
    g_menu_item_set_action_and_target_value(item, action, g_variant_new_string(path));
    g_menu_append_item(menu, item);
}

/* A menu of hundreds of files would be slow to build and to read, so each set opens the file dialog in its folder. */
static void append_public_sets(GMenu *menu, const char *root) {
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) folders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GMenu) sets = g_menu_new();
    g_autofree char *top = g_canonicalize_filename(root, NULL);
    ds_collect_instances(top, paths);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *folder = g_path_get_dirname(paths->pdata[i]);
        if (!g_utf8_validate(folder, -1, NULL) || !g_hash_table_add(folders, g_strdup(folder)))
            continue;
        g_autofree char *label = g_strconcat(g_str_equal(folder, top) ? folder : folder + strlen(top) + 1, "…", NULL);
        append_example(sets, label, "win.browse", folder);
    }
    if (paths->len > 0)
        g_menu_append_submenu(menu, _("Public instances"), G_MENU_MODEL(sets));
}

static GMenu *open_menu_new(void) {
    GMenu *menu = group_menu_new(DS_GROUP_OPEN);
    g_autoptr(GMenu) examples = g_menu_new();
    for (int i = 0; ds_example_at(i); i++)
        append_example(examples, _(ds_example_at(i)->title), "win.open-path", ds_example_at(i)->name);
    if (ds_collection_folder())
        append_public_sets(examples, ds_collection_folder());
    g_menu_append_section(menu, _("Examples"), G_MENU_MODEL(examples));
    return menu;
}

/* NULL for a button that has a popover of its own. */
static GMenu *named_menu_new(const char *name) {
    static const struct {
        const char *name;
        DsMenuGroup group;
    } plain[] = {{"learn-menu", DS_GROUP_LEARN},
                 {"analyse-menu", DS_GROUP_ANALYSE},
                 {"step-menu", DS_GROUP_STEP},
                 {"layers-menu", DS_GROUP_LAYERS}};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        if (g_str_equal(name, plain[i].name))
            return group_menu_new(plain[i].group);
    if (g_str_equal(name, "open-menu"))
        return open_menu_new();
    return g_str_equal(name, "main-menu") ? main_menu_new() : NULL;
}

/* A closed menu would leave the focus on its button, where Enter would open it again. */
static void on_menu_closed(GtkWidget *popover) {
    gtk_widget_activate_action(popover, "win.return-keyboard", NULL);
}

static void set_up_menu_button(GtkMenuButton *button) {
    GtkWidget *widget = GTK_WIDGET(button);
    const char *name =
        gtk_widget_get_tooltip_text(widget) ? gtk_widget_get_tooltip_text(widget) : gtk_menu_button_get_label(button);
    g_autoptr(GMenu) menu = named_menu_new(gtk_widget_get_name(widget));
    if (menu)
        gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
    g_signal_connect(gtk_menu_button_get_popover(button), "closed", G_CALLBACK(on_menu_closed), NULL);
    ds_widget_describe(widget, name, NULL);
    ds_widget_describe(gtk_widget_get_first_child(widget), name, NULL);
}

static const DsMenuEntry *entry_of(GtkActionable *button) {
    const char *name = gtk_actionable_get_action_name(button);
    g_autofree char *detailed =
        name ? g_action_print_detailed_name(name + strlen("win."), gtk_actionable_get_action_target_value(button))
             : NULL;
    for (int i = 0; detailed && ds_menu_entry_at(i); i++)
        if (g_str_equal(detailed, ds_menu_entry_at(i)->action))
            return ds_menu_entry_at(i);
    return NULL;
}

static void set_up_button(GtkWidget *button) {
    const DsMenuEntry *entry = entry_of(GTK_ACTIONABLE(button));
    g_autofree char *tooltip = g_strdup(gtk_widget_get_tooltip_text(button));
    gtk_widget_set_focus_on_click(button, FALSE);
    if (tooltip) {
        ds_widget_describe(button, tooltip, NULL);
    } else if (entry) {
        g_autofree char *key = ds_menu_entry_key_label(entry);
        tooltip = key ? g_strdup_printf("%s (%s)", _(entry->label), key) : g_strdup(_(entry->label));
        ds_widget_describe(button, _(entry->label), tooltip);
    }
}

void ds_set_up_buttons(GtkWidget *widget) {
    if (GTK_IS_MENU_BUTTON(widget))
        set_up_menu_button(GTK_MENU_BUTTON(widget));
    else if (GTK_IS_BUTTON(widget) || GTK_IS_CHECK_BUTTON(widget))
        set_up_button(widget);
    else if (!GTK_IS_WINDOW_CONTROLS(widget))
        for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child))
            ds_set_up_buttons(child);
}

/* The window that lists all keys. */

enum { N_COLUMNS = 3 };

struct _DsShortcuts {
    AdwWindow parent;
    GtkBox *columns;
};

G_DEFINE_FINAL_TYPE(DsShortcuts, ds_shortcuts, ADW_TYPE_WINDOW)

static void append_group(GtkBox *column, DsMenuGroup group) {
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", ds_group_title(group), "xalign", 0.0F, NULL);
    gtk_widget_add_css_class(heading, "heading");
    gtk_box_append(column, heading);
    for (int i = 0; ds_menu_entry_at(i); i++) {
        const DsMenuEntry *entry = ds_menu_entry_at(i);
        if (entry->group != group || !entry->keys)
            continue;
        g_autofree char *key = ds_menu_entry_key_label(entry);
        GtkWidget *label = gtk_label_new(key);
        gtk_widget_add_css_class(label, "value");
        gtk_box_append(column, ds_form_row_new(_(entry->label), label));
    }
}

static void ds_shortcuts_class_init(DsShortcutsClass *class) {
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(class), DS_TEMPLATE("shortcuts"));
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(class), DsShortcuts, columns);
}

static void ds_shortcuts_init(DsShortcuts *shortcuts) {
    static const struct {
        DsMenuGroup group;
        int column;
    } places[] = {{DS_GROUP_RUN, 0},  {DS_GROUP_STEP, 0},   {DS_GROUP_LEARN, 0}, {DS_GROUP_ANALYSE, 1},
                  {DS_GROUP_VIEW, 1}, {DS_GROUP_LAYERS, 1}, {DS_GROUP_PANEL, 1}, {DS_GROUP_OPEN, 2},
                  {DS_GROUP_FILE, 2}, {DS_GROUP_EXPORT, 2}, {DS_GROUP_EDIT, 2},  {DS_GROUP_WINDOW, 1}};
    GtkBox *columns[N_COLUMNS];
    gtk_widget_init_template(GTK_WIDGET(shortcuts));
    for (int i = 0; i < N_COLUMNS; i++) {
        columns[i] = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
        gtk_box_append(shortcuts->columns, GTK_WIDGET(columns[i]));
    }
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++)
        append_group(columns[places[i].column], places[i].group);
}
