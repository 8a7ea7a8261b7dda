/* Rows and cells of separated text, read and written. */
#pragma once

#include "model/base.h"

typedef struct {
    const char *rest;
    char separator; /* a space stands for any run of blanks */
    int lines_read;
    int line;    /* where the current row starts */
    int written; /* its cells, before the empty ones at its end were dropped */
    GPtrArray *cells;
} DsCsv;

DsCsv ds_csv_begin(const char *text, char separator);
void ds_csv_clear(DsCsv *csv);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DsCsv, ds_csv_clear)

/* Moves to the next row that has content. False at the end, or with `error` set. */
bool ds_csv_next_row(DsCsv *csv, GError **error);
/* Moves to the next row, with all its cells, even if they are empty. There must be text left. */
bool ds_csv_next_line(DsCsv *csv, GError **error);
/* Trimmed; "" for a column that the row lacks, or for column -1. */
const char *ds_csv_cell(const DsCsv *csv, int column);
/* A cell without the apostrophe that ds_csv_put_text adds. */
const char *ds_csv_text(const DsCsv *csv, int column);

/* Each appends a cell and then `end`, the separator or a newline. Text can never be taken for a formula. */
void ds_csv_put_text(GString *out, const char *text, char end);
/* A number that is not finite leaves the cell empty. */
void ds_csv_put_number(GString *out, double value, char end);
/* For a whole table that goes to a file: without a byte-order mark, Excel garbles accented names. */
void ds_csv_mark_encoding(GString *table);
