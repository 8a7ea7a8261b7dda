programs += {
  'run-batch': files('batch.c'),
  'run-history': files('history.c'),
  'run-pacer': files('pacer.c'),
  'run-worker': files('worker.c'),
  'session-threads': files('session.c', '../../ui/window/animation/gif-job.c'),
}
