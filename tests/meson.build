executable('bench-moves', 'bench/moves.c', dependencies: solver)
