programs += {
  'run-history': files('history.c'),
  'run-pacer': files('pacer.c'),
  'run-worker': files('worker.c'),
}
