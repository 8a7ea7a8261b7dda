/* Keeps unsaved edits in the user's state folder, so that they outlive a crash. */
#pragma once

#include "session/session.h"

typedef struct DsRecovery DsRecovery;

/* From now on the session's unsaved edits have a copy there. */
DsRecovery *ds_recovery_new(DsSession *session);
/* Removes the copy: the user has saved or given up the edits. */
void ds_recovery_free(DsRecovery *recovery);

/* A copy whose program is no longer running, or NULL. */
char *ds_recovery_find_orphan(void);
/* Opens such a copy as unsaved work, and then removes it. */
bool ds_recovery_restore(DsRecovery *recovery, const char *orphan, GError **error);
/* Which instance it holds, and from when. */
char *ds_recovery_describe(const char *orphan);
void ds_recovery_discard(const char *orphan);
