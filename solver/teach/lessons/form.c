#include "teach/lessons/form.h"

#include "teach/lessons/words.h"

/* A step sets its picture before it speaks, and again before it explains, so that its words describe what is shown. */
typedef enum { SETTING_UP, SAID, ASKED, EXPLAINED } Phase;

typedef struct {
    Phase phase;
    DsLessonKey answer; /* DS_KEY_RIGHT for choices; DS_N_KEYS until there is one */
    int choices, right_choices;
} Form;

static bool check_value(const DsLessonLine *line, GError **error) {
    DsLessonKey key = line->key;
    bool takes_none = key == DS_KEY_PLAY || key == DS_KEY_DIVERSIFY || key == DS_KEY_PIN || key == DS_KEY_UNPIN ||
                      key == DS_KEY_COMPARE;
    if (takes_none && *line->value)
        return ds_fail(error, line->number, _("“%s” takes no value"), ds_lesson_key_name(key));
    if (!takes_none && key != DS_KEY_PERTURB && !*line->value)
        return ds_fail(error, line->number, _("“%s” needs a value"), ds_lesson_key_name(key));
    DsLessonLine action;
    return key != DS_KEY_DO || (ds_lesson_read_action(line, &action, error) && check_value(&action, error));
}

static bool check_entry(const DsLesson *lesson, const DsLessonEntry *entry, GError **error) {
    if (!check_value(&entry->line, error))
        return false;
    /* The menu shows a title before any engine has run, so it is plain text. */
    bool has_figures = ds_key_is_words(entry->line.key) && entry->line.key != DS_KEY_TITLE;
    if (has_figures && !ds_words_check(&entry->line, &entry->line, error))
        return false;
    for (guint i = 1; i <= entry->translations->len; i++) {
        const DsLessonLine *translation = ds_lesson_words(entry, (int)i);
        if (!translation->value || !*translation->value)
            return ds_fail(error, entry->line.number, _("these words are missing in “%s”"), lesson->languages[i]);
        if (has_figures && !ds_words_check(translation, &entry->line, error))
            return false;
    }
    return true;
}

static bool misplaced(const DsLessonLine *line, const char *where, GError **error) {
    return ds_fail(error, line->number, _("“%s” is out of place: %s"), ds_lesson_key_name(line->key), where);
}

static bool add_answer(Form *form, const DsLessonLine *line, GError **error) {
    DsLessonKey kind = line->key == DS_KEY_WRONG ? DS_KEY_RIGHT : line->key;
    if (form->answer != DS_N_KEYS && (kind != DS_KEY_RIGHT || form->answer != kind))
        return misplaced(line, _("a step waits for one thing"), error);
    form->answer = kind;
    form->choices += kind == DS_KEY_RIGHT;
    form->right_choices += line->key == DS_KEY_RIGHT;
    return true;
}

static bool check_neighbours(const Form *form, const GArray *step, guint index, GError **error) {
    const DsLessonLine *line = &ds_lesson_entry(step, index)->line;
    DsLessonKey previous = ds_lesson_entry(step, index - 1)->line.key;
    DsLessonKey next = index + 1 < step->len ? ds_lesson_entry(step, index + 1)->line.key : DS_N_KEYS;
    bool has_choices = form->answer == DS_KEY_RIGHT;
    if ((line->key == DS_KEY_WRONG || line->key == DS_KEY_IF) && next != DS_KEY_HINT)
        return ds_fail(error, line->number, _("“%s” needs a “hint” on the next line"), ds_lesson_key_name(line->key));
    if (line->key == DS_KEY_DO && previous != DS_KEY_ASK)
        return misplaced(line, _("it follows “ask”"), error);
    if (line->key == DS_KEY_WITHIN && previous != DS_KEY_NUMBER)
        return misplaced(line, _("it follows “number”"), error);
    if (line->key == DS_KEY_HINT && (form->answer == DS_N_KEYS || (has_choices && previous != DS_KEY_WRONG)))
        return misplaced(line, _("it follows a wrong choice, or any other kind of answer"), error);
    if (line->key == DS_KEY_IF && (has_choices || form->answer == DS_KEY_DO))
        return misplaced(line, _("it goes with “number”, “click”, “click-route” or “build”"), error);
    return true;
}

static bool check_order(Form *form, const DsLessonLine *line, GError **error) {
    DsLessonKey key = line->key;
    if (key == DS_KEY_TITLE)
        return misplaced(line, _("it goes before the first step"), error);
    if ((key == DS_KEY_SAY || key == DS_KEY_ASK) && form->phase >= ASKED)
        return misplaced(line, _("this step has already asked; go on with “then” or a new step"), error);
    if ((ds_key_is_answer(key) && form->phase != ASKED) || (key == DS_KEY_THEN && form->phase < ASKED))
        return misplaced(line, _("the order is “ask”, the answer, “then”"), error);
    if (ds_key_changes_picture(key) && (form->phase == SAID || form->phase == EXPLAINED))
        return misplaced(line, _("it would change the picture under the words before it"), error);
    form->phase = key == DS_KEY_SAY ? SAID : key == DS_KEY_ASK ? ASKED : key == DS_KEY_THEN ? EXPLAINED : form->phase;
    return !ds_key_is_answer(key) || add_answer(form, line, error);
}

static bool check_whole(const Form *form, int line, GError **error) {
    if (form->phase == SETTING_UP)
        return ds_fail(error, line, _("this step has no “say” and no “ask”"));
    if (form->phase >= ASKED && form->answer == DS_N_KEYS)
        return ds_fail(error, line, _("this step asks, but gives no answer"));
    if (form->phase == ASKED)
        return ds_fail(error, line, _("this step has no “then” to explain its answer"));
    if (form->choices > 0 && (form->right_choices != 1 || form->choices < 2 || form->choices > DS_MOST_CHOICES))
        return ds_fail(error, line, _("this step needs one right choice, and from 1 to %d wrong ones"),
                       DS_MOST_CHOICES - 1);
    return true;
}

static bool check_step(const DsLesson *lesson, const GArray *step, GError **error) {
    Form form = {.answer = DS_N_KEYS};
    for (guint i = 0; i < step->len; i++) {
        const DsLessonEntry *entry = ds_lesson_entry(step, i);
        if (!check_entry(lesson, entry, error) || !check_order(&form, &entry->line, error) ||
            (i > 0 && !check_neighbours(&form, step, i, error)))
            return false;
    }
    return check_whole(&form, ds_lesson_entry(step, 0)->line.number, error);
}

bool ds_lesson_check_form(const DsLesson *lesson, GError **error) {
    for (guint i = 0; i < lesson->header->len; i++) {
        const DsLessonEntry *entry = ds_lesson_entry(lesson->header, i);
        if (i > 0 || entry->line.key != DS_KEY_TITLE)
            return misplaced(&entry->line, _("only the languages and one title go before the first step"), error);
        if (!check_entry(lesson, entry, error))
            return false;
    }
    if (lesson->header->len == 0 || lesson->steps->len == 0)
        return ds_fail(error, 1, _("a lesson needs a title, and then at least one step"));
    for (guint i = 0; i < lesson->steps->len; i++)
        if (!check_step(lesson, lesson->steps->pdata[i], error))
            return false;
    return true;
}
