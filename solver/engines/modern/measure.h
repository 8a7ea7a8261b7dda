/* Fills in a problem's metric, neighbours and trips. The slow parts go row by row, in the order given here. */
#pragma once

#include "engines/modern/problem.h"

void ds_measure_positions(DsSearchProblem *problem);

/* A row is a node. Legs above `longest_ordinary` are banned. */
void ds_measure_begin_matrix(DsSearchProblem *problem);
void ds_measure_legs_out(DsSearchProblem *problem, int from, double longest_ordinary);
void ds_measure_ways_round(DsSearchProblem *problem, int from);
void ds_measure_legs_in(DsSearchProblem *problem, int to);
void ds_measure_end_matrix(DsSearchProblem *problem);

/* A row is a customer. Neighbours by position come from a tree instead. */
void ds_measure_begin_lists(DsSearchProblem *problem);
void ds_measure_matrix_neighbours(DsSearchProblem *problem, int customer);
void ds_measure_trips(DsSearchProblem *problem, int customer);
