#include "io/identify.h"

#include "io/codecs.h"
#include "io/import/matrix/matrix.h"
#include "io/native/sol.h"
#include "io/sheets/separated.h"
#include "io/text/measures.h"
#include "io/text/words.h"

/* By a VRPLIB file's sections, or else by its TYPE. */
static const char *other_feature_of_vrplib(const char *text) {
    static const struct {
        const char *section, *types, *feature;
    } others[] = {
        {"timewindowsection", "vrptw cvrptw mdvrptw tsptw", N_("time windows")},
        {"pickupanddeliverysection", "pdp pdptw vrppd vrpspd vrpspdtw vrpmpd", N_("pickups and deliveries")},
        {"backhaulsection", "vrpb vrpbtw", N_("backhauls")},
        {"satellitesection", "2ecvrp 2evrp 2elrp", N_("two echelons")},
        {"prizesection", "pcvrp pcvrptw top op", N_("prizes for optional customers")},
        {"capacitysection", "hfvrp hvrp", N_("vehicles of different capacities")},
        {NULL, "pvrp", N_("several periods")},
        {NULL, "ovrp", N_("routes that do not return")},
        {NULL, "sdvrp", N_("split deliveries, or customers that only some vehicles may visit")},
        {NULL, "tsp atsp sop hcp", N_("one travelling salesman and no demands")},
    };
    const char *stated = ds_text_after_keyword(text, "type");
    g_autofree char *word = stated ? g_strndup(stated, strcspn(stated, " \t\n")) : NULL;
    g_autofree char *type = ds_text_key(word ? word : "");
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        if ((others[i].section && ds_text_after_keyword(text, others[i].section)) ||
            ds_text_key_in(type, others[i].types))
            return _(others[i].feature);
    return NULL;
}

static DsIdentity identify_by_keywords(const char *text) {
    if (ds_sol_recognise(text) && (ds_text_after_keyword(text, "depotsopened") || ds_text_after_keyword(text, "route")))
        return (DsIdentity){DS_TEXT_SOLUTION};
    if (ds_vrplib_recognise(text)) {
        const char *feature = other_feature_of_vrplib(text);
        return (DsIdentity){feature ? DS_TEXT_OTHER_PROBLEM : DS_TEXT_VRPLIB, feature};
    }
    if (ds_smio_recognise(text))
        return (DsIdentity){DS_TEXT_SMIO};
    if (ds_duhamel_recognise(text))
        return (DsIdentity){DS_TEXT_DUHAMEL};
    /* Solomon's files. A plain table with such columns is read, with a remark that names them. */
    if (ds_text_after_keyword(text, "numbercapacity") && ds_text_after_keyword(text, "custno"))
        return (DsIdentity){DS_TEXT_OTHER_PROBLEM, _("time windows")};
    return (DsIdentity){0};
}

/* A header and rows below it with numbers, or rows alike in width. */
static bool looks_tabular(const DsSheet *preview, DsHeader header) {
    int alike = 0;
    int height = ds_sheet_height(preview);
    for (int row = header.first_row; row < height; row++) {
        int numbers = 0;
        for (int column = 0; column < ds_sheet_row(preview, row)->count; column++)
            numbers += ds_looks_measured(ds_sheet_cell(preview, row, column));
        if (preview->separator == ' ')
            alike += numbers > 1 && ds_sheet_row(preview, row)->count == preview->width;
        else
            alike += numbers > 0 && 2 * ds_sheet_row(preview, row)->count > MAX(preview->width, 2);
    }
    return header.known >= 2 ? preview->separator != ' ' || alike > 0
                             : 4 * alike > 3 * (height - header.first_row) && height > 1;
}

/* Prodhon's values need not keep to their usual lines. */
static bool reads_as_prodhon(const char *text, const DsReadOptions *options) {
    g_autoptr(DsInstance) instance = ds_prodhon_read(text, options, NULL);
    return instance;
}

DsIdentity ds_identify(const char *text, const DsReadOptions *options) {
    if (!text[strspn(text, " \t\n")])
        return (DsIdentity){DS_TEXT_EMPTY};
    if (ds_json_recognise(text))
        return (DsIdentity){DS_TEXT_JSON};
    DsIdentity identity = identify_by_keywords(text);
    if (identity.kind != DS_TEXT_UNKNOWN)
        return identity;
    g_autoptr(DsSheet) preview = ds_separated_preview(text, options);
    DsHeader header = ds_find_header(preview, options);
    bool tabular = looks_tabular(preview, header);
    /* Between blanks, a comment or a title can pass for a header, so the formats with a shape come first. */
    bool table = header.names_places && tabular;
    if (table && preview->separator != ' ')
        return (DsIdentity){DS_TEXT_TABLE};
    if (ds_sol_recognise(text))
        return (DsIdentity){DS_TEXT_SOLUTION};
    identity = ds_identify_by_shape(text, options);
    if (identity.kind != DS_TEXT_UNKNOWN)
        return identity;
    if (table)
        return (DsIdentity){DS_TEXT_TABLE};
    bool helped = !ds_list_is_empty(options->columns) || options->matrix_file;
    if (header.names_legs || (!helped && ds_begins_like_square(preview)))
        return (DsIdentity){DS_TEXT_MATRIX};
    if (!helped && header.row < 0 && ds_barreto_kind(preview) == DS_ROW_DEPOT)
        return (DsIdentity){DS_TEXT_DEPOTS};
    if (reads_as_prodhon(text, options))
        return (DsIdentity){DS_TEXT_PRODHON};
    return (DsIdentity){tabular || helped || ds_barreto_kind(preview) == DS_ROW_CUSTOMER ? DS_TEXT_UNCLEAR_TABLE
                                                                                         : DS_TEXT_UNKNOWN};
}

/* Enough for the public files of other problems, which are told from ours by what follows their last point. */
enum { MOST_LINES = 4000, NOT_NUMBERS = -1 };

typedef struct {
    int widths[MOST_LINES]; /* how many numbers each line has, from the first that has nothing else */
    int lines;
    double values[2]; /* the first two */
} Shape;

static void measure(const char *text, const DsReadOptions *options, Shape *shape) {
    g_auto(DsWords) words = {0};
    ds_words_init(&words, text, options);
    size_t n_values = 0;
    for (bool more = ds_words_skip_title(&words); more && shape->lines < MOST_LINES;
         more = ds_words_next_line(&words)) {
        int width = (int)words.words->len;
        for (guint i = 0; i < words.words->len; i++) {
            width = ds_looks_numeric(words.words->pdata[i]) ? width : NOT_NUMBERS;
            if (n_values < G_N_ELEMENTS(shape->values))
                shape->values[n_values++] = g_ascii_strtod(words.words->pdata[i], NULL);
        }
        shape->widths[shape->lines++] = width;
    }
}

static int width_of(const Shape *shape, int line) {
    return line < shape->lines ? shape->widths[line] : 0;
}

static bool lines_have(const Shape *shape, int from, int count, int least, int most) {
    for (int line = from; line < from + count; line++)
        if (width_of(shape, line) < least || width_of(shape, line) > most)
            return false;
    return true;
}

static DsIdentity other(const char *feature) {
    return (DsIdentity){DS_TEXT_OTHER_PROBLEM, feature};
}

static DsIdentity identify_cordeau(double type) {
    enum { PLAIN, PERIODIC, MULTI_DEPOT, SITE_DEPENDENT, FIRST_WITH_WINDOWS, LAST = 7 };
    if (type == PLAIN || type == MULTI_DEPOT)
        return (DsIdentity){DS_TEXT_CORDEAU};
    if (type == PERIODIC)
        return other(_("several periods"));
    if (type == SITE_DEPENDENT)
        return other(_("customers that only some vehicles may visit"));
    return type >= FIRST_WITH_WINDOWS && type <= LAST ? other(_("time windows")) : (DsIdentity){0};
}

/* The relatives of Prodhon's format, which also begin with two counts. */
static const char *find_other_feature(const Shape *shape) {
    if (!(shape->values[0] >= 1 && shape->values[1] >= 1 && shape->values[0] + shape->values[1] < MOST_LINES))
        return NULL;
    int places = (int)(shape->values[0] + shape->values[1]);
    /* Nguyen's: pairs of counts, capacities and costs, the main depot, satellites and then customers. */
    if (lines_have(shape, 0, 4, 2, 2) && width_of(shape, 4) == 4 && width_of(shape, 3 + places) == 3)
        return _("two echelons");
    if (!lines_have(shape, 0, 2, 1, 1) || width_of(shape, 2) != 2)
        return NULL;
    /* Prodhon's periodic files: the counts of days, and then places with their figures beside them. */
    if (lines_have(shape, 3, places, 3, G_MAXINT) && width_of(shape, 3 + places) > 1)
        return _("several periods");
    /* Prins's: one more point, and two more values, for the main depot and its vehicles. */
    int figures = 1 + places + (int)shape->values[1] + 2 + 2;
    bool fits = lines_have(shape, 2, places + 1, 2, 4) && lines_have(shape, 3 + places, figures, 1, 1);
    return fits ? _("two echelons") : NULL;
}

static bool begins_like_prodhon(const Shape *shape) {
    int counts = width_of(shape, 0) == 2 ? 1 : 2;
    if (counts == 2 && !lines_have(shape, 0, 2, 1, 1))
        return false;
    /* A list of points has two numbers on every line. */
    if (counts == 1 && lines_have(shape, 0, shape->lines, 2, 2))
        return false;
    return shape->lines == counts || lines_have(shape, counts, 1, 2, 4) ||
           (counts == 2 && width_of(shape, counts) == NOT_NUMBERS && lines_have(shape, counts + 1, 1, 2, 4));
}

DsIdentity ds_identify_by_shape(const char *text, const DsReadOptions *options) {
    g_autofree Shape *shape = g_new0(Shape, 1);
    measure(text, options, shape);
    int first = width_of(shape, 0);
    int second = width_of(shape, 1);
    const char *feature = find_other_feature(shape);
    if (feature)
        return other(feature);
    if (first == 8 && second == 4) /* Contardo's */
        return other(_("two echelons"));
    if (first == 3 && second == 9) /* Li and Lim's */
        return other(_("pickups, deliveries and time windows"));
    if (first == 4 && second == 2)
        return identify_cordeau(shape->values[0]);
    if (first == 5 && (second == 3 || shape->lines == 1))
        return (DsIdentity){DS_TEXT_AKCA};
    return (DsIdentity){begins_like_prodhon(shape) ? DS_TEXT_PRODHON : DS_TEXT_UNKNOWN};
}
