#include "model/generate.h"
#include "cli/cli.h"
#include "io/file.h"

int ds_command_generate(int argc, char **argv) {
    g_autofree char *customers = NULL, *depots = NULL, *layout = NULL, *seed_text = NULL, *output = NULL;
    const GOptionEntry entries[] = {
        {"customers", 0, 0, G_OPTION_ARG_FILENAME, &customers, "How many customers", "N"},
        {"depots", 0, 0, G_OPTION_ARG_FILENAME, &depots, "How many candidate depots", "M"},
        {"layout", 0, 0, G_OPTION_ARG_FILENAME, &layout, "uniform (the default) or clustered", "NAME"},
        {"seed", 0, 0, G_OPTION_ARG_FILENAME, &seed_text, "The random seed (1)", "N"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, "Where to write, in any format that convert writes",
         "X.csv"},
        {0}};
    g_autoptr(GOptionContext) context = ds_cli_options("generate", "", entries, NULL);
    g_autoptr(GError) error = NULL;
    double n = 0, m = 0, seed = 1;
    if (!ds_cli_parse(context, &argc, &argv, 0, 0, &error) ||
        !ds_cli_number("--customers", customers, 1, DS_MAX_CUSTOMERS, true, &n, &error) ||
        !ds_cli_number("--depots", depots, 1, DS_MAX_DEPOTS, true, &m, &error) ||
        !ds_cli_number("--seed", seed_text, 0, DS_MAX_VALUE, true, &seed, &error))
        return ds_cli_fail(error);
    if (!customers || !depots || !output)
        ds_fail(&error, 0, "generate needs --customers, --depots and --output");
    else if (layout && !ds_text_key_in(layout, "uniform clustered"))
        ds_fail(&error, 0, "--layout must be uniform or clustered, not “%s”", layout);
    if (error)
        return ds_cli_fail(error);
    g_autoptr(DsInstance) instance =
        ds_generate((int)n, (int)m, g_strcmp0(layout, "clustered") == 0 ? DS_SCATTER_CLUSTERED : DS_SCATTER_UNIFORM,
                    (uint64_t)seed);
    if (ds_file_has_extension(output, ".txt"))
        instance->rule = DS_RULE_TENTHS; /* SMIO's own rule, which needs no matrix */
    return ds_instance_save(instance, output, false, &error) ? DS_EXIT_DONE : ds_cli_fail(error);
}
