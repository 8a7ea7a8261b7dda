programs += {
  'exact-optimum': files('optimum.c'),
  'exact-command': files('command.c'),
}
