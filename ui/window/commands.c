#include "window/commands.h"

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

char *ds_menu_entry_key_label(const DsMenuEntry *entry) {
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

const char *ds_group_title(DsMenuGroup group) {
    static const char *const titles[DS_N_GROUPS] = {N_("Open"),  N_("Learn"),   N_("Analyse"), N_("Save"), N_("Export"),
                                                    N_("Run"),   N_("Step to"), N_("Edit"),    N_("View"), N_("Layers"),
                                                    N_("Panes"), N_("Theme"),   N_("Window")};
    return _(titles[group]);
}
