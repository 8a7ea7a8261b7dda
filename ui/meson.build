draw_sources = files(
  'draw/chart.c',
  'draw/export.c',
  'draw/hit.c',
  'draw/map-depots.c',
  'draw/map-guides.c',
  'draw/map-overlays.c',
  'draw/map.c',
  'draw/pen.c',
  'draw/plots.c',
  'draw/race.c',
  'draw/raster.c',
  'draw/strip.c',
  'draw/theme.c',
  'draw/viewport.c',
)

pangocairo = dependency('pangocairo', include_type: 'system')
draw = declare_dependency(
  link_with: static_library('draw', draw_sources, dependencies: [solver, pangocairo]),
  include_directories: '.',
  dependencies: [solver, pangocairo],
)

window_sources = files(
  'session/advice.c',
  'session/editing.c',
  'session/facts.c',
  'session/files.c',
  'session/listing.c',
  'session/preferences.c',
  'session/recovery.c',
  'session/running.c',
  'session/session.c',
  'session/viewing.c',
  'widgets/algorithm-page.c',
  'widgets/chart-view.c',
  'widgets/inspect-page.c',
  'widgets/kit.c',
  'widgets/map-bar.c',
  'widgets/map-gestures.c',
  'widgets/map-view.c',
  'widgets/narrator.c',
  'widgets/node-form.c',
  'widgets/notice-bar.c',
  'widgets/operators-page.c',
  'widgets/preset-chooser.c',
  'widgets/readout.c',
  'widgets/runs-page.c',
  'widgets/schedule-page.c',
  'widgets/setting-control.c',
  'widgets/strip-view.c',
  'widgets/tables-page.c',
  'widgets/transport.c',
  'window/actions.c',
  'window/commands.c',
  'window/dialog.c',
  'window/keys.c',
  'window/menus.c',
  'window/opening.c',
  'window/saving.c',
  'window/style.c',
  'window/window.c',
)

if gtk.found()
  window_resources = gnome.compile_resources('window-resources', 'window.gresource.xml',
    c_name: 'ds_window', source_dir: '../data/desktop')
  window = declare_dependency(
    link_with: static_library('window', window_sources, window_resources, dependencies: [draw, gtk]),
    dependencies: [draw, gtk],
  )
endif
