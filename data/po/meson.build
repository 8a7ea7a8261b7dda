i18n.gettext('depotscope', args: ['--from-code=UTF-8', '--keyword=_', '--keyword=N_', '--no-location'])
