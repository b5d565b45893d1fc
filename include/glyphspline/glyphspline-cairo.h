/* Drawing with Cairo: C99, in libglyphspline-cairo.so. The conventions are those of glyphspline.h. */

#ifndef GLYPHSPLINE_CAIRO_H
#define GLYPHSPLINE_CAIRO_H

#include "glyphspline.h"

#ifdef __cplusplus
extern "C" {
#endif

struct _cairo;           /* cairo_t */
struct _cairo_font_face; /* cairo_font_face_t */

/* A font face whose glyph indices are the font's ids. cairo_show_text shapes its text, and a PDF keeps it searchable.
 * Centre lines are stroked. The face stays valid when `font` is destroyed; release it with cairo_font_face_destroy.
 * It returns the face, or null on failure, so that it can stand in a call of cairo_set_font_face. */
GSP_API struct _cairo_font_face* gsp_cairo_font_face_create(const gsp_font* font, gsp_error* error);

/* Adds the glyph's contours to the current path, centre lines too. Its origin is at (x, y) in user space and its em is
 * `size` long, upright where y runs down. Curves keep to a tenth of the context's tolerance. */
GSP_API gsp_status gsp_cairo_glyph_path(struct _cairo* context, const gsp_font* font, uint32_t glyph, double x,
                                        double y, double size, gsp_error* error);

#ifdef __cplusplus
}
#endif

#endif
