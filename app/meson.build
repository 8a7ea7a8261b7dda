cli_sources = []
subdir('cli')

cli = executable('depotscope-cli', cli_sources, dependencies: draw, install: true)

if gtk.found()
  gui = executable('depotscope', 'depotscope.c',
    c_args: '-DDS_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
    dependencies: window,
    install: true,
  )
endif
