/* VRPLIB's ways to give distances, which are those of Reinelt's TSPLIB. */
#pragma once

#include "model/instance.h"

/* An EDGE_WEIGHT_TYPE. One that is no rule of ours has a function, by which a matrix is filled. */
typedef struct {
    const char *key;
    DsRule rule;
    double (*measure)(const DsNode *a, const DsNode *b);
} DsWeightType;

/* An EDGE_WEIGHT_FORMAT: which cells of each row are listed. */
typedef struct {
    const char *keys;
    bool below, diagonal, above;
} DsWeightFormat;

/* By ds_text_key; NULL if unknown. */
const DsWeightType *ds_weight_type(const char *key);
const DsWeightFormat *ds_weight_format(const char *key);
size_t ds_weight_count(const DsWeightFormat *format, int size);
/* Fills the instance's matrix. `index` has the instance's node for each of the file's. */
void ds_weights_unpack(const DsWeightFormat *format, const double *weights, const int *index, DsInstance *instance);
void ds_weights_measure(const DsWeightType *type, DsInstance *instance);
