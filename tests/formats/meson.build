zip_sources = files('zip.c')
programs += {
  'formats-reading': files('reading.c'),
  'formats-writing': files('writing.c'),
  'formats-public': files('public.c'),
  'session-agreement': files('agreement.c'),
  'formats-meaning': files('meaning.c'),
  'formats-tables': files('tables.c'),
  'formats-import': files('import.c'),
  'formats-layouts': files('layouts.c'),
  'formats-matrices': files('matrices.c'),
  'formats-workbooks': files('workbooks.c') + zip_sources,
  'formats-field': files('field.c'),
  'formats-sets': files('sets.c'),
}

executable('make-workbook', 'make-workbook.c', zip_sources, include_directories: '..', dependencies: solver, build_by_default: false)
