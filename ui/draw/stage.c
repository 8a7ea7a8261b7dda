#include "draw/stage.h"

static void add_name(GString *markup, const DsTheme *theme, int role, const char *text, int length) {
    DsColour colour = role ? ds_legible(theme, ds_role_colour(theme, role)) : theme->ink;
    g_autofree char *name = ds_bold_markup(colour, text, length);
    g_string_append(markup, name);
}

/* Adds text that holds no user's names, and colours r1, r2, j1 and j2 in it. */
static void add_words(GString *markup, const DsTheme *theme, const char *text, int length) {
    for (const char *at = text; at < text + length;) {
        const char *end = at;
        while (end < text + length && (g_ascii_isalnum(*end) || (guchar)*end > G_MAXINT8))
            end++;
        end += end == at;
        if ((*at == 'r' || *at == 'j') && end - at >= 2 && g_ascii_isdigit(at[1])) {
            add_name(markup, theme, (int)g_ascii_strtoll(at + 1, NULL, 10), at, (int)(end - at));
        } else {
            g_autofree char *escaped = g_markup_escape_text(at, end - at);
            g_string_append(markup, escaped);
        }
        at = end;
    }
}

static int role_of(const DsStage *stage, int node) {
    for (guint i = 0; i < stage->nodes->len; i++)
        if (g_array_index(stage->nodes, DsNodeTag, i).node == node)
            return g_array_index(stage->nodes, DsNodeTag, i).role;
    return 0;
}

char *ds_stage_markup(const DsStage *stage, const char *title, const DsTheme *theme) {
    GString *markup = g_string_new(NULL);
    if (title) {
        g_string_append(markup, "<b>");
        add_words(markup, theme, title, (int)strlen(title));
        g_string_append(markup, ".</b> ");
    }
    int done = 0;
    for (guint i = 0; i < stage->mentions->len; i++) {
        DsMention mention = g_array_index(stage->mentions, DsMention, i);
        add_words(markup, theme, stage->sentence + done, mention.from - done);
        add_name(markup, theme, role_of(stage, mention.node), stage->sentence + mention.from,
                 mention.to - mention.from);
        done = mention.to;
    }
    add_words(markup, theme, stage->sentence + done, (int)strlen(stage->sentence + done));
    return g_string_free(markup, FALSE);
}

/* In seconds. */
#define SHORT_MOTION 0.45
#define JOURNEY_MOTION 1.5
#define CANDIDATES_MOTION 2.6
#define LOOKING_TIME 1.3
#define READING_TIME_PER_LETTER 0.048

bool ds_stage_repeats(const DsStory *story, int index) {
    const DsStage *stage = ds_story_stage(story, index);
    return stage->n_journeys > 0 && index > 0 && g_str_equal(stage->title, ds_story_stage(story, index - 1)->title);
}

double ds_stage_motion_seconds(const DsStory *story, int index) {
    const DsStage *stage = ds_story_stage(story, index);
    if (stage->kind == DS_STAGE_SEARCH && stage->alternatives->len > 0)
        return CANDIDATES_MOTION;
    if (stage->n_journeys == 0)
        return SHORT_MOTION;
    return ds_stage_repeats(story, index) ? JOURNEY_MOTION / 2 : JOURNEY_MOTION;
}

double ds_reading_seconds(const char *sentence) {
    return LOOKING_TIME + READING_TIME_PER_LETTER * (double)g_utf8_strlen(sentence, -1);
}
