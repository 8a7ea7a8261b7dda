solver_sources += files(
  'experiments/experiment.c',
  'experiments/findings.c',
  'experiments/statistics.c',
  'plans/change.c',
  'plans/edits.c',
  'plans/plan.c',
  'plans/words.c',
  'what-if/depot-sets.c',
  'what-if/results.c',
  'what-if/runs.c',
  'what-if/search.c',
  'what-if/what-if.c',
)
