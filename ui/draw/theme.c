#include "draw/theme.h"

#include <glib.h>

static DsColour hex(unsigned value) {
    return (DsColour){(value >> 16) / 255.0, (value >> 8 & 0xff) / 255.0, (value & 0xff) / 255.0};
}

DsTheme ds_theme(bool dark, double scale) {
    if (dark)
        return (DsTheme){hex(0x1c1f26), hex(0xeceff4), hex(0x9aa3b2), hex(0x363b47), hex(0x6cb4ff),
                         hex(0xff6b6b), hex(0xffb454), true,          scale};
    return (DsTheme){hex(0xfdfcfa), hex(0x20242c), hex(0x666d79), hex(0xe0ded9), hex(0x1c64c4),
                     hex(0xd01c2c), hex(0xc06000), false,         scale};
}

DsColour ds_mix(DsColour from, DsColour to, double share) {
    return (DsColour){from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                      from.blue + share * (to.blue - from.blue)};
}

DsColour ds_hue(const DsTheme *theme, int index) {
    static const unsigned on_light[] = {0x0072b2, 0xd55e00, 0x009e73, 0xb85c96, 0xc98a00,
                                        0x4a3aa8, 0x3a9fd8, 0x882255, 0x80801f, 0x52606d};
    static const unsigned on_dark[] = {0x4aa8e8, 0xf5803c, 0x2fc79a, 0xe08fc0, 0xf0c040,
                                       0x9a8cf0, 0x8fd4f7, 0xe0608f, 0xbcbc55, 0xc3cbd6};
    return hex((theme->dark ? on_dark : on_light)[index % G_N_ELEMENTS(on_light)]);
}

DsColour ds_route_shade(const DsTheme *theme, int depot, int ordinal) {
    static const double shifts[] = {0, 0.32, -0.28, 0.16, -0.14};
    double shift = shifts[ordinal % G_N_ELEMENTS(shifts)];
    return ds_mix(ds_hue(theme, depot), shift > 0 ? theme->ink : theme->paper, shift > 0 ? shift : -shift);
}
