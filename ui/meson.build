draw_sources = []
subdir('draw')

draw_dependencies = [solver, dependency('pangocairo', include_type: 'system'), dependency('cgif', include_type: 'system')]
draw = declare_dependency(
  link_with: static_library('draw', draw_sources, dependencies: draw_dependencies, c_pch: 'pch/draw.h'),
  include_directories: '.',
  dependencies: draw_dependencies,
)

window_sources = []
subdir('session')

# The session is a library of its own, so that its threads can be tested without GTK.
session = declare_dependency(
  link_with: static_library('session', window_sources, dependencies: draw, c_pch: 'pch/draw.h', build_by_default: false),
  dependencies: draw,
)

window_sources = []
subdir('widgets')
subdir('window')

if gtk.found()
  window_resources = gnome.compile_resources('window-resources', 'window.gresource.xml',
    c_name: 'ds_window', source_dir: '../data/desktop')
  window = declare_dependency(
    link_with: static_library('window', window_sources, window_resources, dependencies: [session, gtk, adwaita],
      c_pch: 'pch/window.h'),
    dependencies: [session, gtk, adwaita],
  )
endif
