#include "io/sheets/coordinate-systems.h"

#include "model/base.h"

#define WEB_MERCATOR_RADIUS 6378137.0

/* The codes are those of the EPSG register, but for two older names of Web Mercator. */
static const struct {
    int first, last;
    DsCoordinates coordinates;
} systems[] = {
    {4326, 4326, DS_COORDINATES_DEGREES}, /* WGS 84 */
    {4171, 4171, DS_COORDINATES_DEGREES}, /* RGF93 */
    {4258, 4258, DS_COORDINATES_DEGREES}, /* ETRS89 */
    {4269, 4269, DS_COORDINATES_DEGREES}, /* NAD83 */
    {4283, 4283, DS_COORDINATES_DEGREES}, /* GDA94 */
    {4674, 4674, DS_COORDINATES_DEGREES}, /* SIRGAS 2000 */
    {3857, 3857, DS_COORDINATES_WEB_MERCATOR},     {102100, 102100, DS_COORDINATES_WEB_MERCATOR},
    {900913, 900913, DS_COORDINATES_WEB_MERCATOR}, {32601, 32660, DS_COORDINATES_METRES}, /* UTM on WGS 84, north */
    {32701, 32760, DS_COORDINATES_METRES},                                                /* and south */
    {25828, 25838, DS_COORDINATES_METRES},                                                /* UTM on ETRS89 */
    {26901, 26923, DS_COORDINATES_METRES},                                                /* UTM on NAD83 */
    {31965, 31985, DS_COORDINATES_METRES},                                                /* UTM on SIRGAS 2000 */
    {28348, 28358, DS_COORDINATES_METRES},                                                /* Australia, GDA94 */
    {7846, 7859, DS_COORDINATES_METRES},                                                  /* Australia, GDA2020 */
    {31466, 31469, DS_COORDINATES_METRES},                                                /* Germany, Gauss-Krüger */
    {27700, 27700, DS_COORDINATES_METRES},                                                /* Great Britain */
    {2157, 2157, DS_COORDINATES_METRES},                                                  /* Ireland */
    {2154, 2154, DS_COORDINATES_METRES},                                                  /* France */
    {28992, 28992, DS_COORDINATES_METRES},                                                /* the Netherlands */
    {31370, 31370, DS_COORDINATES_METRES},                                                /* Belgium */
    {2056, 2056, DS_COORDINATES_METRES},                                                  /* Switzerland */
    {3763, 3763, DS_COORDINATES_METRES},                                                  /* Portugal */
    {3006, 3006, DS_COORDINATES_METRES},                                                  /* Sweden */
    {3067, 3067, DS_COORDINATES_METRES},                                                  /* Finland */
    {2180, 2180, DS_COORDINATES_METRES},                                                  /* Poland */
    {2193, 2193, DS_COORDINATES_METRES},                                                  /* New Zealand */
};

/* The digits that end the name. */
static const char *code_of(const char *name) {
    const char *code = name + strlen(name);
    while (code > name && g_ascii_isdigit(code[-1]))
        code--;
    return code;
}

DsCoordinates ds_coordinates_of(const char *name) {
    if (g_str_has_suffix(name, "CRS84"))
        return DS_COORDINATES_DEGREES;
    gint64 code = g_ascii_strtoll(code_of(name), NULL, 10);
    for (size_t i = 0; i < G_N_ELEMENTS(systems); i++)
        if (code >= systems[i].first && code <= systems[i].last)
            return systems[i].coordinates;
    return DS_COORDINATES_UNKNOWN;
}

bool ds_is_in_grads(const char *name) {
    return ds_text_key_in(code_of(name), "4807 4810 4811 4816 4821 4901 4902");
}

void ds_from_web_mercator(double *x, double *y) {
    *x = *x / WEB_MERCATOR_RADIUS * 180 / G_PI;
    *y = atan(sinh(*y / WEB_MERCATOR_RADIUS)) * 180 / G_PI;
}
