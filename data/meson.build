bundle = gnome.compile_resources('bundle-resources', 'bundle.gresource.xml', c_name: 'ds_bundle')

natural_earth = get_option('natural_earth_dir')
base_map = get_option('base_map').require(import('fs').exists(natural_earth / 'ne_10m_land.shp'),
  error_message: 'Natural Earth is not in @0@; Debian has it in libmagics++-data'.format(natural_earth))
shapelib = dependency('shapelib', required: base_map, include_type: 'system')
packed_world = []
if shapelib.found()
  # Not linked with the solver, or each change in that would pack the world again.
  backdrop = '../solver/io/backdrop'
  packer = executable('pack-base-map', 'base-map/pack.c', backdrop / 'backdrop.c',
    include_directories: '../solver', dependencies: [gio, maths, shapelib])
  packed_world = custom_target(output: 'base-map.bin', command: [packer, natural_earth, '@OUTPUT@'])
endif
bundle += gnome.compile_resources('base-map-resources',
  shapelib.found() ? 'base-map/world.gresource.xml' : 'base-map/empty.gresource.xml',
  c_name: 'ds_base_map', dependencies: packed_world)

install_subdir('plugins', install_dir: get_option('datadir') / 'depotscope')

subdir('desktop')
if gtk.found()
  subdir('po')
endif
