/* The base of objects whose properties describe the session, for templates to bind to. */
#pragma once

#include "session/session.h"

G_DECLARE_DERIVABLE_TYPE(DsModel, ds_model, DS, MODEL, GObject)
#define DS_TYPE_MODEL (ds_model_get_type())

struct _DsModelClass {
    GObjectClass parent;
    /* Called when the "session" property is set, and after each of these changes to it. */
    unsigned changes;
    void (*update)(DsModel *model, DsSession *session);
};

/* Installs read-only properties of one type (G_TYPE_STRING, _BOOLEAN or _DOUBLE). `names` are separated by spaces. */
void ds_model_class_add(DsModelClass *class, GType type, const char *names);

/* Each notifies only if the value is new. */
void ds_model_set_text(DsModel *model, const char *name, const char *text);
G_GNUC_PRINTF(3, 4) void ds_model_print(DsModel *model, const char *name, const char *format, ...);
void ds_model_set_flag(DsModel *model, const char *name, bool flag);
void ds_model_set_number(DsModel *model, const char *name, double number);
