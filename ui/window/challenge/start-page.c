/* Where the player chooses a map. */
#include "engines/exact/optimum.h"
#include "window/challenge/pages.h"

struct _DsChallengeStart {
    AdwBin parent;
    GtkWidget *resume;
    GtkGrid *sizes;
    GtkEditable *code;
    GtkLabel *code_error, *open_map_remark;
};

G_DEFINE_FINAL_TYPE(DsChallengeStart, ds_challenge_start, ADW_TYPE_BIN)

static const char *describe_rival(const DsInstance *instance) {
    return instance->n_customers <= ds_optimum_most_customers(instance) ? _("against the optimum")
                                                                        : _("against the best found");
}

static char *describe_map(const DsInstance *instance, const char *separator) {
    g_autofree char *customers = g_strdup_printf(
        dngettext(GETTEXT_PACKAGE, "%d customer", "%d customers", instance->n_customers), instance->n_customers);
    return g_strconcat(customers, separator, describe_rival(instance), NULL);
}

static void show_error(DsChallengeStart *page, const char *message) {
    ds_label_show(page->code_error, message);
    ds_widget_set_class(page->code, "error", message);
}

void ds_challenge_start_show(DsChallengeStart *page, const DsChallenge *challenge, const DsSession *session) {
    g_autofree char *objection = ds_challenge_objection(session);
    g_autofree char *description = describe_map(ds_session_instance(session), ", ");
    show_error(page, NULL);
    gtk_widget_set_visible(page->resume, ds_challenge_sketch(challenge) != NULL);
    ds_label_show(page->open_map_remark, objection ? objection : description);
}

static void on_typing(DsChallengeStart *page) {
    show_error(page, NULL);
}

static void on_code(DsChallengeStart *page) {
    DsChallengeId id;
    g_autoptr(GError) error = NULL;
    if (ds_challenge_parse_code(gtk_editable_get_text(page->code), &id, &error))
        gtk_widget_activate_action(GTK_WIDGET(page), "game.code", "s", ds_challenge_code(id).text);
    else
        show_error(page, error->message);
}

static GtkWidget *size_button_new(int size) {
    static const char *const names[DS_CHALLENGE_SIZES] = {N_("Small"), N_("Medium"), N_("Large"), N_("Huge")};
    g_autoptr(DsInstance) sample = ds_challenge_map((DsChallengeId){size, 0});
    g_autofree char *description = describe_map(sample, "\n");
    g_autofree char *markup =
        g_markup_printf_escaped("%s\n<span size='small' weight='normal'>%s</span>", _(names[size]), description);
    g_autofree char *name = g_strdup_printf("size-%d", size);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "justify", GTK_JUSTIFY_CENTER,
                                    "wrap", TRUE, NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", label, "name", name, NULL);
    gtk_widget_add_css_class(button, "size");
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "i", size);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "game.new");
    return button;
}

static void ds_challenge_start_class_init(DsChallengeStartClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, DS_TEMPLATE("challenge-start"));
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, resume);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, sizes);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, code);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, code_error);
    gtk_widget_class_bind_template_child(widget_class, DsChallengeStart, open_map_remark);
    gtk_widget_class_bind_template_callback(widget_class, on_code);
    gtk_widget_class_bind_template_callback(widget_class, on_typing);
}

static void ds_challenge_start_init(DsChallengeStart *page) {
    gtk_widget_init_template(GTK_WIDGET(page));
    for (int size = 0; size < DS_CHALLENGE_SIZES; size++)
        gtk_grid_attach(page->sizes, size_button_new(size), size % 2, size / 2, 1, 1);
}
