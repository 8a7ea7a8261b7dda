window_sources += files(
  'canvas.c',
  'number-entry.c',
  'panel.c',
  'primary-selection.c',
  'setting-control.c',
  'setting-field.c',
  'settings-dialog.c',
  'settings-text.c',
  'split.c',
)
