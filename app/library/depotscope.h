/* libdepotscope reads, builds, solves, checks, draws and saves location-routing problems.
 *
 * - Texts are UTF-8. Paths are in the system's encoding for file names.
 * - Whoever gets an object frees it, in any order. The functions that free accept NULL. A text or an array that a
 *   function returns lives as long as the object that it came from.
 * - A function that can fail returns NULL or false, and sets `*error` unless `error` is NULL.
 * - `options` and `remarks` may always be NULL.
 * - Instances and results never change, so any number of threads may use them at once.
 * - Later versions add functions, options, tables and columns, and remove none. Find a column by its heading. */
#ifndef DEPOTSCOPE_H
#define DEPOTSCOPE_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct DepotscopeError DepotscopeError;
typedef struct DepotscopeOptions DepotscopeOptions;
typedef struct DepotscopeTable DepotscopeTable;
typedef struct DepotscopeInstance DepotscopeInstance;
typedef struct DepotscopeResult DepotscopeResult;

/* Such as "1.0.0". */
const char *depotscope_version(void);

/* Errors. Their messages are those of depotscope-cli, and their kinds are its exit codes. */

typedef enum {
    DEPOTSCOPE_ERROR_INFEASIBLE = 1, /* the instance can have no feasible solution */
    DEPOTSCOPE_ERROR_INPUT = 2       /* bad input, or a file that cannot be read or written */
} DepotscopeErrorKind;

const char *depotscope_error_message(const DepotscopeError *error);
DepotscopeErrorKind depotscope_error_kind(const DepotscopeError *error);
void depotscope_error_free(DepotscopeError *error);

/* Options are flags of depotscope-cli without their dashes. The function that is given them checks them. */

DepotscopeOptions *depotscope_options_new(void);
/* `value` is NULL for a switch. Add a name again where the command line would repeat the flag. */
void depotscope_options_add(DepotscopeOptions *options, const char *name, const char *value);
void depotscope_options_free(DepotscopeOptions *options);

/* Tables carry data in both directions. Row 0 has the headings. A cell is a text, a number, or empty. */

DepotscopeTable *depotscope_table_new(void);
/* These two append cells to the row that is being written. NULL and NAN are empty, and INFINITY is no limit. */
void depotscope_table_add_text(DepotscopeTable *table, const char *text);
void depotscope_table_add_numbers(DepotscopeTable *table, const double *numbers, int count);
void depotscope_table_end_row(DepotscopeTable *table);
/* The rows that have been ended, with the headings; and the length of the longest. */
int depotscope_table_rows(const DepotscopeTable *table);
int depotscope_table_columns(const DepotscopeTable *table);
/* The column with that heading, or -1. */
int depotscope_table_find(const DepotscopeTable *table, const char *heading);
/* NULL if the cell holds no text, or is outside the table. */
const char *depotscope_table_text(const DepotscopeTable *table, int row, int column);
/* NAN if the cell holds no number, or is outside the table. */
double depotscope_table_number(const DepotscopeTable *table, int row, int column);
void depotscope_table_free(DepotscopeTable *table);

/* Instances. Reading and building take the command line's reading flags, such as "vehicle-capacity". */

/* `path` is a file in any format that depotscope-cli reads, or the name of an example such as "town". */
DepotscopeInstance *depotscope_instance_read(const char *path, const DepotscopeOptions *options,
                                             DepotscopeError **error);
/* Reads the tables as if they were the sheets of a workbook. All but `customers` may be NULL. `distances` may also be a
 * square without headings, with the depots first. */
DepotscopeInstance *depotscope_instance_build(const char *name, const DepotscopeTable *customers,
                                              const DepotscopeTable *depots, const DepotscopeTable *vehicles,
                                              const DepotscopeTable *distances, const DepotscopeOptions *options,
                                              DepotscopeError **error);
const char *depotscope_instance_name(const DepotscopeInstance *instance);
/* "customers", "depots", "vehicles", "units", "assumptions" or "notes". NULL for any other name. */
DepotscopeTable *depotscope_instance_table(const DepotscopeInstance *instance, const char *name);
/* In the format that the extension implies. `remarks` gets a table of what that left out. Option: "force". */
bool depotscope_instance_save(const DepotscopeInstance *instance, const char *path, const DepotscopeOptions *options,
                              DepotscopeTable **remarks, DepotscopeError **error);
/* A map as .png, .svg or .pdf. Options: "width", "height", "dark", "labels", "backdrop" and "no-base-map". */
bool depotscope_instance_draw(const DepotscopeInstance *instance, const char *path, const DepotscopeOptions *options,
                              DepotscopeError **error);
void depotscope_instance_free(DepotscopeInstance *instance);

/* Results: routes for an instance, costed and checked. Places are known by the ids that .sol files use. */

/* Called on the solving thread, at most 20 times a second. `fraction` runs from 0 to 1, and `best_cost` is INFINITY
 * until a feasible solution is known. Return false to stop the search, which then gives its best solution so far. */
typedef bool (*DepotscopeProgress)(double fraction, double best_cost, int64_t moves, void *data);

/* Takes the solver flags of the solve command: "preset", "seed", "iterations", "time-limit", "set" and so on. `start`
 * and `progress` may be NULL. A search that finds nothing feasible gives a result with no routes and an infinite cost.
 */
DepotscopeResult *depotscope_solve(const DepotscopeInstance *instance, const DepotscopeOptions *options,
                                   const DepotscopeResult *start, DepotscopeProgress progress, void *data,
                                   DepotscopeError **error);
/* Checks a solution file. Routes that break a limit are no error: they give a result that is not feasible. */
DepotscopeResult *depotscope_result_read(const DepotscopeInstance *instance, const char *path, DepotscopeError **error);
/* Checks a table with a row for each route. Its column "depot" has an id, and "customers" has ids between spaces. */
DepotscopeResult *depotscope_result_build(const DepotscopeInstance *instance, const DepotscopeTable *routes,
                                          DepotscopeError **error);
double depotscope_result_cost(const DepotscopeResult *result);
bool depotscope_result_is_feasible(const DepotscopeResult *result);
/* "summary", "routes", "stops", "depots", "trace", "violations" or "remarks". NULL for any other name. */
DepotscopeTable *depotscope_result_table(const DepotscopeResult *result, const char *name);
/* By the extension: the stops as .csv, .xlsx or .geojson; the run as .run.json; the instance with its routes as .json;
 * a map as .png, .svg or .pdf; and otherwise a solution file, for which there is the option "solution-format".
 * `remarks` gets a table of what whoever opens the file should know. */
bool depotscope_result_save(const DepotscopeResult *result, const char *path, const DepotscopeOptions *options,
                            DepotscopeTable **remarks, DepotscopeError **error);
/* Like depotscope_instance_draw, with the routes. */
bool depotscope_result_draw(const DepotscopeResult *result, const char *path, const DepotscopeOptions *options,
                            DepotscopeError **error);
void depotscope_result_free(DepotscopeResult *result);

#ifdef __cplusplus
}
#endif

#endif
