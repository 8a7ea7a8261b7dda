/* Copies unsaved edits to the user's state folder, in the background, so that they survive a crash. */
#pragma once

#include "session/session.h"

typedef struct DsRecovery DsRecovery;

/* Starts keeping a copy of the session's unsaved edits. */
DsRecovery *ds_recovery_new(DsSession *session);
/* Removes the copy: the user has saved or given up the edits. */
void ds_recovery_free(DsRecovery *recovery);
/* Whether the copy holds the last edit, or there is nothing to hold. */
bool ds_recovery_is_current(const DsRecovery *recovery);

/* A copy whose program is no longer running, or NULL. */
char *ds_recovery_find_orphan(void);
/* Opens such a copy as unsaved work, and then removes it. */
bool ds_recovery_restore(DsRecovery *recovery, const char *orphan, GError **error);
/* A sentence that says which instance the copy holds, and when it was made. */
char *ds_recovery_describe(const char *orphan);
void ds_recovery_discard(const char *orphan);
