support = declare_dependency(
  link_with: static_library('support', 'support/fixtures.c', dependencies: solver, build_by_default: false),
  include_directories: '.',
  dependencies: solver,
)

# ThreadSanitizer runs these. It needs to be told of GLib's locks, so it gets its own link of the command line.
thread_tests = ['experiments-running', 'jobs', 'run-batch', 'run-worker', 'session-keeping', 'session-threads']
thread_sources = []
thread_arguments = []
if get_option('b_sanitize') == 'thread'
  thread_sources = 'support/thread-annotations.c'
  foreach call : ['g_mutex_lock', 'g_mutex_unlock', 'g_cond_wait', 'g_cond_wait_until', 'g_atomic_rc_box_release',
      'g_atomic_rc_box_release_full', 'g_task_run_in_thread', 'g_task_return_pointer', 'g_task_had_error']
    thread_arguments += '-Wl,--wrap=' + call
  endforeach
  cli = executable('depotscope-cli', thread_sources, link_whole: commands,
    dependencies: draw, link_args: thread_arguments)
endif

test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'fatal-criticals',
  'G_SLICE': 'always-malloc',
  'DEPOTSCOPE_CLI': cli.full_path(),
  'DEPOTSCOPE_BUILD': meson.project_build_root(),
  'DEPOTSCOPE_SOURCE': meson.project_source_root(),
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'support/leaks.supp',
  'UBSAN_OPTIONS': 'halt_on_error=1:abort_on_error=1:print_stacktrace=1',
  'TSAN_OPTIONS': 'halt_on_error=1:ignore_noninstrumented_modules=1',
})

# Each folder adds its test programs, by name, with their sources.
test_folders = [
  'analysis',
  'api',
  'backdrop',
  'cli',
  'draw',
  'exact',
  'experiments',
  'formats',
  'fuzz',
  'games',
  'lessons',
  'model',
  'modern',
  'paper',
  'plugins',
  'run',
  'saving',
  'stories',
]
programs = {}
foreach folder : test_folders
  subdir(folder)
endforeach

# The first word of a program's name says which library it needs besides the solver.
libraries = {'api': library, 'draw': draw, 'session': session}
foreach name, sources : programs
  program = executable(name, sources, thread_sources,
    dependencies: [support, libraries.get(name.split('-')[0], [])],
    link_args: thread_arguments,
    build_by_default: false,
  )
  test(name, program, protocol: 'tap', env: test_environment, timeout: 400,
    depends: cli, suite: name in thread_tests ? ['threads'] : [])
endforeach

foreach name : ['moves', 'scale', 'first-depot', 'plugin']
  executable('bench-' + name, 'bench' / name + '.c', dependencies: solver, build_by_default: false)
endforeach

if get_option('fuzz')
  executable('fuzz-harness', 'fuzz/harness.c', fuzz_readers, dependencies: solver, link_args: '-fsanitize=fuzzer')
endif

window_tests = [
  'analysis',
  'backdrop',
  'editing',
  'experiments',
  'games',
  'import',
  'keeping',
  'layout',
  'lessons',
  'monkey',
  'pasting',
  'plugins',
  'tables',
  'typing',
  'teaching',
  'what-if',
]
if gtk.found()
  with_display = find_program('window/with-display')
  driver = declare_dependency(
    link_with: static_library('driver', 'window/driver.c', dependencies: [support, window], build_by_default: false),
    dependencies: [support, window],
  )
  window_environment = test_environment
  window_environment.set('DEPOTSCOPE_GUI', gui.full_path())
  # GTK keeps much until the program ends, and allocates so often that AddressSanitizer's usual records are slow.
  window_environment.set('ASAN_OPTIONS',
    'detect_leaks=0:quarantine_size_mb=32:malloc_context_size=6:allocator_release_to_os_interval_ms=-1')
  foreach name : window_tests
    program = executable('window-' + name, 'window' / name + '.c', dependencies: driver, build_by_default: false)
    test('window-' + name, with_display, args: program, protocol: 'tap', env: window_environment, depends: gui,
      timeout: 400, priority: 1)
  endforeach
  executable('bench-stalls', 'bench/stalls.c', dependencies: driver, build_by_default: false)
  executable('bench-frames', 'bench/frames.c', dependencies: driver, build_by_default: false)
endif

foreach name : ['exports', 'jobs', 'parallel', 'plugins', 'collection', 'irace', 'irace-runner', 'saving', 'stopping', 'sweeps'] + (gtk.found() ? ['desktop', 'translation', 'install'] : [])
  test(name, find_program('scripts' / name), env: test_environment, depends: [cli, libdepotscope, gtk.found() ? gui : []],
    suite: name in thread_tests ? ['scripts', 'threads'] : ['scripts'], timeout: 120)
endforeach

subdir('python')
