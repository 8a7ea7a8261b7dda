/* A lesson as its file has it: steps, each a list of "key: value" lines. docs/lessons.md describes the format. */
#pragma once

#include "model/base.h"

#define DS_LESSON_FORMAT "depotscope-lesson"
#define DS_LESSON_EXTENSION ".lesson"
enum { DS_LESSON_VERSION = 1, DS_MOST_CHOICES = 9 /* one for each digit key */ };

typedef enum {
    /* Text for the learner, in each language. */
    DS_KEY_TITLE,
    DS_KEY_STEP,
    DS_KEY_SAY,
    DS_KEY_ASK,
    DS_KEY_HINT,
    DS_KEY_THEN,
    DS_KEY_RIGHT,
    DS_KEY_WRONG,
    /* These, with "right" and "wrong", say what answer a step waits for. */
    DS_KEY_NUMBER,
    DS_KEY_CLICK,
    DS_KEY_CLICK_ROUTE,
    DS_KEY_BUILD,
    DS_KEY_DO,
    DS_KEY_WITHIN,
    DS_KEY_IF,
    DS_KEY_LANGUAGES,
    /* These leave the picture alone. */
    DS_KEY_LET,
    DS_KEY_CLAIM,
    DS_KEY_REPEAT,
    /* These say what the picture shows and marks. */
    DS_KEY_PANES,
    DS_KEY_LABELS,
    DS_KEY_HIDE,
    DS_KEY_MARK,
    DS_KEY_MARK_ROUTE,
    DS_KEY_COMPARE,
    DS_KEY_POINT,
    /* These set up and drive the run. */
    DS_KEY_INSTANCE,
    DS_KEY_FORCE,
    DS_KEY_ROUTES,
    DS_KEY_VECTOR,
    DS_KEY_ONLY,
    DS_KEY_STAGE,
    DS_KEY_PIN,
    DS_KEY_UNPIN,
    /* These also drive the run, and "do" can ask the learner for them. */
    DS_KEY_PRESET,
    DS_KEY_SET,
    DS_KEY_SHOW,
    DS_KEY_PLAY,
    DS_KEY_STEP_TO,
    DS_KEY_PERTURB,
    DS_KEY_DIVERSIFY,
    DS_N_KEYS
} DsLessonKey;

typedef struct {
    DsLessonKey key;
    int number; /* in the file */
    char *value;
} DsLessonLine;

typedef struct {
    DsLessonLine line;
    GArray *translations; /* DsLessonLines, one for each language after the first; empty unless the line is text */
} DsLessonEntry;

typedef struct {
    char *source; /* a built-in lesson's name, or a file's absolute path */
    char **languages;
    GString *remarks; /* a line for each thing assumed in reading its file */
    GArray *header;   /* DsLessonEntries */
    GPtrArray *steps; /* of such arrays, each starting with its "step" */
} DsLesson;

/* Errors name the line. */
DsLesson *ds_lesson_parse(const char *text, const char *source, GError **error);
void ds_lesson_free(DsLesson *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(DsLesson, ds_lesson_free)

/* The index of the first of `wanted`, such as g_get_language_names(), that the lesson has; -1 if it has none. */
int ds_lesson_language(const DsLesson *lesson, const char *const *wanted);
/* A language below 0 stands for the lesson's first. */
const DsLessonLine *ds_lesson_words(const DsLessonEntry *entry, int language);
const char *ds_lesson_title(const DsLesson *lesson, int language);

const char *ds_lesson_key_name(DsLessonKey key);
/* DS_N_KEYS if there is no such key. */
DsLessonKey ds_lesson_key_named(const char *name);
/* Reads the action inside a "do" line. Its value points into that line's text. */
bool ds_lesson_read_action(const DsLessonLine *line, DsLessonLine *action, GError **error);
/* A value's words, separated by spaces. */
char **ds_lesson_split(const char *value);
/* The index of a word among those of `choices`, which are separated by ", "; -1 with an error if it is none of them. */
int ds_lesson_choose(const char *word, const char *choices, int line, GError **error);

static inline const DsLessonEntry *ds_lesson_entry(const GArray *entries, guint index) {
    return &g_array_index(entries, DsLessonEntry, index);
}

static inline bool ds_key_is_words(DsLessonKey key) {
    return key <= DS_KEY_WRONG;
}

static inline bool ds_key_is_answer(DsLessonKey key) {
    return key >= DS_KEY_RIGHT && key <= DS_KEY_DO;
}

static inline bool ds_key_changes_picture(DsLessonKey key) {
    return key >= DS_KEY_PANES || key == DS_KEY_DO;
}
