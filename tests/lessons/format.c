/* A teacher's own lesson: what its figures come to, and how each kind of mistake is reported. */
#include "support/fixtures.h"
#include "teach/lessons/course.h"
#include "teach/lessons/page.h"

#define HEAD "depotscope-lesson 1\ntitle: T\n"
#define BILINGUAL "depotscope-lesson 1\nlanguages: en pt\ntitle: T\npt: T\nstep: S\npt: S\ninstance: village\n"
/* What follows it is at line 6. */
#define STEP HEAD "step: S\ninstance: village\nroutes: D1 A B C E F, D3 G H, D3 J K\n"
#define SAY "\nsay: x"
#define THEN "\nthen: x"

typedef struct {
    const char *text;
    int line;
    const char *cause;
} Mistake;

static const Mistake mistakes_of_form[] = {
    {"", 1, "starts with the line"},
    {"\n# a note\ntitle: T", 3, "starts with the line"},
    {"depotscope-lesson 2", 1, "newer"},
    {HEAD, 1, "at least one step"},
    {HEAD "say: x", 3, "before the first step"},
    {HEAD "languages: en pt", 3, "before the title"},
    {"depotscope-lesson 1\nlanguages: en do", 2, "cannot be a language"},
    {STEP "sya: x", 6, "Did you mean “say”?"},
    {STEP "fr: x", 6, "nor one of the lesson's languages"},
    {STEP "say: x\nand more words", 7, "indent"},
    {STEP "  say: x", 6, "indented"},
    {STEP "say:", 6, "needs a value"},
    {STEP "play: now", 6, "takes no value"},
    {STEP "title: T", 6, "before the first step"},
    {STEP, 3, "no “say”"},
    {STEP "say: It costs 286.", 6, "286 is typed in"},
    {STEP "say: It costs {cost.", 6, "no partner"},
    {STEP "say: *It costs {cost}*", 6, "between stars"},
    {STEP "say: x\nplay", 7, "change the picture"},
    {STEP "ask: x\nnumber: 1" THEN "\nplay", 9, "change the picture"},
    {STEP "ask: x" THEN, 3, "no answer"},
    {STEP "ask: x\nnumber: 1", 3, "no “then”"},
    {STEP "ask: x\nask: y", 7, "already asked"},
    {STEP "number: 1", 6, "the order is"},
    {STEP "ask: x\nnumber: 1\nclick: A", 8, "one thing"},
    {STEP "ask: x\nright: a\nwrong: b" THEN, 8, "needs a “hint”"},
    {STEP "ask: x\nright: a\nright: b" THEN, 3, "one right choice"},
    {STEP "ask: x\nright: a\nhint: b", 8, "follows a wrong choice"},
    {STEP "ask: x\nclick: A\nwithin: 1", 8, "follows “number”"},
    {STEP "ask: x\ndo: play\nif: 1\nhint: x", 8, "goes with"},
    {STEP "ask: x\ndo: dance" THEN, 7, "none of"},
    {STEP "ask: x\npin\ndo: play", 8, "follows “ask”"},
    {BILINGUAL "say: x", 8, "missing in “pt”"},
    {BILINGUAL "pt: x", 8, "must follow the words"},
    {BILINGUAL "say: x\npt: y\npt: z", 10, "already there"},
    {BILINGUAL "say: {cost}\npt: {best}", 9, "only one of the languages"},
    {0},
};

static const Mistake mistakes_in_play[] = {
    {HEAD "step: S" SAY, 4, "starts with an instance"},
    {HEAD "step: S\ninstance: atlantis" SAY, 4, "not an example"},
    {STEP "say: {price}", 6, "“price” is not a figure"},
    {STEP "say: {best-cost}", 6, "put spaces around it"},
    {STEP "say: {cost +}", 6, "at its end"},
    {STEP "say: {cost best}", 6, "an operator before “best”"},
    {STEP "say: {(cost}", 6, "“)”"},
    {STEP "say: {1 / 0}", 6, "no value"},
    {STEP "say: {demand(D1)}", 6, "no function “demand”"},
    {STEP "say: [99]", 6, "not a place"},
    {STEP "let: cost = 1" SAY, 6, "already has a meaning"},
    {STEP "let: 3" SAY, 6, "a name and a formula"},
    {STEP "claim: cost" SAY, 6, "true or false"},
    {STEP "set: heat=1" SAY, 6, "heat"},
    {STEP "set: t0 = 1" SAY, 6, "without spaces"},
    {STEP "preset: fast" SAY, 6, "fast"},
    {STEP "only: t0" SAY, 6, "not an operator"},
    {STEP "force: shut A" SAY, 6, "not a depot"},
    {STEP "force: shut D1 D2 D3" SAY, 6, "no depot"},
    {STEP "routes: A B" SAY, 6, "a depot and then"},
    {STEP "routes: D1 A, D2 A" SAY, 6, "twice"},
    {STEP "vector: D1 A B" SAY, 6, "every depot and customer"},
    {STEP "instance: town\nroutes: optimum" SAY, 7, "at most"},
    {STEP "stage: 1" SAY, 6, "only after"},
    {STEP "step-to: move\nstage: 2" SAY, 7, "from 1 to 1"},
    {STEP "step-to: round" SAY, 6, "no such step"},
    {STEP "set: iterations=9\nstep-to: perturb" SAY, 7, "ends before"},
    {STEP "set: iterations=9\nplay\nplay" SAY, 8, "already ended"},
    {STEP "pin" SAY, 6, "after it has moved"},
    {STEP "panes: map" SAY, 6, "none of"},
    {STEP "point: nowhere" SAY, 6, "none of"},
    {STEP "mark-route: D1" SAY, 6, "not a customer on a route"},
    {STEP "compare" SAY, 6, "no earlier picture"},
    {STEP "ask: x\ndo: set t0=40" THEN, 7, "nothing to do"},
    {STEP "ask: x\ndo: step-to move 5" THEN, 7, "one press"},
    {STEP "ask: x\nclick: A\nhint: {price}" THEN, 8, "“price”"},
    {STEP "ask: x\ninstance: town\nclick: 30" THEN, 8, "instance has changed"},
    {STEP "ask: x\nbuild: feasible" THEN, 7, "already do this"},
    {STEP "ask: x\nbuild: cost < 1" THEN, 7, "show routes that do this"},
    {0},
};

static void assert_reported(const Mistake *mistake, const GError *error) {
    g_autofree char *line = g_strdup_printf("line %d: ", mistake->line);
    if (!error || !g_str_has_prefix(error->message, line) || !strstr(error->message, mistake->cause))
        g_error("wanted “%s… %s” and got “%s” for:\n%s", line, mistake->cause, error ? error->message : "",
                mistake->text);
}

static void test_mistakes_of_form_name_their_line(void) {
    for (const Mistake *mistake = mistakes_of_form; mistake->text; mistake++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ds_lesson_parse(mistake->text, "test", &error));
        assert_reported(mistake, error);
    }
}

static void test_mistakes_in_play_name_their_line(void) {
    for (const Mistake *mistake = mistakes_in_play; mistake->text; mistake++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(DsLesson) lesson = ds_lesson_parse(mistake->text, "test", &error);
        g_assert_no_error(error);
        g_autoptr(DsPlayed) played = ds_lesson_play(lesson, 0, NULL, &error);
        assert_reported(mistake, error);
        g_assert_null(played);
    }
}

static void assert_says(const char *words, const char *markup) {
    g_autofree char *text = g_strconcat(STEP "say: ", words, NULL);
    g_autoptr(DsLesson) lesson = ds_lesson_parse(text, "test", NULL);
    g_autoptr(DsPlayed) played = ds_lesson_play(lesson, 0, NULL, NULL);
    g_assert_cmpstr(((const DsPage *)played->pages->pdata[0])->text->str, ==, markup);
}

static void test_formulas_and_words(void) {
    assert_says("{2 + 3 * -(4 - 6) / 4} {7 - 2 - 1} {1 / 3%} {12345.678} {-2}", "3.5 4 33% 12\u00a0345.68 −2");
    assert_says("{1 < 2 and not 2 <= 1} {0 or 1 and 0} {0.1 + 0.2 = 0.3} {1 != 1}", "1 0 1 0");
    assert_says("{opening} {vehicles} {load(G)} {load(D3)} {load-so-far(B)} {distance(G, H)}", "70 30 19 38 7 16");
    assert_says("[next(F)] [previous(B)] *a<b* & r1", "<b>D1</b> <b>A</b> <b>a&lt;b</b> &amp; r1");
}

static void test_figures_are_the_engines(void) {
    g_autoptr(DsLesson) lesson = ds_lesson_parse(
        HEAD "step: S\ninstance: dozen\nset: t0=7 tf=1 iterations=300 seed=5\nplay\nask: x\nnumber: best" THEN, "test",
        NULL);
    g_autoptr(DsPlayed) played = ds_lesson_play(lesson, 0, NULL, NULL);
    g_autoptr(DsInstance) instance = load_instance("dozen");
    DsSettings settings = settings_of("paper-quick", "t0=7 tf=1 iterations=300");
    settings.seed = 5;
    g_autoptr(DsSnapshot) end = solve_with(instance, &settings, NULL, 1);
    assert_close(((const DsPage *)played->pages->pdata[0])->answer, ds_solution_cost(instance, end->view.best));
}

static void test_playing_can_be_cancelled(void) {
    g_autoptr(DsLesson) lesson = ds_lesson_parse(STEP "set: cooling=hold\nplay" SAY, "test", NULL);
    g_autoptr(GCancellable) cancelled = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancelled);
    g_assert_null(ds_lesson_play(lesson, 0, cancelled, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void assert_command(const char *operand, const char *flag, int code, const char *part) {
    const char *argv[] = {g_getenv("DEPOTSCOPE_CLI"), "lesson", operand, flag, NULL};
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    g_autoptr(GError) failure = NULL;
    int status = 0;
    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &out, &err, &status, NULL));
    g_assert_cmpint(g_spawn_check_wait_status(status, &failure) ? 0 : failure->code, ==, code);
    g_autofree char *both = g_strconcat(out, err, NULL);
    assert_contains(code == 0 ? both : err, part);
}

static void test_the_command_lists_plays_and_checks(void) {
    g_autofree char *more_columns = read_file(source_path("inputs/unused-columns.csv"));
    assert_command(NULL, NULL, 0, "\nvector ");
    assert_command("vector", NULL, 0, "Steps: 12");
    assert_command(source_path("samples/lesson-1.lesson"), "--language=pt", 0, "Estas 3 rotas custam 301");
    assert_command("vector", "--language=fr", 2, "not there in “fr”");
    assert_command("no-such-lesson", NULL, 2, "no-such-lesson");
    assert_command(scratch_path("false.lesson", STEP "claim: cost < 200" SAY), NULL, 1,
                   "false.lesson: line 6: the claim “cost < 200” is false: 286 < 200");
    assert_command(scratch_path("wrong.lesson", STEP "say: {price}"), NULL, 2, "wrong.lesson: line 6");
    scratch_path("more.csv", more_columns);
    assert_command(scratch_path("more.lesson", HEAD "step: S\ninstance: more.csv" SAY), NULL, 0,
                   "more.lesson: more.csv: ");
    g_autofree char *table = read_file(source_path("inputs/clean.csv"));
    scratch_path("own.csv", table);
    assert_command(scratch_path("own.lesson", "\xef\xbb\xbf" HEAD "step: S\r\ninstance: own.csv\r\nsay: [Café]\r\n"),
                   NULL, 0, "  Café\n");
}

int main(int argc, char **argv) {
    static const Test tests[] = {
        {"/lessons/mistakes-of-form-name-their-line", test_mistakes_of_form_name_their_line},
        {"/lessons/mistakes-in-play-name-their-line", test_mistakes_in_play_name_their_line},
        {"/lessons/formulas-and-words", test_formulas_and_words},
        {"/lessons/figures-are-the-engines", test_figures_are_the_engines},
        {"/lessons/playing-can-be-cancelled", test_playing_can_be_cancelled},
        {"/lessons/the-command-lists-plays-and-checks", test_the_command_lists_plays_and_checks},
        {0},
    };
    return run_tests(argc, argv, tests);
}
