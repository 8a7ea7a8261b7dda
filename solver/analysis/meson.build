solver_sources += files(
  'experiments/experiment.c',
  'experiments/findings.c',
  'experiments/statistics.c',
  'plans/comparison.c',
  'plans/edits.c',
  'plans/plan.c',
  'what-if/depot-sets.c',
  'what-if/repair.c',
  'what-if/results.c',
  'what-if/search.c',
  'what-if/what-if.c',
)
