programs += {
  'analysis-what-if': files('what-if.c', '../modern/enumeration.c'),
  'analysis-scenarios': files('scenarios.c'),
  'analysis-wording': files('wording.c'),
}
