programs += {
  'plugins-calls': files('calls.c', '../stories/audit.c'),
}
