/* Reads a lesson's text, and finds the mistakes that show without playing it. */
#include "teach/lessons/words.h"

/* Checking how the lines go together */

/* A step may change its picture only before its text, and again before its explanation. Its words then always
 * describe what is shown. */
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

static bool check_form(const DsLesson *lesson, GError **error) {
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

/* Reading the lines */

enum { LANGUAGE_CODE_LENGTH = 2 };

typedef struct {
    DsLesson *lesson;
    GArray *entries;  /* the header's, or the last step's */
    char **continued; /* the value that an indented line adds to, or NULL */
} Reader;

static void clear_line(gpointer line) {
    g_free(((DsLessonLine *)line)->value);
}

static void clear_entry(gpointer data) {
    DsLessonEntry *entry = data;
    clear_line(&entry->line);
    g_array_unref(entry->translations);
}

static GArray *array_new(guint element_size, GDestroyNotify clear) {
    GArray *array = g_array_new(FALSE, TRUE, element_size);
    g_array_set_clear_func(array, clear);
    return array;
}

static bool read_version(const char *text, int number, GError **error) {
    g_auto(GStrv) words = ds_lesson_split(text);
    guint64 version = 0;
    if (g_strv_length(words) != 2 || !g_str_equal(words[0], DS_LESSON_FORMAT) ||
        !g_ascii_string_to_unsigned(words[1], 10, 1, G_MAXINT, &version, NULL))
        return ds_fail(error, number, _("a lesson starts with the line “%s %d”"), DS_LESSON_FORMAT, DS_LESSON_VERSION);
    if (version > DS_LESSON_VERSION)
        return ds_fail(error, number, _("this lesson has version %d of the format, and needs a newer Depotscope"),
                       (int)version);
    return true;
}

static bool read_languages(Reader *reader, const char *value, int number, GError **error) {
    DsLesson *lesson = reader->lesson;
    if (reader->entries->len > 0)
        return ds_fail(error, number, _("“languages” goes before the title"));
    g_autofree char *spaced = g_strdelimit(g_strdup(value), ",", ' ');
    g_strfreev(lesson->languages);
    lesson->languages = ds_lesson_split(spaced);
    for (char **code = lesson->languages; *code; code++)
        if (ds_lesson_key_named(*code) != DS_N_KEYS || g_strv_contains((const char *const *)code + 1, *code))
            return ds_fail(error, number, _("“%.40s” cannot be a language here"), *code);
    return lesson->languages[0] || ds_fail(error, number, _("“%s” needs a value"), "languages");
}

static bool read_translation(Reader *reader, int language, const char *value, int number, GError **error) {
    const char *code = reader->lesson->languages[language];
    const DsLessonEntry *entry =
        reader->entries->len > 0 ? ds_lesson_entry(reader->entries, reader->entries->len - 1) : NULL;
    if (!entry || !ds_key_is_words(entry->line.key))
        return ds_fail(error, number, _("“%s” must follow the words that it translates"), code);
    if (ds_lesson_words(entry, language)->value)
        return ds_fail(error, number, _("these words are already there in “%s”"), code);
    DsLessonLine *line = &g_array_index(entry->translations, DsLessonLine, language - 1);
    *line = (DsLessonLine){entry->line.key, number, g_strdup(value)};
    reader->continued = &line->value;
    return true;
}

static void add_entry(Reader *reader, DsLessonKey key, const char *value, int number) {
    DsLessonEntry entry = {{key, number, g_strdup(value)}, array_new(sizeof(DsLessonLine), clear_line)};
    if (ds_key_is_words(key))
        g_array_set_size(entry.translations, g_strv_length(reader->lesson->languages) - 1);
    if (key == DS_KEY_STEP) {
        reader->entries = array_new(sizeof(DsLessonEntry), clear_entry);
        g_ptr_array_add(reader->lesson->steps, reader->entries);
    }
    g_array_append_val(reader->entries, entry);
    reader->continued = &g_array_index(reader->entries, DsLessonEntry, reader->entries->len - 1).line.value;
}

/* Whether they differ by one letter that is added, lost or changed, or by two that have traded places. */
static bool is_typo_of(const char *typed, const char *meant) {
    for (; *typed && *typed == *meant; typed++)
        meant++;
    return (*typed && g_str_equal(typed + 1, meant)) || (*meant && g_str_equal(typed, meant + 1)) ||
           (*typed && *meant && g_str_equal(typed + 1, meant + 1)) ||
           (*typed && *meant && typed[0] == meant[1] && typed[1] == meant[0] && g_str_equal(typed + 2, meant + 2));
}

static bool refuse_key(const char *name, int number, GError **error) {
    if (strchr(name, ' '))
        return ds_fail(error, number, _("a line is “key: value”. To go on with the line before, indent this one"));
    for (DsLessonKey key = 0; strlen(name) > LANGUAGE_CODE_LENGTH && key < DS_N_KEYS; key++)
        if (is_typo_of(name, ds_lesson_key_name(key)))
            return ds_fail(error, number, _("“%.40s” is not a key. Did you mean “%s”?"), name, ds_lesson_key_name(key));
    return ds_fail(error, number, _("“%.40s” is not a key, nor one of the lesson's languages"), name);
}

static bool read_line(Reader *reader, char *text, int number, GError **error) {
    char *colon = strchr(text, ':');
    const char *value = colon ? g_strchug(colon + 1) : "";
    if (colon)
        *colon = '\0';
    const char *name = g_strchomp(text);
    DsLessonKey key = ds_lesson_key_named(name);
    int language = ds_lesson_language(reader->lesson, (const char *[]){name, NULL});
    reader->continued = NULL;
    if (key == DS_KEY_LANGUAGES)
        return read_languages(reader, value, number, error);
    if (language >= 0)
        return read_translation(reader, language, value, number, error);
    if (key == DS_N_KEYS)
        return refuse_key(name, number, error);
    add_entry(reader, key, value, number);
    return true;
}

static bool continue_line(const Reader *reader, const char *text, int number, GError **error) {
    g_autofree char *name = g_strndup(text, strcspn(text, ":"));
    bool has_key = text[strlen(name)] && (ds_lesson_key_named(name) != DS_N_KEYS ||
                                          ds_lesson_language(reader->lesson, (const char *[]){name, NULL}) >= 0);
    if (!reader->continued || has_key)
        return ds_fail(error, number, _("only a line that goes on with the one before is indented"));
    g_autofree char *start = *reader->continued;
    *reader->continued = g_strconcat(start, *start ? " " : "", text, NULL);
    return true;
}

static bool read_lines(Reader *reader, const char *text, GError **error) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    bool has_version = false;
    for (int i = 0; lines[i]; i++) {
        bool indented = g_ascii_isspace(*lines[i]);
        char *line = g_strstrip(g_strdelimit(lines[i], "\t", ' '));
        if (!*line || *line == '#')
            continue;
        bool ok = !has_version ? read_version(line, i + 1, error)
                  : indented   ? continue_line(reader, line, i + 1, error)
                               : read_line(reader, line, i + 1, error);
        if (!ok)
            return false;
        has_version = true;
    }
    return has_version || read_version("", 1, error);
}

DsLesson *ds_lesson_parse(const char *text, const char *source, GError **error) {
    g_autoptr(DsLesson) lesson = g_new(DsLesson, 1);
    *lesson = (DsLesson){.source = g_strdup(source),
                         .languages = ds_lesson_split("en"),
                         .remarks = g_string_new(NULL),
                         .header = array_new(sizeof(DsLessonEntry), clear_entry),
                         .steps = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    Reader reader = {lesson, lesson->header, NULL};
    return read_lines(&reader, text, error) && check_form(lesson, error) ? g_steal_pointer(&lesson) : NULL;
}
