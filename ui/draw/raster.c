/* Draws lines and dots straight into an image's pixels, for maps that Cairo would draw too slowly. */
#include "draw/pen.h"

DsRaster ds_raster_begin(cairo_surface_t *surface) {
    double density = 1;
    cairo_surface_get_device_scale(surface, &density, NULL);
    cairo_surface_flush(surface);
    return (DsRaster){surface,
                      (uint32_t *)(void *)cairo_image_surface_get_data(surface),
                      cairo_image_surface_get_width(surface),
                      cairo_image_surface_get_height(surface),
                      cairo_image_surface_get_stride(surface) / 4,
                      density};
}

void ds_raster_end(const DsRaster *raster) {
    cairo_surface_mark_dirty(raster->surface);
}

bool ds_clip_segment(DsPoint *from, DsPoint *to, double width, double height, double margin) {
    double dx = to->x - from->x, dy = to->y - from->y, enter = 0, leave = 1;
    const double sides[][2] = {{-dx, from->x + margin},
                               {dx, width + margin - from->x},
                               {-dy, from->y + margin},
                               {dy, height + margin - from->y}};
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        double toward = sides[i][0], room = sides[i][1];
        if (toward == 0 && room < 0)
            return false;
        if (toward < 0)
            enter = MAX(enter, room / toward);
        if (toward > 0)
            leave = MIN(leave, room / toward);
    }
    *to = (DsPoint){from->x + leave * dx, from->y + leave * dy};
    *from = (DsPoint){from->x + enter * dx, from->y + enter * dy};
    return enter <= leave;
}

static uint32_t pack(DsColour colour) {
    return (uint32_t)(colour.red * 255) << 16 | (uint32_t)(colour.green * 255) << 8 | (uint32_t)(colour.blue * 255);
}

/* `cover` is from 0 to 256. */
static inline void blend(uint32_t *pixel, uint32_t colour, uint32_t cover) {
    uint32_t outer = (colour & 0xff00ff) * cover + (*pixel & 0xff00ff) * (256 - cover),
             middle = (colour & 0xff00) * cover + (*pixel & 0xff00) * (256 - cover);
    *pixel = 0xff000000 | (outer >> 8 & 0xff00ff) | (middle >> 8 & 0xff00);
}

/* Walks the longer axis, and covers a span of the other at each step. Spans are in 65536ths of a pixel. */
void ds_raster_line(const DsRaster *raster, DsPoint from, DsPoint to, double width, DsColour colour) {
    DsPoint a = {from.x * raster->density, from.y * raster->density},
            b = {to.x * raster->density, to.y * raster->density};
    if (!ds_clip_segment(&a, &b, raster->width, raster->height, 0))
        return;
    bool steep = fabs(b.y - a.y) > fabs(b.x - a.x);
    if (steep) {
        a = (DsPoint){a.y, a.x};
        b = (DsPoint){b.y, b.x};
    }
    if (fabs(b.x - a.x) < 0.5)
        return;
    double slope = (b.y - a.y) / (b.x - a.x), thickness = width * raster->density * sqrt(1 + slope * slope);
    int first = MAX(0, (int)(MIN(a.x, b.x) + 0.5)),
        end = MIN(steep ? raster->height : raster->width, (int)(MAX(a.x, b.x) + 0.5));
    ptrdiff_t along = steep ? raster->stride : 1, across = steep ? 1 : raster->stride;
    int limit = (steep ? raster->width : raster->height) << 16, span = (int)(thickness * 65536),
        rise = (int)(slope * 65536);
    int low = (int)((a.y + (first + 0.5 - a.x) * slope - thickness / 2) * 65536);
    uint32_t packed = pack(colour);
    for (int i = first; i < end; i++, low += rise) {
        if (low < 0 || low + span + 65536 >= limit)
            continue;
        uint32_t *pixel = raster->pixels + i * along + (low >> 16) * across;
        int covered = MIN(span, 65536 - (low & 0xffff)), left = span - covered;
        blend(pixel, packed, (uint32_t)covered >> 8);
        for (pixel += across; left > 65536; left -= 65536, pixel += across)
            blend(pixel, packed, 256);
        blend(pixel, packed, (uint32_t)left >> 8);
    }
}

void ds_raster_dot(const DsRaster *raster, DsPoint at, double radius, DsColour colour) {
    double cx = at.x * raster->density, cy = at.y * raster->density, r = radius * raster->density;
    if (cx < -r || cy < -r || cx > raster->width + r || cy > raster->height + r)
        return;
    uint32_t packed = pack(colour);
    for (int y = MAX(0, (int)(cy - r - 0.5)); y < MIN(raster->height, (int)(cy + r + 1.5)); y++)
        for (int x = MAX(0, (int)(cx - r - 0.5)); x < MIN(raster->width, (int)(cx + r + 1.5)); x++) {
            double cover = r + 0.5 - sqrt((x + 0.5 - cx) * (x + 0.5 - cx) + (y + 0.5 - cy) * (y + 0.5 - cy));
            blend(raster->pixels + (ptrdiff_t)y * raster->stride + x, packed, (uint32_t)(256 * CLAMP(cover, 0, 1)));
        }
}
