programs += {
  'paper-acceptance': files('acceptance.c'),
  'paper-examples': files('examples.c'),
  'paper-properties': files('properties.c'),
  'paper-any-move': files('any-move.c', '../stories/audit.c'),
  'paper-loop': files('loop.c'),
  'paper-restricted': files('restricted.c'),
  'paper-released': files('released.c'),
}
