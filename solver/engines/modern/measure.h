/* Fills in a problem's metric, neighbours and trips. The slow parts go row by row, in the order given here. */
#pragma once

#include "engines/modern/problem.h"

void ds_measure_positions(DsProblem *problem);

/* A row is a node. Legs above `longest_ordinary` are banned. */
void ds_measure_begin_matrix(DsProblem *problem);
void ds_measure_legs_out(DsProblem *problem, int from, double longest_ordinary);
void ds_measure_ways_round(DsProblem *problem, int from);
void ds_measure_legs_in(DsProblem *problem, int to);
void ds_measure_end_matrix(DsProblem *problem);

/* A row is a customer. Neighbours by position come from a tree instead. */
void ds_measure_begin_lists(DsProblem *problem);
void ds_measure_matrix_neighbours(DsProblem *problem, int customer);
void ds_measure_trips(DsProblem *problem, int customer);
