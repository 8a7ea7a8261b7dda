/* The race's cards. Pointing at one lights its depots on the map. */
#include "draw/charts/race.h"
#include "session/view/viewing.h"
#include "widgets/widgets.h"

enum { PIXELS_PER_CLICK = 75 };

struct _DsRaceView {
    DsCanvas parent;
    double scroll;
    bool has_pointer;
    DsPoint arrival; /* where the pointer came in */
};

G_DEFINE_FINAL_TYPE(DsRaceView, ds_race_view, DS_TYPE_CANVAS)

/* Its race is NULL if there is none to show. */
static DsRaceCards cards_of(DsRaceView *view, const DsScene *scene) {
    const DsSnapshot *snapshot = ds_session_snapshot(ds_panel_session(view));
    DsPoint size = ds_canvas_size(view);
    DsRaceCards cards = {scene, snapshot ? snapshot->view.race : NULL, size.x, size.y};
    if (cards.race)
        cards.scroll = view->scroll = CLAMP(view->scroll, 0, ds_race_overflow(&cards));
    return cards;
}

static void draw(DsCanvas *canvas, cairo_t *cr, double width, double height) {
    DsScene scene = ds_session_scene(ds_panel_session(canvas));
    DsRaceCards cards = cards_of(DS_RACE_VIEW(canvas), &scene);
    if (cards.race)
        ds_draw_race(cr, &cards);
    else
        ds_pen_background(&(DsPen){cr, &scene.theme, NULL});
}

/* NULL until it moves: the cards often appear under a pointer that rests where a dialog's button was. */
static const DsPoint *moved_pointer(DsRaceView *view) {
    const DsPoint *pointer = ds_canvas_pointer(view);
    if (pointer && !view->has_pointer)
        view->arrival = *pointer;
    view->has_pointer = pointer;
    return pointer && (pointer->x != view->arrival.x || pointer->y != view->arrival.y) ? pointer : NULL;
}

static void point(DsCanvas *canvas) {
    DsScene scene = ds_session_scene(ds_panel_session(canvas));
    DsRaceCards cards = cards_of(DS_RACE_VIEW(canvas), &scene);
    const DsPoint *pointer = moved_pointer(DS_RACE_VIEW(canvas));
    const DsRacer *racer = pointer && cards.race ? ds_race_card_at(&cards, pointer->x) : NULL;
    ds_session_light_set(ds_panel_session(canvas), racer ? &racer->depots : NULL);
}

static void change(DsCanvas *canvas, unsigned changes) {
    if (changes & DS_CHANGED_FIGURES)
        point(canvas);
}

static void scroll(DsCanvas *canvas, const DsScroll *scroll) {
    DS_RACE_VIEW(canvas)->scroll += ds_scroll_slide(scroll) + scroll->pixels.y + scroll->clicks.y * PIXELS_PER_CLICK;
    point(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

/* Not over the cards, where it would hide their neighbours. */
static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip) {
    gtk_tooltip_set_text(tooltip, _("Each card is a set of open depots, named by how it differs from the leader's. The "
                                    "outlined one is on the map."));
    return !ds_session_scene(ds_panel_session(widget)).lit_set;
}

static void ds_race_view_class_init(DsRaceViewClass *class) {
    DsCanvasClass *canvas_class = DS_CANVAS_CLASS(class);
    DS_PANEL_CLASS(class)->changes = DS_CHANGED_FIGURES | DS_CHANGED_PICKS | DS_CHANGED_OPTIONS;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    canvas_class->draw = draw;
    canvas_class->change = change;
    canvas_class->point = point;
    canvas_class->scroll = scroll;
}

static void ds_race_view_init(DsRaceView *view) {
    ds_widget_describe(GTK_WIDGET(view), _("The race between sets of depots"), NULL);
    gtk_widget_set_has_tooltip(GTK_WIDGET(view), TRUE);
}
