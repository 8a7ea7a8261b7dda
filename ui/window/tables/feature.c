#include "window/feature.h"
#include "window/layout.h"
#include "window/tables/tables-page.h"

static void copy(DsWindow *window, const char *unused) {
    ds_tables_page_copy(DS_TABLES_PAGE(window->tables));
}

static void select_all(DsWindow *window, const char *unused) {
    ds_tables_page_select_all(DS_TABLES_PAGE(window->tables));
}

static void show_tables(DsWindow *window) {
    if (!window->tables_are_wide)
        ds_window_activate(window, "page::tables");
}

static void filter(DsWindow *window, const char *unused) {
    show_tables(window);
    ds_tables_page_focus_filter(DS_TABLES_PAGE(window->tables));
}

static void widen(DsWindow *window, const char *unused) {
    bool had_focus = ds_widget_has_keyboard(window->tables);
    ds_layout_widen_tables(window, !window->tables_are_wide);
    if (had_focus) {
        show_tables(window);
        ds_tables_page_focus_selection(DS_TABLES_PAGE(window->tables));
    }
}

static GVariant *wide_state(DsWindow *window) {
    return g_variant_new_boolean(window->tables_are_wide);
}

static const DsHandler handlers[] = {
    {"copy", copy},
    {"select-all", select_all},
    {"filter", filter},
    {"wide-tables", widen, DS_NEEDS_NOTHING, 0, wide_state},
    {0},
};

static const DsMenuEntry entries[] = {
    {DS_GROUP_EDIT, "select-all", N_("Select all"), "<Control>a"},
    {DS_GROUP_EDIT, "copy", N_("Copy as a table"), "<Control>c"},
    {DS_GROUP_PANEL, "filter", N_("Filter the table"), "<Control>f"},
    {DS_GROUP_PANEL, "wide-tables", N_("Wide tables"), "F7"},
    {0},
};

const DsFeature ds_tables_feature = {handlers, entries};
