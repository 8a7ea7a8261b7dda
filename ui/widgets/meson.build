window_sources += files(
  'canvas.c',
  'number-entry.c',
  'panel.c',
  'setting-control.c',
  'settings-text.c',
  'split.c',
)
