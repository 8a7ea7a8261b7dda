#include "study/experiment-designs.h"

#define WIDE_RATIO 10
/* A shake goes uphill whatever the temperature, and local search returns to the best after every level. */
#define PLAIN_ANNEALING                                                                                                \
    "local-search=off diversify=off perturb=off alpha=0.9 moves-per-level=2500 nn=1000 iterations=100000"

static const DsReadyQuestion questions[] = {
    {"effort",
     N_("Do more moves pay?"),
     N_("Short, middling and long temperature levels."),
     DS_USUAL_SEEDS,
     {{N_("50 moves a level"), "moves-per-level=50"},
      {N_("500 moves a level"), "moves-per-level=500"},
      {N_("5,000 moves a level"), "moves-per-level=5000"}}},
    {"engines",
     N_("Do better moves beat more moves?"),
     N_("Millions of the paper's moves against 50,000 of the modern engine's."),
     DS_USUAL_SEEDS,
     {{N_("Paper's method, quick"), ""}, {N_("Modern engine"), "modern iterations=50000"}}},
    {"annealing",
     N_("Does accepting worse moves help?"),
     N_("Annealing against going only downhill, in short runs with no local search and no shakes."),
     60,
     {{N_("Annealing"), PLAIN_ANNEALING}, {N_("Only downhill"), PLAIN_ANNEALING " k=1e-9"}}},
    {"temperature",
     N_("How hot should the search be?"),
     N_("The whole cooling curve, moved up and down by K."),
     12,
     {{N_("As in the paper"), ""},
      {N_("10 times colder"), "k=0.026"},
      {N_("10 times hotter"), "k=2.6"},
      {N_("100 times hotter"), "k=26"}}},
    {"perturbation",
     N_("Does the perturbation help?"),
     N_("The paper's method with it and without."),
     DS_USUAL_SEEDS,
     {{N_("With the perturbation"), ""}, {N_("Without the perturbation"), "perturb=off"}}},
    {"operators",
     N_("Which operators matter?"),
     N_("Each of the seven left out in turn."),
     12,
     {{N_("All seven"), ""},
      {N_("Without insertion"), "insert=off"},
      {N_("Without swap"), "swap=off"},
      {N_("Without reversal"), "reverse=off"},
      {N_("Without sequence insertion"), "insert-sequence=off"},
      {N_("Without two-sequence insertion"), "insert-two-sequences=off"},
      {N_("Without zero swap"), "swap-zeros=off"},
      {N_("Without two-sequence swap"), "swap-two-sequences=off"}}},
};

const DsReadyQuestion *ds_ready_question_at(int index) {
    return index < (int)G_N_ELEMENTS(questions) ? &questions[index] : NULL;
}

const DsReadyQuestion *ds_ready_question_find(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++)
        if (g_str_equal(name, questions[i].name))
            return &questions[i];
    return NULL;
}

bool ds_experiment_add_question(DsExperiment *experiment, const DsReadyQuestion *question, GError **error) {
    for (int v = 0; v < DS_MOST_QUESTION_VARIANTS && question->variants[v].label; v++)
        if (!ds_experiment_add_variant(experiment, _(question->variants[v].label), question->variants[v].changes,
                                       error))
            return false;
    return true;
}

/* To the second digit of `spacing`, and free of binary dust. */
static double round_within(double value, double spacing) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    double unit = pow(10, floor(log10(spacing)) - 1);
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.14g", round(value / unit) * unit), NULL);
}

int ds_range_values(const DsSetting *setting, double from, double to, int count, double *values) {
    bool by_ratio = MIN(from, to) > 0 && MAX(from, to) >= WIDE_RATIO * MIN(from, to);
    int made = 1;
    values[0] = from;
    for (int i = 1; i < count && from != to; i++) {
        double share = (double)i / (count - 1);
        double value = by_ratio ? from * pow(to / from, share) : from + share * (to - from);
        value = i + 1 == count ? to : round_within(value, by_ratio ? value : fabs(to - from) / (count - 1));
        value = CLAMP(setting->kind == DS_SETTING_REAL ? value : round(value), MIN(from, to), MAX(from, to));
        if (value != values[made - 1])
            values[made++] = value;
    }
    return made;
}
