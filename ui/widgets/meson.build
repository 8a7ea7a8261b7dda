window_sources += files(
  'assumptions.c',
  'canvas.c',
  'number-entry.c',
  'panel.c',
  'report-form.c',
  'setting-control.c',
  'settings-text.c',
  'split.c',
)
