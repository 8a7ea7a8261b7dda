/* Shows one step of a lesson, and takes the learner's answer. */
#include "engines/names.h"
#include "widgets/panel.h"
#include "widgets/setting-control.h"
#include "window/lessons/lessons.h"

struct _DsPageView {
    AdwBin parent;
    GtkAdjustment *scrolled;
    GtkLabel *title, *text, *question, *how, *verdict, *feedback, *explanation;
    GtkWidget *asking, *choices, *number_row, *outcome;
    GtkEditable *number;
    GtkImage *verdict_icon;
    const DsPage *page; /* that the choices were made for */
    bool follows_end;   /* whether to stay scrolled to the verdict at the bottom */
};

G_DEFINE_FINAL_TYPE(DsPageView, ds_page_view, ADW_TYPE_BIN)

static void on_choice(DsPageView *view, GtkWidget *button) {
    g_signal_emit_by_name(view, "answered", (double)ds_widget_index(button));
}

static void on_number(DsPageView *view) {
    g_autoptr(GString) typed = g_string_new(gtk_editable_get_text(view->number));
    g_string_replace(typed, "−", "-", 0);
    g_string_replace(typed, ",", ".", 0);
    g_string_replace(typed, " ", "", 0);
    char *end = NULL;
    double number = g_ascii_strtod(typed->str, &end);
    if (end > typed->str && (!*end || g_str_equal(end, "%")) && isfinite(number))
        g_signal_emit_by_name(view, "answered", number);
    else
        ds_label_show(view->how, _("Type a number, in digits."));
    ds_page_view_offer_field(view);
}

static void on_resized(DsPageView *view) {
    if (view->follows_end)
        gtk_adjustment_set_value(view->scrolled, gtk_adjustment_get_upper(view->scrolled));
}

static void add_choice(DsPageView *view, const char *markup) {
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    GtkWidget *key = g_object_new(GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL);
    GtkWidget *words = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign", 0.0F, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", row, "name", "choice", "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(key, "key");
    gtk_box_append(GTK_BOX(row), key);
    gtk_box_append(GTK_BOX(row), words);
    ds_widget_describe(button, gtk_label_get_text(GTK_LABEL(words)), NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_choice), view);
    gtk_box_append(GTK_BOX(view->choices), button);
}

static void turn_to(DsPageView *view, const DsPage *page) {
    view->page = page;
    ds_label_show(view->title, page->title->str);
    ds_label_show(view->text, page->text->str);
    ds_label_show(view->question, page->question->str);
    gtk_widget_set_visible(view->asking, page->waits != DS_WAITS_FOR_NOTHING);
    ds_container_empty(view->choices);
    for (guint i = 0; i < page->choices->len; i++)
        add_choice(view, page->choices->pdata[i]);
    gtk_widget_set_visible(view->choices, page->choices->len > 0);
    gtk_editable_set_text(view->number, "");
    gtk_adjustment_set_value(view->scrolled, 0);
}

/* Once the question is settled, the choices that were never tried make room for the explanation. */
static void mark_choices(DsPageView *view, const DsAttempt *attempt) {
    bool over = ds_attempt_is_over(attempt);
    int index = 0;
    for (GtkWidget *button = gtk_widget_get_first_child(view->choices); button;
         button = gtk_widget_get_next_sibling(button), index++) {
        bool right = over && index == attempt->page->answer;
        bool wrong = attempt->wrong_choices & 1U << index;
        const char digit[] = {(char)('1' + index), '\0'};
        GtkWidget *key = gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(button)));
        gtk_label_set_text(GTK_LABEL(key), right ? "✓" : wrong ? "✗" : digit);
        ds_widget_set_class(button, "right", right);
        ds_widget_set_class(button, "wrong", wrong);
        gtk_widget_set_visible(button, !over || right);
        gtk_widget_set_can_target(button, !over);
        gtk_widget_set_focusable(button, !over);
    }
}

static char *how_to_answer(const DsAttempt *attempt) {
    if (!ds_attempt_awaits_map(attempt))
        return NULL;
    if (attempt->cursor >= 0 && attempt->page->waits == DS_WAITS_FOR_ROUTE)
        return g_strdup(_("Enter chooses the highlighted route."));
    if (attempt->cursor >= 0)
        return g_strdup_printf(_("Enter chooses %s."),
                               ds_node_name(attempt->page->before.story->instance, attempt->cursor).text);
    return g_strdup(attempt->page->waits == DS_WAITS_FOR_PLAN
                        ? _("Click a customer, and then where it should go. Or use ↑, ↓ and Enter.")
                        : _("Click it on the map, or use ↑, ↓ and Enter."));
}

static char *verdict_on(const DsAttempt *attempt) {
    const DsPage *page = attempt->page;
    bool is_task = page->waits == DS_WAITS_FOR_ACTION || page->waits == DS_WAITS_FOR_PLAN;
    if (attempt->state == DS_ATTEMPT_OPEN)
        return NULL;
    if (attempt->state == DS_ATTEMPT_WRONG)
        return g_strdup(is_task ? _("Not yet") : _("Not quite"));
    if (page->waits == DS_WAITS_FOR_NUMBER)
        return g_strdup_printf(attempt->state == DS_ATTEMPT_RIGHT ? _("Right: %s") : _("The answer is %s"),
                               ds_brief(page->answer).text);
    if (attempt->state == DS_ATTEMPT_RIGHT)
        return g_strdup(is_task ? _("Done") : _("Right"));
    return g_strdup(is_task ? _("What happens") : _("The answer"));
}

static void show_outcome(DsPageView *view, const DsAttempt *attempt) {
    static const char *const icons[] = {[DS_ATTEMPT_WRONG] = "dialog-warning-symbolic",
                                        [DS_ATTEMPT_RIGHT] = "object-select-symbolic",
                                        [DS_ATTEMPT_SHOWN] = "dialog-information-symbolic"};
    g_autofree char *verdict = verdict_on(attempt);
    view->follows_end = verdict || attempt->feedback;
    gtk_image_set_from_icon_name(view->verdict_icon, icons[attempt->state]);
    ds_label_show(view->verdict, verdict);
    ds_label_show(view->feedback, attempt->feedback);
    ds_label_show(view->explanation, attempt->state >= DS_ATTEMPT_RIGHT ? attempt->page->explanation->str : NULL);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(view->verdict)), verdict != NULL);
    gtk_widget_set_visible(view->outcome, view->follows_end);
    ds_widget_set_class(view->outcome, "right", attempt->state == DS_ATTEMPT_RIGHT);
    ds_widget_set_class(view->outcome, "wrong", attempt->state == DS_ATTEMPT_WRONG);
}

void ds_page_view_show(DsPageView *view, const DsAttempt *attempt) {
    g_autofree char *how = how_to_answer(attempt);
    show_outcome(view, attempt);
    if (view->page != attempt->page)
        turn_to(view, attempt->page);
    mark_choices(view, attempt);
    ds_label_show(view->how, how);
    gtk_widget_set_visible(view->number_row, ds_attempt_awaits(attempt, DS_WAITS_FOR_NUMBER));
}

void ds_page_view_offer_field(DsPageView *view) {
    if (gtk_widget_get_visible(view->number_row))
        gtk_widget_grab_focus(GTK_WIDGET(view->number));
}

bool ds_page_view_begin_number(DsPageView *view, guint key) {
    gunichar digit = gdk_keyval_to_unicode(key);
    if (digit < '0' || digit > '9')
        return false;
    ds_page_view_offer_field(view);
    gtk_editable_set_text(view->number, (char[]){(char)digit, '\0'});
    gtk_editable_set_position(view->number, -1);
    return true;
}

void ds_page_view_focus_choice(DsPageView *view, int direction) {
    gtk_widget_child_focus(view->choices, direction > 0 ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
    gtk_window_set_focus_visible(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(view))), TRUE);
}

static void ds_page_view_class_init(DsPageViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_signal_new("answered", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_DOUBLE);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("lesson-page"));
    gtk_widget_class_bind_template_child(widget_class, DsPageView, scrolled);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, title);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, text);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, asking);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, question);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, choices);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, number_row);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, number);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, how);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, outcome);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, verdict_icon);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, verdict);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, feedback);
    gtk_widget_class_bind_template_child(widget_class, DsPageView, explanation);
    gtk_widget_class_bind_template_callback(widget_class, on_number);
    gtk_widget_class_bind_template_callback(widget_class, on_resized);
}

static void ds_page_view_init(DsPageView *view) {
    gtk_widget_init_template(GTK_WIDGET(view));
}
