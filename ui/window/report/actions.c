/* Handing a plan on. The action "export" does the work. */
#include "window/feature.h"

static const DsHandler handlers[] = {{0}};

static const DsMenuEntry entries[] = {
    {DS_GROUP_EXPORT, "export::report", N_("Report as PDF…"), "<Control><Shift>p"},
    {DS_GROUP_EXPORT, "export::workbook", N_("Routes as a workbook…"), NULL},
    {DS_GROUP_EXPORT, "export::geojson", N_("Routes for a GIS…"), NULL},
    {0},
};

/* They end an analysis, so its menu has them too. */
static void extend_menu(DsMenuGroup group, GMenu *menu) {
    if (group != DS_GROUP_ANALYSE)
        return;
    g_autoptr(GMenu) section = g_menu_new();
    for (const DsMenuEntry *entry = entries; entry->action; entry++) {
        g_autofree char *action = g_strconcat("win.", entry->action, NULL);
        g_autoptr(GMenuItem) item = g_menu_item_new(_(entry->label), action);
        if (entry->keys)
            g_menu_item_set_attribute(item, "accel", "s", entry->keys);
        g_menu_append_item(section, item);
    }
    g_menu_append_section(menu, _("Hand it on"), G_MENU_MODEL(section));
}

const DsFeature ds_report_feature = {handlers, entries, .extend_menu = extend_menu};
