solver_sources += files(
  'background-job.c',
  'batch.c',
  'checkpoints.c',
  'curve.c',
  'presets.c',
  'record.c',
  'run.c',
  'settings-file.c',
  'snapshot.c',
  'solve.c',
  'worker.c',
)
