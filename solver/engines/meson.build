solver_sources += files(
  'engine.c',
  'exact/optimum.c',
  'names.c',
  'race.c',
  'settings.c',
  'story.c',
)
subdir('paper')
subdir('modern')
