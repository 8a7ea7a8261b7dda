programs += {
  'model-fields': files('fields.c'),
  'model-model': files('model.c'),
  'model-limits': files('limits.c'),
}
