bundle = gnome.compile_resources('bundle-resources', 'bundle.gresource.xml', c_name: 'ds_bundle')

subdir('desktop')
if gtk.found()
  subdir('po')
endif
