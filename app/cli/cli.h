/* What the commands share. Each takes its own arguments, with its name first, and returns the exit code. */
#pragma once

#include "io/save.h"

enum { DS_EXIT_DONE = 0, DS_EXIT_INFEASIBLE = 1, DS_EXIT_BAD_INPUT = 2 };

int ds_command_solve(int argc, char **argv);
int ds_command_check(int argc, char **argv);
int ds_command_info(int argc, char **argv);
int ds_command_bench(int argc, char **argv);
int ds_command_render(int argc, char **argv);
int ds_command_convert(int argc, char **argv);
int ds_command_generate(int argc, char **argv);
int ds_command_replay(int argc, char **argv);
int ds_command_settings(int argc, char **argv);
int ds_command_optimum(int argc, char **argv);
int ds_command_experiment(int argc, char **argv);
int ds_command_what_if(int argc, char **argv);
int ds_command_report(int argc, char **argv);
int ds_command_lesson(int argc, char **argv);

/* A line on standard error. */
G_GNUC_PRINTF(1, 2) void ds_cli_say(const char *format, ...);
/* Says what went wrong and returns DS_EXIT_BAD_INPUT. */
int ds_cli_fail(const GError *error);
/* Says why the instance has no solution, and any remedy. False if there is no such obstacle. */
bool ds_cli_say_obstacle(const char *path, const DsInstance *instance);
/* Text on standard output, as UTF-8 whatever the locale. */
G_GNUC_PRINTF(1, 2) void ds_cli_print(const char *format, ...);

/* `input`, if not NULL, gets the flags that help with reading instances. */
GOptionContext *ds_cli_options(const char *command, const char *operands, const GOptionEntry *entries,
                               DsReadOptions *input);
/* Leaves the command's name and from `least` to `most` operands in argv. */
bool ds_cli_parse(GOptionContext *context, int *argc, char ***argv, int least, int most, GError **error);
/* Leaves `value` alone if `text` is NULL. */
bool ds_cli_number(const char *flag, const char *text, double low, double high, bool whole, double *value,
                   GError **error);
/* Opens an instance, and says its remarks. */
bool ds_cli_open(const char *path, const DsReadOptions *input, DsOpened *opened, GError **error);
DsInstance *ds_cli_load(const char *path, const DsReadOptions *input, GError **error);
