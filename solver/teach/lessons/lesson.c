/* The keys of the lesson format, and access to a lesson's lines. */
#include "teach/lessons/lesson.h"

static const char *const key_names[DS_N_KEYS] = {
    [DS_KEY_TITLE] = "title",
    [DS_KEY_STEP] = "step",
    [DS_KEY_SAY] = "say",
    [DS_KEY_ASK] = "ask",
    [DS_KEY_HINT] = "hint",
    [DS_KEY_THEN] = "then",
    [DS_KEY_RIGHT] = "right",
    [DS_KEY_WRONG] = "wrong",
    [DS_KEY_NUMBER] = "number",
    [DS_KEY_CLICK] = "click",
    [DS_KEY_CLICK_ROUTE] = "click-route",
    [DS_KEY_BUILD] = "build",
    [DS_KEY_DO] = "do",
    [DS_KEY_WITHIN] = "within",
    [DS_KEY_IF] = "if",
    [DS_KEY_LANGUAGES] = "languages",
    [DS_KEY_LET] = "let",
    [DS_KEY_CLAIM] = "claim",
    [DS_KEY_REPEAT] = "repeat",
    [DS_KEY_PANES] = "panes",
    [DS_KEY_LABELS] = "labels",
    [DS_KEY_HIDE] = "hide",
    [DS_KEY_MARK] = "mark",
    [DS_KEY_MARK_ROUTE] = "mark-route",
    [DS_KEY_COMPARE] = "compare",
    [DS_KEY_POINT] = "point",
    [DS_KEY_INSTANCE] = "instance",
    [DS_KEY_FORCE] = "force",
    [DS_KEY_ROUTES] = "routes",
    [DS_KEY_VECTOR] = "vector",
    [DS_KEY_ONLY] = "only",
    [DS_KEY_STAGE] = "stage",
    [DS_KEY_PIN] = "pin",
    [DS_KEY_UNPIN] = "unpin",
    [DS_KEY_PRESET] = "preset",
    [DS_KEY_SET] = "set",
    [DS_KEY_SHOW] = "show",
    [DS_KEY_PLAY] = "play",
    [DS_KEY_STEP_TO] = "step-to",
    [DS_KEY_PERTURB] = "perturb",
    [DS_KEY_DIVERSIFY] = "diversify",
};

const char *ds_lesson_key_name(DsLessonKey key) {
    return key_names[key];
}

DsLessonKey ds_lesson_key_named(const char *name) {
    DsLessonKey key = 0;
    while (key < DS_N_KEYS && g_ascii_strcasecmp(name, key_names[key]) != 0)
        key++;
    return key;
}

void ds_lesson_free(DsLesson *lesson) {
    g_free(lesson->source);
    g_strfreev(lesson->languages);
    g_string_free(lesson->remarks, TRUE);
    g_array_unref(lesson->header);
    g_ptr_array_unref(lesson->steps);
    g_free(lesson);
}

int ds_lesson_language(const DsLesson *lesson, const char *const *wanted) {
    for (; *wanted; wanted++)
        for (int i = 0; lesson->languages[i]; i++)
            if (g_ascii_strcasecmp(*wanted, lesson->languages[i]) == 0)
                return i;
    return -1;
}

const DsLessonLine *ds_lesson_words(const DsLessonEntry *entry, int language) {
    return language <= 0 ? &entry->line : &g_array_index(entry->translations, DsLessonLine, language - 1);
}

const char *ds_lesson_title(const DsLesson *lesson, int language) {
    return ds_lesson_words(ds_lesson_entry(lesson->header, 0), language)->value;
}

bool ds_lesson_read_action(const DsLessonLine *line, DsLessonLine *action, GError **error) {
    size_t length = strcspn(line->value, ": ");
    g_autofree char *name = g_strndup(line->value, length);
    char *rest = line->value + length;
    *action = (DsLessonLine){ds_lesson_key_named(name), line->number, rest + strspn(rest, ": ")};
    return ds_lesson_choose(name, "preset, set, show, play, step-to, perturb, diversify", line->number, error) >= 0;
}

char **ds_lesson_split(const char *value) {
    g_auto(GStrv) pieces = g_strsplit(value, " ", -1);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (char **piece = pieces; *piece; piece++)
        if (**piece)
            g_strv_builder_add(words, *piece);
    return g_strv_builder_end(words);
}

int ds_lesson_choose(const char *word, const char *choices, int line, GError **error) {
    g_auto(GStrv) names = g_strsplit(choices, ", ", -1);
    for (int i = 0; names[i]; i++)
        if (g_ascii_strcasecmp(word, names[i]) == 0)
            return i;
    ds_fail(error, line, _("“%.40s” is none of: %s"), word, choices);
    return -1;
}
