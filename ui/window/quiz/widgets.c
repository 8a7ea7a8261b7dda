/* The quiz's buttons for choices, and its scoreboard. */
#include "widgets/number-entry.h"
#include "widgets/panel.h"
#include "window/quiz/panel.h"

enum { VECTOR_COLUMNS = 5, CUSTOMER_COLUMNS = 3, PLAIN_COLUMNS = 2 };

struct _DsQuizChoices {
    GtkGrid parent;
};

G_DEFINE_FINAL_TYPE(DsQuizChoices, ds_quiz_choices, GTK_TYPE_GRID)

static void emit_for(GtkWidget *button, const char *signal) {
    g_signal_emit_by_name(gtk_widget_get_parent(button), signal, ds_widget_index(button));
}

static void on_clicked(GtkWidget *button) {
    emit_for(button, "chosen");
}

static void on_enter(GtkWidget *button) {
    emit_for(button, "lit");
}

static void on_leave(DsQuizChoices *choices) {
    g_signal_emit_by_name(choices, "lit", -1);
}

static void add_line(GtkWidget *box, const char *text, const char *style) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_widget_add_css_class(label, style);
    gtk_box_append(GTK_BOX(box), label);
}

static void light_on(DsQuizChoices *choices, GtkWidget *button, GtkEventController *controller) {
    g_signal_connect_swapped(controller, "enter", G_CALLBACK(on_enter), button);
    g_signal_connect_swapped(controller, "leave", G_CALLBACK(on_leave), choices);
    gtk_widget_add_controller(button, controller);
}

static GtkWidget *cell_new(DsQuizChoices *choices, const DsQuizQuestion *question, int index, int chosen) {
    const DsQuizChoice *choice = ds_quiz_choice(question, index);
    bool answered = chosen >= 0;
    bool right = answered && index == question->answer;
    bool wrong = index == chosen && !right;
    const char *detail = answered && choice->outcome ? choice->outcome : choice->detail;
    const char key[] = {choice->letter, '\0'};
    g_autofree char *label = g_strconcat(right ? "✓ " : wrong ? "✗ " : "", choice->label, NULL);
    g_autofree char *name = g_strdup_printf("choice-%d", index);
    GtkWidget *box =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_CENTER, NULL);
    /* A route is named by its letter. */
    if (choice->letter && choice->kind != DS_CHOICE_ROUTE)
        add_line(box, key, "key");
    add_line(box, label, "name");
    if (detail)
        add_line(box, detail, "detail");
    if (!choice->letter)
        return g_object_new(ADW_TYPE_BIN, "child", box, "css-classes", (const char *[]){"marker", NULL}, NULL);

    g_autofree char *spoken = g_strjoin(", ", key, label, detail, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "name", name, "focusable", !answered, NULL);
    ds_widget_describe(button, spoken, NULL);
    ds_widget_set_class(button, "right", right);
    ds_widget_set_class(button, "wrong", wrong);
    g_signal_connect(button, "clicked", G_CALLBACK(on_clicked), NULL);
    light_on(choices, button, gtk_event_controller_motion_new());
    light_on(choices, button, gtk_event_controller_focus_new());
    return button;
}

static int columns_for(const DsQuizQuestion *question) {
    if (question->topic == DS_TOPIC_DECODING)
        return VECTOR_COLUMNS;
    return question->choices->len > 2 * PLAIN_COLUMNS || question->choices->len == CUSTOMER_COLUMNS ? CUSTOMER_COLUMNS
                                                                                                    : PLAIN_COLUMNS;
}

void ds_quiz_choices_show(DsQuizChoices *choices, const DsQuizQuestion *question, int chosen) {
    GtkWidget *widget = GTK_WIDGET(choices);
    if (gtk_widget_get_focus_child(widget))
        gtk_widget_activate_action(widget, "win.focus-map", NULL);
    ds_container_empty(widget);
    for (int i = 0; question && i < (int)question->choices->len; i++)
        gtk_grid_attach(GTK_GRID(choices), cell_new(choices, question, i, chosen), i % columns_for(question),
                        i / columns_for(question), 1, 1);
}

void ds_quiz_choices_step(DsQuizChoices *choices, bool forward) {
    GtkWidget *widget = GTK_WIDGET(choices);
    GtkDirectionType way = forward ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD;
    gtk_window_set_focus_visible(GTK_WINDOW(gtk_widget_get_root(widget)), TRUE);
    gtk_widget_child_focus(widget, way);
}

static void ds_quiz_choices_class_init(DsQuizChoicesClass *class) {
    GType type = G_TYPE_FROM_CLASS(class);
    g_signal_new("chosen", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
    g_signal_new("lit", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "choices");
}

static void ds_quiz_choices_init(DsQuizChoices *choices) {
    g_object_set(choices, "column-homogeneous", TRUE, "row-homogeneous", TRUE, NULL);
}

/* The scoreboard. */

enum { TICK_COLUMN, BAR_COLUMN, COUNT_COLUMN };

struct _DsQuizScoreboard {
    AdwBin parent;
    DsQuizState *state;
    GtkGrid *topics;
    GtkLabel *total, *other_engine;
    GtkBox *seed_row;
    DsNumberEntry *seed;
};

G_DEFINE_FINAL_TYPE(DsQuizScoreboard, ds_quiz_scoreboard, ADW_TYPE_BIN)

static gpointer cell(DsQuizScoreboard *board, int column, DsQuizTopic topic) {
    return gtk_grid_get_child_at(board->topics, column, (int)topic);
}

static void show_tally(GtkLabel *label, DsQuizTally tally) {
    g_autofree char *text = tally.asked ? g_strdup_printf(_("%d of %d"), tally.right, tally.asked) : g_strdup("–");
    gtk_label_set_text(label, text);
}

void ds_quiz_scoreboard_show(DsQuizScoreboard *board, DsQuizState *state, const DsEngineClass *engine) {
    const DsQuizScore *score = ds_quiz_state_score(state);
    unsigned raised = ds_quiz_topics_of(engine);
    board->state = state;
    for (DsQuizTopic topic = 0; topic < DS_N_TOPICS; topic++) {
        DsQuizTally tally = ds_quiz_score_total(score, 1U << topic);
        for (int column = TICK_COLUMN; column <= COUNT_COLUMN; column++)
            gtk_widget_set_visible(cell(board, column, topic), raised & 1U << topic || tally.asked > 0);
        gtk_widget_set_sensitive(cell(board, TICK_COLUMN, topic), raised >> topic & 1);
        gtk_check_button_set_active(cell(board, TICK_COLUMN, topic), ds_quiz_state_topics(state) >> topic & 1);
        gtk_progress_bar_set_fraction(cell(board, BAR_COLUMN, topic), (double)tally.right / MAX(1, tally.asked));
        show_tally(cell(board, COUNT_COLUMN, topic), tally);
    }
    show_tally(board->total, ds_quiz_score_total(score, DS_ALL_TOPICS));
    gtk_widget_set_visible(GTK_WIDGET(board->other_engine), !(raised & 1U << DS_TOPIC_DECODING));
    ds_number_entry_set(board->seed, (double)ds_quiz_state_seed(state));
}

static void on_topic_toggled(DsQuizScoreboard *board, GtkCheckButton *tick) {
    int topic = 0;
    gtk_grid_query_child(board->topics, GTK_WIDGET(tick), NULL, &topic, NULL, NULL);
    ds_quiz_state_want_topic(board->state, (DsQuizTopic)topic, gtk_check_button_get_active(tick));
}

static void on_seed(DsQuizScoreboard *board, double seed) {
    if ((uint64_t)seed != ds_quiz_state_seed(board->state))
        ds_quiz_state_begin(board->state, (uint64_t)seed);
}

static void on_start_again(DsQuizScoreboard *board) {
    ds_number_entry_get(board->seed); /* commits a seed that is being typed */
    gtk_widget_activate_action(GTK_WIDGET(board), "win.restart-quiz", NULL);
}

static void add_topic(DsQuizScoreboard *board, DsQuizTopic topic) {
    GtkWidget *tick = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", ds_quiz_topic_name(topic), "name",
                                   ds_quiz_topic_key(topic), "focus-on-click", FALSE, NULL);
    GtkWidget *bar = g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *count = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0F, "width-chars", 6, NULL);
    g_signal_connect_swapped(tick, "toggled", G_CALLBACK(on_topic_toggled), board);
    gtk_grid_attach(board->topics, tick, TICK_COLUMN, (int)topic, 1, 1);
    gtk_grid_attach(board->topics, ds_widget_describe(bar, ds_quiz_topic_name(topic), NULL), BAR_COLUMN, (int)topic, 1,
                    1);
    gtk_grid_attach(board->topics, count, COUNT_COLUMN, (int)topic, 1, 1);
}

static void ds_quiz_scoreboard_class_init(DsQuizScoreboardClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("quiz-scoreboard"));
    gtk_widget_class_bind_template_child(widget_class, DsQuizScoreboard, topics);
    gtk_widget_class_bind_template_child(widget_class, DsQuizScoreboard, total);
    gtk_widget_class_bind_template_child(widget_class, DsQuizScoreboard, other_engine);
    gtk_widget_class_bind_template_child(widget_class, DsQuizScoreboard, seed_row);
    gtk_widget_class_bind_template_callback(widget_class, on_start_again);
}

static void ds_quiz_scoreboard_init(DsQuizScoreboard *board) {
    gtk_widget_init_template(GTK_WIDGET(board));
    for (DsQuizTopic topic = 0; topic < DS_N_TOPICS; topic++)
        add_topic(board, topic);
    GtkWidget *seed = ds_number_entry_new(_("Seed"), (DsNumberRange){0, DS_MAX_VALUE, true});
    board->seed = DS_NUMBER_ENTRY(seed);
    g_object_set(seed, "name", "quiz-seed", "width-chars", 5, "max-width-chars", 7, "tooltip-text",
                 _("The same instance, settings, seed and topics give the same questions."), NULL);
    g_signal_connect_swapped(seed, "committed", G_CALLBACK(on_seed), board);
    gtk_box_insert_child_after(board->seed_row, seed, gtk_widget_get_first_child(GTK_WIDGET(board->seed_row)));
}
