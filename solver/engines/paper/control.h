/* How the rest of the program drives the paper's engine. DsEngineClass says what each function does. */
#pragma once

#include "engines/engine.h"

DsEngine *ds_paper_create(const DsInstance *instance, const DsSettings *settings, const DsSolution *start);
void ds_paper_destroy(DsEngine *engine);
void ds_paper_advance(DsEngine *engine, DsRequest *request);
void ds_paper_configure(DsEngine *engine, const DsSettings *settings);
void ds_paper_command(DsEngine *engine, DsCommand command, double value);
void ds_paper_save(const DsEngine *engine, GByteArray *bytes);
void ds_paper_restore(DsEngine *engine, const guint8 *bytes);
