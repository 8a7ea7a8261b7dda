/* depotscope-cli: picks the command. */
#include <errno.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>

#include "cli/cli.h"
#include "io/examples.h"

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"solve", ds_command_solve, "Solve an instance"},
    {"check", ds_command_check, "Check and cost a solution"},
    {"info", ds_command_info, "Describe an instance"},
    {"bench", ds_command_bench, "Solve many instances with many seeds"},
    {"render", ds_command_render, "Draw an instance, a solution or a run"},
    {"convert", ds_command_convert, "Write an instance in another format"},
    {"generate", ds_command_generate, "Make a random instance"},
    {"replay", ds_command_replay, "Run a recorded run again"},
    {"settings", ds_command_settings, "List or save a preset's settings"},
    {"optimum", ds_command_optimum, "Prove a small instance's optimum"},
    {"experiment", ds_command_experiment, "Compare settings over many seeds"},
    {"what-if", ds_command_what_if, "Show what closing or opening each depot would cost"},
    {"report", ds_command_report, "Write a plan as a PDF report"},
    {"lesson", ds_command_lesson, "List the lessons, or play and check one"},
};

static void print_usage(FILE *out) {
    (void)fputs("Usage: depotscope-cli COMMAND [OPTION...]\n\n", out);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        (void)fprintf(out, "  %-10s %s\n", commands[i].name, commands[i].summary);
    (void)fputs("\nEach command has --help. An instance is a file or one of these examples:\n ", out);
    for (int i = 0; ds_example_at(i); i++)
        (void)fprintf(out, " %s", ds_example_at(i)->name);
    (void)fputs("\n", out);
}

static int dispatch(int argc, char **argv) {
    const char *name = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(name, commands[i].name))
            return commands[i].run(argc - 1, argv + 1);
    if (g_str_equal(name, "--version")) {
        ds_cli_print("depotscope-cli %s\n", DS_VERSION);
        return DS_EXIT_DONE;
    }
    bool wanted = ds_text_key_in(name, "--help -h help");
    if (*name && !wanted)
        ds_cli_say("there is no command “%s”", name);
    print_usage(wanted ? stdout : stderr);
    return wanted ? DS_EXIT_DONE : DS_EXIT_BAD_INPUT;
}

int main(int argc, char **argv) {
    /* Scripts read what this program prints, so only the character set follows the locale. */
    (void)setlocale(LC_CTYPE, "");
    (void)signal(SIGXFSZ, SIG_IGN); /* a file size limit then fails the write, like a full disk */
    g_set_prgname("depotscope-cli");
    int code = dispatch(argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return code;
    ds_cli_say("the output could not be written: %s", g_strerror(errno));
    return DS_EXIT_BAD_INPUT;
}
