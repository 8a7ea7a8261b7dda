#include "session/playback/advice.h"

#include "model/best-known.h"
#include "model/summary.h"
#include "run/presets.h"
#include "session/document/plans.h"
#include "session/state.h"

#define LONG_RUN_SECONDS 3600
#define FAR_GAP_PERCENT 1.0
/* Times the number of customers, since a random move on a longer vector is less likely to be a small one. */
#define FROZEN_SHARE 0.02
#define MOLTEN_SHARE 0.8
/* Without a best-known cost: past this size the paper's heuristic ends a percent or more above it on most public
 * instances. */
enum { MOST_CUSTOMERS_SOLVED_WELL = 100 };

static void advise_on_obstacle(DsSession *session) {
    g_autoptr(GError) obstacle = NULL;
    char *text = g_strdup_printf(_("This instance cannot be served: %s."), session->obstacle);
    ds_check_servable(session->instance, &obstacle);
    if (g_error_matches(obstacle, DS_ERROR, DS_ERROR_NO_DEPOTS) && session->revision == session->saved_revision)
        ds_session_notify(session, text, _("Add depots from a file…"), "win.attach::depots");
    else if (g_error_matches(obstacle, DS_ERROR, DS_ERROR_OVERSIZED_DEMAND))
        ds_session_set_notice(session, (DsNotice){text, false, _("Split large orders"), "win.split",
                                                  _("Change the vehicle"), "win.change-vehicle"});
    else if (session->culprit.kind == DS_PICK_NODE && ds_is_short_of_time(session->instance))
        ds_session_notify(session, text, _("Change the vehicle"), "win.change-vehicle");
    else
        ds_session_notify(session, text, NULL, NULL);
}

void ds_advise_before_run(DsSession *session) {
    double seconds = ds_preset_seconds(&session->settings, session->instance);
    if (session->instance->n_nodes == 0)
        ds_session_notify(session,
                          g_strdup(_("The map is empty. Add a depot and some customers with the tools on its left.")),
                          NULL, NULL);
    else if (session->obstacle)
        advise_on_obstacle(session);
    else if (seconds >= LONG_RUN_SECONDS)
        ds_session_notify(session,
                          g_strdup_printf(_("The paper's heuristic would need hours for this instance, perhaps %.0f. "
                                            "The modern engine needs under a minute."),
                                          seconds / 3600),
                          _("Use the modern engine"), "win.preset::modern");
    else
        ds_session_notify(session, NULL, NULL, NULL);
}

void ds_advise_after_run(DsSession *session) {
    double best = session->run.snapshot->status.now.best, gap = ds_gap_percent(best, session->best_known);
    const char *offer = g_str_equal(session->settings.preset, "modern") ? NULL : _("Polish with the modern engine");
    if (isinf(best))
        ds_session_notify(session, g_strdup(_("The run found no feasible solution.")), offer, "win.polish");
    else if (offer && gap > FAR_GAP_PERCENT)
        ds_session_notify(session,
                          g_strdup_printf(_("The run ended %s%% above the best known cost."), ds_fixed(gap, 1).text),
                          offer, "win.polish");
    else if (offer && isnan(gap) &&
             (session->instance->n_customers > MOST_CUSTOMERS_SOLVED_WELL ||
              ds_settings_get(&session->settings, "times-length") == 0))
        ds_session_notify(session, g_strdup(_("A run like this often ends a few percent above the best possible.")),
                          offer, "win.polish");
    else if (!offer)
        ds_session_tell_answer(session);
}

const char *ds_advise_on_temperature(const DsSession *session) {
    const DsCurve *curve = session->run.snapshot ? &session->run.snapshot->record.curve : NULL;
    for (int i = 0; curve && i < curve->count; i++) {
        float share = curve->marks[i].worse_accepted;
        if (isnan(share))
            continue;
        if ((double)share * session->instance->n_customers < FROZEN_SHARE)
            return _("Almost no worse move is accepted even at the start, so this is plain descent. Raise T₀, or fit "
                     "the temperature to the instance.");
        return share > MOLTEN_SHARE ? _("Almost every worse move is accepted at the start, so the first levels are a "
                                        "random walk. Lower T₀.")
                                    : NULL;
    }
    return NULL;
}
