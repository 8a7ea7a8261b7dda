data_dir = get_option('datadir')
completions = data_dir / 'bash-completion/completions'

install_man('depotscope-cli.1')
install_data('completion.bash', rename: 'depotscope-cli', install_dir: completions)

if gtk.found()
  install_man('depotscope.1')
  install_data('completion.bash', rename: 'depotscope', install_dir: completions)
  install_data(app_id + '.svg', install_dir: data_dir / 'icons/hicolor/scalable/apps')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: data_dir / 'mime/packages')
  i18n.merge_file(input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop', po_dir: '../po',
    install: true, install_dir: data_dir / 'applications')
  i18n.merge_file(input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml', po_dir: '../po',
    install: true, install_dir: data_dir / 'metainfo')
  meson.add_install_script('refresh-caches', data_dir)
endif
