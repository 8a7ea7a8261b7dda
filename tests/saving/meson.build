programs += {
  'saving-files': files('files.c'),
  'saving-matrices': files('matrices.c'),
  'saving-text': files('text.c'),
  'session-keeping': files('session.c'),
}
