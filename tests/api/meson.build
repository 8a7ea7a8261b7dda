programs += {
  'api-calls': files('calls.c'),
}
