/* The table of the modern engine's settings, and its pseudo-code. */
#include "engines/modern/settings.h"

/* clang-format off */
#define OPERATOR(key, label, help) {key, label, help, DS_SETTING_OPERATOR, 1, 0, 1}
/* clang-format on */

/* Saved files and scripts use the keys, so a key stays as it is when its label changes. */
const DsSetting ds_modern_settings[DS_MODERN_N_SETTINGS] = {
    [DS_MODERN_STRINGS] =
        OPERATOR("strings", N_("Strings"), N_("Takes a string of customers out of each of a few nearby routes.")),
    [DS_MODERN_SPLIT_STRINGS] =
        OPERATOR("split-strings", N_("Split strings"), N_("Takes out strings that leave a stretch in their middle.")),
    [DS_MODERN_REASSIGNMENT] =
        OPERATOR("rehang", N_("Reassignment"),
                 N_("Gives a route its cheapest depot and first customer, or swaps the depots of two routes.")),
    [DS_MODERN_SCREENING] =
        OPERATOR("scout", N_("Screening"), N_("Builds and anneals routes for the depot sets with the best estimates.")),
    [DS_MODERN_DEPOT_SEARCH] = OPERATOR(
        "probe", N_("Depot search"),
        N_("Opens, closes or exchanges one depot of a leading set, and anneals the routes that this affects.")),
    [DS_MODERN_ROUTE_EXCHANGE] = OPERATOR(
        "graft", N_("Route exchange"), N_("Gives one good solution the routes that another has in one area (SREX).")),
    [DS_MODERN_TWO_OPT_STAR] =
        OPERATOR("tails", N_("2-opt*"), N_("Cuts two routes, and joins each part to a part of the other.")),
    [DS_MODERN_TWO_OPT] = OPERATOR("reverse", N_("2-opt"), N_("Drives a stretch of a route the other way.")),
    [DS_MODERN_DEPOT_MOVE] =
        OPERATOR("flip", N_("Depot move"),
                 N_("Opens, closes or exchanges a depot within one move, and reassigns the routes around it.")),
    [DS_MODERN_T0] = {"t0", N_("Start T₀, in short edges"),
                      N_("T₀: each round's first temperature. A short edge is the usual way from a customer to its "
                         "fifth-nearest neighbour."),
                      DS_SETTING_REAL, 1, 1e-6, 1e3, 0.2, 3},
    [DS_MODERN_TF] = {"tf", N_("End Tf, in short edges"), N_("Tf: each round's last temperature, in short edges."),
                      DS_SETTING_REAL, 0.02, 1e-6, 1e3, 0.005, 0.1},
    [DS_MODERN_REMOVED] = {"removed", N_("Customers taken out"), N_("How many customers a move takes out, on average."),
                           DS_SETTING_INTEGER, 10, 1, 30, 5, 20},
    [DS_MODERN_STRING_LENGTH] = {"string-length", N_("Longest string"), N_("The most customers taken from one route."),
                                 DS_SETTING_INTEGER, 10, 1, 30, 4, 20},
    [DS_MODERN_BLINK] = {"blink", N_("Blink rate"),
                         N_("The share of places that are overlooked when a customer is put back."), DS_SETTING_REAL,
                         0.01, 0, 0.5, 0, 0.1},
    [DS_MODERN_RACE_SHARE] = {"race-share", N_("Share for the race"),
                              N_("The share of the moves spent on choosing depots."), DS_SETTING_REAL, 0.2, 0, 0.9, 0.1,
                              0.8},
    [DS_MODERN_ITERATIONS] = {"iterations", N_("Moves in all"),
                              N_("The budget for the whole run. 0 picks one that suits the size."), DS_SETTING_INTEGER,
                              0, 0, 1e15},
};

const char *const ds_modern_lines[DS_MODERN_N_LINES] = {
    [DS_MLINE_ESTIMATE] = N_("rank depot sets by estimate"),
    [DS_MLINE_ROUND] = N_("for each round"),
    [DS_MLINE_START_CHAINS] = N_("  pick depot sets; T = T₀"),
    [DS_MLINE_FOR_MOVES] = N_("  for each move of each set"),
    [DS_MLINE_WHOLE_ROUTES] = N_("    perhaps 2-opt or depot move"),
    [DS_MLINE_REMOVE] = N_("    ruin: take out strings"),
    [DS_MLINE_INSERT] = N_("    recreate: put each back"),
    [DS_MLINE_REASSIGN] = N_("    perhaps reassign the routes"),
    [DS_MLINE_ACCEPT] = N_("    accept by exp(−Δ / T)"),
    [DS_MLINE_COOL] = N_("    cool; adjust the penalties"),
    [DS_MLINE_DROP] = N_("  the costlier sets drop out"),
    [DS_MLINE_RETURN] = N_("return the best feasible"),
};
