/* Pinned runs side by side: their results, and the settings in which they differ. */
#include "model/best-known.h"
#include "session/running.h"
#include "session/viewing.h"
#include "widgets/widgets.h"

typedef struct {
    DsSession *session;
    GtkWidget *holder;
} RunsPage;

typedef struct {
    GtkGrid *grid;
    int row, count;
    const DsSnapshot *runs[DS_MOST_OVERLAYS + 1];
} Table;

static void add_row(Table *table, const char *name, const DsDigits *cells) {
    GtkWidget *heading = ds_paragraph_new(name, "caption");
    g_object_set(heading, "max-width-chars", 14, "wrap-mode", PANGO_WRAP_WORD, NULL);
    gtk_grid_attach(table->grid, heading, 0, ++table->row, 1, 1);
    for (int i = 0; i < table->count; i++) {
        GtkWidget *cell = ds_label_new(cells[i].text, "small");
        g_object_set(cell, "xalign", 1.0F, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
        gtk_grid_attach(table->grid, cell, 1 + i, table->row, 1, 1);
    }
}

static void add_results(Table *table, double best_known) {
    enum { PRESET, SEED, BEST, GAP, MOVES, CHANGES, N_ROWS };
    const char *const names[N_ROWS] = {_("Preset"),   _("Seed"),  _("Best"),
                                       _("Gap in %"), _("Moves"), _("Changes during the run")};
    DsDigits cells[N_ROWS][DS_MOST_OVERLAYS + 1];
    for (int i = 0; i < table->count; i++) {
        const DsRecord *record = &table->runs[i]->record;
        double best = record->best ? ds_solution_cost(record->instance, record->best) : NAN;
        g_strlcpy(cells[PRESET][i].text, record->settings.preset, sizeof cells[PRESET][i].text);
        cells[SEED][i] = ds_exact((double)record->settings.seed);
        cells[BEST][i] = record->best ? ds_brief(best) : (DsDigits){"–"};
        cells[GAP][i] =
            record->best && !isnan(best_known) ? ds_fixed(ds_gap_percent(best, best_known), 2) : (DsDigits){"–"};
        cells[MOVES][i] =
            ds_compact(record->curve.count > 0 ? (double)record->curve.marks[record->curve.count - 1].moves : 0);
        cells[CHANGES][i] = ds_exact(record->interventions->len);
    }
    for (int row = 0; row < N_ROWS; row++)
        if (row != GAP || !isnan(best_known))
            add_row(table, names[row], cells[row]);
}

static void add_differences(Table *table, const DsEngineClass *engine) {
    for (int s = 0; s < engine->n_settings; s++) {
        DsDigits cells[DS_MOST_OVERLAYS + 1];
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < table->count; i++) {
            const DsRecord *record = &table->runs[i]->record;
            DsSettings last = ds_record_settings_after(record, record->interventions->len);
            cells[i] = last.engine == engine ? ds_settings_text(&last, s) : (DsDigits){"–"};
            low = last.engine == engine ? fmin(low, last.values[s]) : low;
            high = last.engine == engine ? fmax(high, last.values[s]) : high;
        }
        if (low < high)
            add_row(table, _(engine->settings[s].label), cells);
    }
}

static void on_unpin(GtkWidget *button, gpointer session) {
    int column = 0;
    gtk_grid_query_child(GTK_GRID(gtk_widget_get_parent(button)), button, &column, NULL, NULL, NULL);
    ds_session_unpin(session, column - 1);
}

static GtkWidget *pin_heading_new(DsSession *session, int index) {
    DsTheme theme = ds_session_theme(session);
    DsColour colour = ds_overlay_colour(&theme, index);
    g_autofree char *markup =
        g_strdup_printf("<span color='#%02x%02x%02x'><b>━ %c</b></span> ×", (int)(255 * colour.red),
                        (int)(255 * colour.green), (int)(255 * colour.blue), 'A' + index);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, NULL),
                     "has-frame", FALSE, "halign", GTK_ALIGN_END, "focus-on-click", FALSE, NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(on_unpin), session);
    return ds_named(button, _("Unpin"), _("Unpin"));
}

static void on_change(gpointer data, unsigned changes) {
    RunsPage *page = data;
    DsSession *session = page->session;
    /* Rebuilt while the run is busy, the buttons would vanish between a press and its release. */
    if (!gtk_widget_get_mapped(page->holder) || (!(changes & DS_CHANGED_PINS) && !ds_session_is_settled(session)))
        return;
    Table table = {g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 2, NULL)};
    for (; table.count < (int)session->pins->len; table.count++) {
        table.runs[table.count] = session->pins->pdata[table.count];
        gtk_grid_attach(table.grid, pin_heading_new(session, table.count), 1 + table.count, 0, 1, 1);
    }
    if (session->snapshot) {
        table.runs[table.count++] = session->snapshot;
        gtk_grid_attach(table.grid, g_object_new(GTK_TYPE_LABEL, "label", _("This run"), "xalign", 1.0F, NULL),
                        table.count, 0, 1, 1);
    }
    add_results(&table, session->best_known);
    for (int i = 0; i < table.count; i++) {
        bool seen = false;
        for (int k = 0; k < i; k++)
            seen |= table.runs[k]->settings.engine == table.runs[i]->settings.engine;
        if (!seen)
            add_differences(&table, table.runs[i]->settings.engine);
    }
    ds_box_empty(page->holder);
    gtk_box_append(GTK_BOX(page->holder), GTK_WIDGET(table.grid));
}

static void on_map(GtkWidget *holder, gpointer page) {
    on_change(page, DS_CHANGED_PINS);
}

GtkWidget *ds_runs_page_new(DsSession *session) {
    GtkWidget *holder = ds_box_new(GTK_ORIENTATION_VERTICAL, 0, NULL, NULL), *scroller = ds_scroller_new(holder);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_AUTOMATIC, NULL);
    GtkWidget *box = ds_box_new(
        GTK_ORIENTATION_VERTICAL, 5, "page", ds_button_new(NULL, _("Pin this run"), "win.pin"),
        ds_button_new(NULL, _("Polish with the modern engine"), "win.polish"),
        ds_paragraph_new(
            _("Pinned runs stay on the chart. Changing a setting in the past pins the run that it replaces."),
            "caption"),
        scroller, NULL);
    RunsPage *page = ds_widget_state(box, sizeof *page);
    *page = (RunsPage){session, holder};
    g_signal_connect(holder, "map", G_CALLBACK(on_map), page);
    ds_session_watch(session, DS_CHANGED_PINS | DS_CHANGED_FIGURES, on_change, page);
    return box;
}
