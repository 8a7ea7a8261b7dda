# The library is linked from the same objects as the programs, so nothing is compiled twice. The linker hides their
# symbols, and drops the code that the library does not reach.
libdepotscope = shared_library('depotscope',
  files(
    'instance.c',
    'options.c',
    'output.c',
    'result.c',
    'solve.c',
    'table.c',
  ),
  include_directories: '..',
  link_with: commands,
  dependencies: draw,
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
    '-Wl,--gc-sections'),
  link_depends: 'exports.map',
  version: meson.project_version(),
  soversion: '1',  # changes only if the header breaks its promise
  install: true,
)
alias_target('library', libdepotscope)
library = declare_dependency(link_with: libdepotscope, include_directories: '.')

install_headers('depotscope.h')
install_data('example.c', install_dir: get_option('datadir') / 'doc/depotscope/examples')

# Given as flags and not as a target, or users would need the development files of all that the library links.
import('pkgconfig').generate(
  name: 'depotscope',
  description: 'Reads, solves, checks and draws location-routing problems',
  libraries: ['-L${libdir}', '-ldepotscope'],
)
