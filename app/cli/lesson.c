#include "cli/cli.h"
#include "engines/names.h"
#include "io/file.h"
#include "teach/lessons/course.h"
#include "teach/lessons/page.h"
#include "teach/lessons/words.h"

static int list_lessons(const char *code) {
    g_auto(GStrv) names = ds_course_names();
    for (char **name = names; *name; name++) {
        g_autoptr(DsLesson) lesson = ds_lesson_load(*name, NULL);
        ds_cli_print("%-14s %2u steps  %s\n", *name, lesson->steps->len,
                     ds_lesson_title(lesson, ds_lesson_language(lesson, (const char *[]){code, NULL})));
    }
    return DS_EXIT_DONE;
}

static void print_words(const char *label, const char *markup) {
    g_autofree char *text = ds_words_plain(markup);
    g_auto(GStrv) paragraphs = g_strsplit(text, "\n\n", -1);
    for (char **paragraph = paragraphs; *paragraph; paragraph++)
        ds_cli_print("  %s%s\n", label, *paragraph);
}

static void print_choices(const DsPage *page) {
    for (guint i = 0; i < page->choices->len; i++) {
        g_autofree char *hint = ds_page_hint(page, i, NULL, NULL);
        print_words(hint ? "[ ] " : "[x] ", page->choices->pdata[i]);
        print_words("    ", hint ? hint : "");
    }
}

static void print_page(const DsPage *page, guint number) {
    g_autofree char *title = ds_words_plain(page->title->str);
    ds_cli_print("\n%u. %s\n", number, title);
    print_words("", page->text->str);
    print_words("? ", page->question->str);
    print_choices(page);
    if (page->waits == DS_WAITS_FOR_NUMBER)
        ds_cli_print("  = %s\n", ds_brief(page->answer).text);
    else if (page->waits == DS_WAITS_FOR_PLACE || page->waits == DS_WAITS_FOR_ROUTE)
        ds_cli_print("  = %s\n", ds_node_name(page->before.story->instance, (int)page->answer).text);
    else if (page->answer_line)
        ds_cli_print("  = %s\n", page->answer_line->value);
    print_words("", page->explanation->str);
}

static int play_lesson(const char *name, const char *code) {
    g_autoptr(GError) error = NULL;
    g_autoptr(DsLesson) lesson = ds_lesson_load(name, &error);
    if (!lesson)
        return ds_cli_fail(error);
    int language = code ? ds_lesson_language(lesson, (const char *[]){code, NULL}) : 0;
    if (language < 0)
        ds_fail(&error, 0, "this lesson is not there in “%.40s”", code);
    g_autoptr(DsPlayed) played = error ? NULL : ds_lesson_play(lesson, language, NULL, &error);
    if (!played) {
        ds_file_blame(&error, name);
        return ds_cli_fail(error);
    }
    g_auto(GStrv) remarks = g_strsplit(played->remarks->str, "\n", -1);
    for (char **remark = remarks; *remark && **remark; remark++)
        ds_cli_say("%s: %s", name, *remark);
    ds_cli_print("%s\n", ds_lesson_title(lesson, language));
    for (guint i = 0; i < played->pages->len; i++)
        print_page(played->pages->pdata[i], i + 1);
    int false_claims = (int)played->false_claims->len;
    ds_cli_print("\nSteps: %u\nClaims that hold: %d of %d\n", played->pages->len, played->claims - false_claims,
                 played->claims);
    for (int i = 0; i < false_claims; i++)
        ds_cli_say("%s: %s", name, (const char *)played->false_claims->pdata[i]);
    return false_claims > 0 ? DS_EXIT_INFEASIBLE : DS_EXIT_DONE;
}

int ds_command_lesson(int argc, char **argv) {
    g_autofree char *code = NULL;
    const GOptionEntry entries[] = {
        {"language", 0, 0, G_OPTION_ARG_STRING, &code, "One of the lesson's languages, such as pt", "CODE"}, {0}};
    g_autoptr(GOptionContext) context = ds_cli_options("lesson", "[NAME-OR-FILE]", entries, NULL);
    g_autoptr(GError) error = NULL;
    if (!ds_cli_parse(context, &argc, &argv, 0, 1, &error))
        return ds_cli_fail(error);
    return argc > 1 ? play_lesson(argv[1], code) : list_lessons(code);
}
