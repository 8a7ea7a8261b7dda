cli_sources = []
subdir('cli')

# The library takes the commands' own flags, so both link this.
commands = static_library('commands', cli_sources, dependencies: draw)
cli = executable('depotscope-cli', link_whole: commands, dependencies: draw, install: true)

subdir('library')

if gtk.found()
  gui = executable('depotscope', 'depotscope.c',
    c_args: '-DDS_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
    dependencies: window,
    install: true,
  )
endif
