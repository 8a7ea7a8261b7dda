/* Plays a lesson from start to end, and makes a page of each step. */
#include "teach/lessons/figures.h"
#include "teach/lessons/formula.h"
#include "teach/lessons/page.h"
#include "teach/lessons/words.h"

typedef struct {
    int language;
    DsDriver driver;
    DsPictureOptions options;
    DsPlayed *played;
    DsPage *page;
    const DsLessonLine *condition; /* of the hint that comes next, or NULL */
} Player;

static bool add_paragraph(Player *player, const DsLessonLine *words, GString *markup, GError **error) {
    g_string_append(markup, markup->len > 0 ? "\n\n" : "");
    return ds_words_write(words, &player->driver.now, markup, player->options.named, error);
}

static bool add_choice(Player *player, const DsLessonLine *words, GError **error) {
    DsPage *page = player->page;
    GString *markup = g_string_new(NULL);
    bool written = ds_words_write(words, &player->driver.now, markup, NULL, error);
    if (words->key == DS_KEY_RIGHT)
        page->answer = page->choices->len;
    page->waits = DS_WAITS_FOR_CHOICE;
    g_ptr_array_add(page->choices, g_string_free(markup, FALSE));
    return written;
}

static void add_hint(Player *player, const DsLessonLine *words) {
    DsHint hint = {g_steal_pointer(&player->condition), (int)player->page->choices->len - 1, words,
                   ds_moment_share(&player->driver.now)};
    g_array_append_val(player->page->hints, hint);
}

static bool play_words(Player *player, const DsLessonLine *words, GError **error) {
    DsPage *page = player->page;
    switch (words->key) {
    case DS_KEY_SAY: return add_paragraph(player, words, page->text, error);
    case DS_KEY_ASK: return add_paragraph(player, words, page->question, error);
    case DS_KEY_THEN: return add_paragraph(player, words, page->explanation, error);
    case DS_KEY_HINT: add_hint(player, words); return true;
    default: return add_choice(player, words, error);
    }
}

static void wait_for(Player *player, DsWait waits, const DsLessonLine *line) {
    player->page->waits = waits;
    player->page->answer_line = line;
    player->page->answer_moment = ds_moment_share(&player->driver.now);
}

static bool play_answer(Player *player, const DsLessonLine *line, GError **error) {
    const DsMoment *now = &player->driver.now;
    DsPage *page = player->page;
    switch (line->key) {
    case DS_KEY_BUILD: wait_for(player, DS_WAITS_FOR_PLAN, line); return true;
    case DS_KEY_NUMBER:
        wait_for(player, DS_WAITS_FOR_NUMBER, line);
        return ds_figure_of(now, line->value, line->number, &page->answer, NULL, error);
    default:
        wait_for(player, line->key == DS_KEY_CLICK ? DS_WAITS_FOR_PLACE : DS_WAITS_FOR_ROUTE, line);
        page->answer = ds_place_of(now, line->value, line->number, error);
        return page->answer >= 0;
    }
}

static bool is_doable(const DsLessonLine *action) {
    return action->key == DS_KEY_STEP_TO ? !strchr(action->value, ' ')
                                         : action->key != DS_KEY_PERTURB || !*action->value;
}

/* The window sees that an action is done by comparing its run with the one that the action leaves here. */
static bool play_action(Player *player, const DsLessonLine *line, GError **error) {
    DsPage *page = player->page;
    const DsDriver *driver = &player->driver;
    if (!ds_lesson_read_action(line, &page->action, error))
        return false;
    if (!is_doable(&page->action))
        return ds_fail(error, line->number, _("a learner cannot do this with one press"));
    if (!ds_driver_execute(&player->driver, &page->action, error))
        return false;
    wait_for(player, DS_WAITS_FOR_ACTION, line);
    bool sets = page->action.key == DS_KEY_SET || page->action.key == DS_KEY_PRESET;
    if ((sets && ds_settings_equal(&page->before.snapshot->settings, &driver->now.snapshot->settings)) ||
        (page->action.key == DS_KEY_SHOW && page->before.shows_best == driver->shows_best))
        return ds_fail(error, line->number, _("this is so already, so the learner has nothing to do"));
    return true;
}

/* Called before the question's picture is made, so that the picture points at the controls to use. */
static bool point_at_action(Player *player, const DsLessonLine *line, GError **error) {
    DsLessonLine action;
    if (!ds_lesson_read_action(line, &action, error))
        return false;
    const char *controls = action.key == DS_KEY_PRESET         ? "presets"
                           : action.key == DS_KEY_PERTURB      ? "perturb-now"
                           : action.key == DS_KEY_DIVERSIFY    ? "diversify-now"
                           : action.key == DS_KEY_PLAY         ? "play"
                           : action.key != DS_KEY_STEP_TO      ? action.value
                           : g_str_equal(action.value, "move") ? "step"
                                                               : "step-to";
    g_auto(GStrv) words = ds_lesson_split(controls);
    for (char **word = words; *word; word++) {
        g_autofree char *control = g_strndup(*word, strcspn(*word, "="));
        if (!ds_picture_options_point(&player->options, &player->driver.now, control, line->number, error))
            return false;
    }
    return true;
}

static bool keep(Player *player, const DsLessonLine *line, GError **error) {
    DsMoment *now = &player->driver.now;
    g_autofree char *name = g_strndup(line->value, ds_formula_name_length(line->value));
    const char *sign = line->value + strlen(name) + strspn(line->value + strlen(name), " ");
    double value = NAN;
    if (!*name || *sign != '=')
        return ds_fail(error, line->number, _("write a name and a formula, as in “let: old = cost”"));
    if (ds_figure_is_built_in(now, name))
        return ds_fail(error, line->number, _("“%.40s” already has a meaning; choose another name"), name);
    if (!ds_figure_of(now, sign + 1, line->number, &value, NULL, error))
        return false;
    ds_moment_keep(now, name, value);
    return true;
}

static bool check_claim(Player *player, const DsLessonLine *line, GError **error) {
    g_autoptr(GString) working = g_string_new(NULL);
    g_autoptr(GError) falsehood = NULL;
    double value = NAN;
    if (!ds_figure_of(&player->driver.now, line->value, line->number, &value, working, error))
        return false;
    if (value != 0 && value != 1)
        return ds_fail(error, line->number, _("a claim must be true or false, as in “claim: cost < old”"));
    player->played->claims++;
    if (value == 1)
        return true;
    ds_fail(&falsehood, line->number, _("the claim “%s” is false%s%s"), line->value, working->len ? ": " : "",
            working->str);
    g_ptr_array_add(player->played->false_claims, g_strdup(falsehood->message));
    return true;
}

static bool play_entry(Player *player, const DsLessonEntry *entry, GError **error) {
    const DsLessonLine *line = &entry->line;
    DsMoment *now = &player->driver.now;
    if (line->key == DS_KEY_INSTANCE)
        ds_picture_options_forget_places(&player->options);
    else if (!now->snapshot)
        return ds_fail(error, line->number, _("the first step starts with an instance, as in “instance: town”"));
    if (ds_key_is_words(line->key))
        return play_words(player, ds_lesson_words(entry, player->language), error);
    switch (line->key) {
    case DS_KEY_DO: return play_action(player, line, error);
    case DS_KEY_WITHIN:
        return ds_figure_of(now, line->value, line->number, &player->page->tolerance, NULL, error) &&
               (player->page->tolerance >= 0 || ds_fail(error, line->number, _("“within” cannot be negative")));
    case DS_KEY_IF: player->condition = line; return true;
    case DS_KEY_LET: return keep(player, line, error);
    case DS_KEY_CLAIM: return check_claim(player, line, error);
    default: break;
    }
    if (ds_key_is_answer(line->key))
        return play_answer(player, line, error);
    if (line->key >= DS_KEY_PANES && line->key <= DS_KEY_POINT)
        return ds_picture_options_read(&player->options, now, line, error);
    return ds_driver_execute(&player->driver, line, error);
}

static bool take_first_picture(Player *player, const GArray *step, const DsLessonEntry *next, GError **error) {
    DsPage *page = player->page;
    if (next && next->line.key == DS_KEY_DO && !point_at_action(player, &next->line, error))
        return false;
    if (!ds_words_write(ds_lesson_words(ds_lesson_entry(step, 0), player->language), &player->driver.now, page->title,
                        NULL, error))
        return false;
    page->before = ds_picture_take(&player->options, &player->driver);
    return true;
}

static bool play_step(Player *player, const GArray *step, GError **error) {
    DsPage *page = player->page = ds_page_new(ds_lesson_entry(step, 0)->line.number);
    g_ptr_array_add(player->played->pages, page);
    player->options.step_panes = 0;
    for (guint i = 1; i < step->len; i++) {
        const DsLessonEntry *entry = ds_lesson_entry(step, i);
        if (!play_entry(player, entry, error) ||
            (entry->line.key == DS_KEY_ASK && !take_first_picture(player, step, ds_lesson_entry(step, i + 1), error)))
            return false;
    }
    if (page->waits == DS_WAITS_FOR_NOTHING)
        return take_first_picture(player, step, NULL, error);
    page->after = ds_picture_take(&player->options, &player->driver);
    return ds_page_check(page, error);
}

void ds_played_free(DsPlayed *played) {
    g_ptr_array_unref(played->pages);
    g_ptr_array_unref(played->false_claims);
    g_string_free(played->remarks, TRUE);
    g_free(played);
}

DsPlayed *ds_lesson_play(const DsLesson *lesson, int language, GCancellable *cancellable, GError **error) {
    g_autoptr(DsPlayed) played = g_new(DsPlayed, 1);
    *played = (DsPlayed){g_ptr_array_new_with_free_func((GDestroyNotify)ds_page_free),
                         g_ptr_array_new_with_free_func(g_free), .remarks = g_string_new(lesson->remarks->str)};
    Player player = {language, ds_driver_begin(lesson, cancellable, played->remarks), ds_picture_options_begin(),
                     played};
    bool ok = true;
    for (guint i = 0; ok && i < lesson->steps->len; i++)
        ok = play_step(&player, lesson->steps->pdata[i], error);
    ds_driver_clear(&player.driver);
    ds_picture_options_clear(&player.options);
    return ok ? g_steal_pointer(&played) : NULL;
}
