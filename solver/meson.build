solver_sources = []
solver_dependencies = [gio, maths]
subdir('model')
subdir('io')
subdir('engines')
subdir('run')
subdir('analysis')
subdir('teach')

solver = declare_dependency(
  link_with: static_library('solver', solver_sources, bundle, dependencies: solver_dependencies, c_pch: 'pch/solver.h'),
  include_directories: '.',
  dependencies: solver_dependencies,
)
