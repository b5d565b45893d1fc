/* The C interface: C99, in libglyphspline.so, which does not link Cairo.
 *
 * Lengths are in font units, y up. Text and paths are UTF-8.
 *
 * A call that can fail returns a status and, unless `error` is null, describes the failure there. It then sets any
 * handle that it was to make to null. Null options mean the defaults; any other null pointer is refused unless its
 * comment allows it.
 *
 * A struct that starts with `size` may grow in later releases. Set `size` to its sizeof and the rest to zero, which is
 * every field's default:  gsp_fit_options options = {.size = sizeof options, .degree = 5};
 * The other structs never change.
 *
 * No handle changes once it is made, but for a path while it is built, so any number of threads may use one at once. */

#ifndef GLYPHSPLINE_H
#define GLYPHSPLINE_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define GSP_API __attribute__((visibility("default")))
#else
#define GSP_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

struct FT_FaceRec_;
struct hb_font_t;

typedef struct gsp_color_glyph gsp_color_glyph;
typedef struct gsp_font gsp_font;
typedef struct gsp_layout gsp_layout;
typedef struct gsp_path gsp_path;
typedef struct gsp_report gsp_report;
typedef struct gsp_run gsp_run;
typedef struct gsp_spline gsp_spline;

/* The release, such as "0.1.0". */
GSP_API const char* gsp_version(void);

/* ---- Failure ---- */

typedef enum gsp_status {
    GSP_OK = 0,
    GSP_INVALID_ARGUMENT = 1, /* A value that the call cannot take. */
    GSP_BAD_INPUT = 2,        /* A file or text that is not what it claims to be. */
    GSP_NOT_FOUND = 3,        /* A file, font, glyph or axis that does not exist. */
    GSP_UNSUPPORTED = 4,      /* Sound input that cannot be given the form asked for. */
    GSP_TOO_LARGE = 5,        /* Input or output past a stated limit. */
    GSP_IO_ERROR = 6,         /* A read or a write that failed. */
    GSP_OUT_OF_MEMORY = 7,
    GSP_INTERNAL_ERROR = 8,
    GSP_STATUS_MAX = 0x7FFFFFFF /* Never returned: it keeps room for the statuses of later releases. */
} gsp_status;

/* It is written only on failure, and needs no release. */
typedef struct gsp_error {
    gsp_status status;
    char message[508]; /* One line that names the cause. */
} gsp_error;

/* A few words, such as "not found". Never null. */
GSP_API const char* gsp_status_name(gsp_status status);

/* ---- Reports: what a reader or a writer dropped, ignored or made stale ---- */

enum {
    GSP_MESSAGE_NOTE = 0,    /* How the input was understood. Nothing is lost. */
    GSP_MESSAGE_WARNING = 1, /* What is ignored, stale, or not as it was asked for. */
    GSP_MESSAGE_DROPPED = 2  /* What the input has and the output lacks, as "WHAT: why". */
};

typedef struct gsp_message {
    const char* text; /* One line. */
    int kind;         /* One of GSP_MESSAGE_. */
    int reserved;
} gsp_message;

typedef struct gsp_report_data {
    size_t size;
    const gsp_message* messages;
    size_t message_count;
    double curve_error_bound; /* A proved bound on how far the format moved the curves; 0 if it holds them all. */
    int meets_tolerance;
    int reserved;
} gsp_report_data;

/* The messages live as long as the report. */
GSP_API gsp_status gsp_report_get_data(const gsp_report* report, gsp_report_data* data, gsp_error* error);

GSP_API void gsp_report_destroy(gsp_report* report);

/* ---- Geometry ---- */

typedef struct gsp_point {
    double x, y;
} gsp_point;

/* All zero for what has no outline. */
typedef struct gsp_box {
    gsp_point min, max;
} gsp_box;

/* The map (x, y) to (a x + c y + e, b x + d y + f), laid out as cairo_matrix_t is. */
typedef struct gsp_matrix {
    double a, b, c, d, e, f;
} gsp_matrix;

/* Takes an outline. One of the two curves may be null, and then only the other is used. A closed contour returns to its
 * start before `close_path`. The callbacks may call this library. */
typedef struct gsp_pen {
    void (*move_to)(void* user, double x, double y);
    void (*line_to)(void* user, double x, double y);
    void (*quadratic_to)(void* user, double x1, double y1, double x, double y);
    void (*cubic_to)(void* user, double x1, double y1, double x2, double y2, double x, double y);
    void (*close_path)(void* user);
} gsp_pen;

enum { GSP_DEGREE_AUTO = -1 };

typedef struct gsp_fit_options {
    size_t size;
    double tolerance;    /* The most that the outline may move; by default a thousandth of the em. */
    double corner_angle; /* In degrees, by default 10. A joint that turns by more stays where it is. */
    size_t point_budget; /* Waives the tolerance: the closest fit with at most this many control points. */
    int degree;          /* 1 to 7 or GSP_DEGREE_AUTO; by default 3. */
    int keep_extrema;    /* Also holds the horizontal and vertical extremes. */
    int fast;            /* Many times as fast, for more control points and a looser bound. */
    int reserved;
    int fewest; /* The fewest control points: waives editable polygons, symmetry and heights. */
    int reserved_2;
} gsp_fit_options;

/* ---- Fonts ---- */

typedef struct gsp_font_options {
    size_t size;
    const gsp_fit_options* fit; /* How a font's glyphs are fitted. A document's are used as they are. */
    const char* variations;     /* "wght=700,slnt=-5" */
    int face;                   /* In a collection. */
    int exact;                  /* Leaves a font's glyphs as they are, in place of fitting them. */
    size_t cache_budget;        /* The bytes of glyphs that the font keeps; by default 32 MB. */
} gsp_font_options;

/* `name` is a font file, a document or another file of outlines, or the name of an installed font. A document is shaped
 * by its source font where that can be found. Each glyph is fitted when it is first used, and cached. A font file
 * is mapped into memory: while in use it may be replaced or removed, but not rewritten in place. */
GSP_API gsp_status gsp_font_open(const char* name, const gsp_font_options* options, gsp_font** font, gsp_error* error);

/* The same for the bytes of a file, which are copied. */
GSP_API gsp_status gsp_font_open_memory(const void* bytes, size_t length, const gsp_font_options* options,
                                        gsp_font** font, gsp_error* error);

/* The font behind an FT_Face, with its glyph ids and at its variations, so the options must name no instance. Its data
 * are copied: the face may be closed afterwards, but no other thread may use it during the call. */
GSP_API gsp_status gsp_font_open_ft_face(struct FT_FaceRec_* face, const gsp_font_options* options, gsp_font** font,
                                         gsp_error* error);

/* The same font with these `variations`, and its own on other axes. It shares the file, has a cache of its own, and is
 * cheap enough to make for each frame of an animation. Either font may be destroyed first. */
GSP_API gsp_status gsp_font_with_variations(const gsp_font* font, const char* variations, gsp_font** result,
                                            gsp_error* error);

/* Like every destroy, it does nothing with null. */
GSP_API void gsp_font_destroy(gsp_font* font);

/* What was ignored or not followed in opening the font, and which glyphs have colour that their outlines lack. */
GSP_API gsp_status gsp_font_get_report(const gsp_font* font, gsp_report** report, gsp_error* error);

typedef struct gsp_font_metrics {
    size_t size;
    double units_per_em;
    double ascender;
    double descender; /* Negative below the baseline. */
    double line_gap;
    uint32_t glyph_count;
    uint32_t missing_glyph; /* It stands for characters that have none. */
} gsp_font_metrics;

GSP_API gsp_status gsp_font_get_metrics(const gsp_font* font, gsp_font_metrics* metrics, gsp_error* error);

/* Both give GSP_NOT_FOUND if the font has no such glyph. */
GSP_API gsp_status gsp_font_find_character(const gsp_font* font, uint32_t character, uint32_t* glyph, gsp_error* error);
GSP_API gsp_status gsp_font_find_name(const gsp_font* font, const char* name, uint32_t* glyph, gsp_error* error);

/* Writes `count` glyphs, or all if `glyphs` is null and `count` 0, in the format that the extension names: json,
 * svg, dxf, ufo, ttf, otf or woff2. The second call also tells what the format could not hold. */
GSP_API gsp_status gsp_font_save(const gsp_font* font, const uint32_t* glyphs, size_t count, const char* path,
                                 gsp_error* error);
GSP_API gsp_status gsp_font_save_with_report(const gsp_font* font, const uint32_t* glyphs, size_t count,
                                             const char* path, gsp_report** report, gsp_error* error);

/* A HarfBuzz font with this font's outlines, extents and advances, at a scale of one em until you set another. It stays
 * valid when `font` is destroyed, and its variations are those of `font`. Release it with hb_font_destroy. */
GSP_API gsp_status gsp_hb_font_create(const gsp_font* font, struct hb_font_t** hb_font, gsp_error* error);

/* ---- Glyphs, by id ---- */

typedef struct gsp_glyph_metrics {
    size_t size;
    double advance;
    gsp_box bounds;
    double error_bound; /* A proved bound on the distance from the outline that was fitted; 0 if none was. */
    size_t contour_count;
    size_t control_point_count;
} gsp_glyph_metrics;

GSP_API gsp_status gsp_glyph_get_metrics(const gsp_font* font, uint32_t glyph, gsp_glyph_metrics* metrics,
                                         gsp_error* error);

/* The contours to fill by the non-zero rule, within `tolerance` of their splines; 0 is 1/20000 em. They are exact where
 * the pen has the splines' degree. `user` goes to the callbacks, and may be null. */
GSP_API gsp_status gsp_glyph_outline(const gsp_font* font, uint32_t glyph, double tolerance, const gsp_pen* pen,
                                     void* user, gsp_error* error);

/* The same for the contours to stroke, which only documents have. */
GSP_API gsp_status gsp_glyph_center_lines(const gsp_font* font, uint32_t glyph, double tolerance, const gsp_pen* pen,
                                          void* user, gsp_error* error);

/* The pixel (x, y) is the square from (x, y) to (x + 1, y + 1). */
typedef struct gsp_pixel_box {
    int left, top, width, height;
} gsp_pixel_box;

/* The pixels that the mapped glyph touches. For 32 pixels to the em and y down, the map is {s, 0, 0, -s, 0, 0} with
 * s = 32 / units_per_em. */
GSP_API gsp_status gsp_glyph_get_pixel_box(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                           gsp_pixel_box* box, gsp_error* error);

/* Sets a byte for every pixel of `box` to its coverage, from 0 to 255. The box's first pixel is `pixels[0]`, and rows
 * are `stride` bytes apart, which may be negative. Ink outside is clipped. For an empty box `pixels` may be null. */
GSP_API gsp_status gsp_glyph_draw_mask(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                       const gsp_pixel_box* box, uint8_t* pixels, ptrdiff_t stride, gsp_error* error);

typedef struct gsp_mask_options {
    size_t size;
    double gamma;          /* Coverage c becomes c to the power 1 / gamma. From 0.1 to 10; by default 1. */
    double stem_darkening; /* The pixels that every stem gains, up to 16. */
    int lcd;               /* Three bytes a pixel, from its left third, through FreeType's default LCD filter. */
    int reserved;
} gsp_mask_options;

/* The two calls above, with options. Give both the same: darkening and the filter widen the box. */
GSP_API gsp_status gsp_glyph_get_pixel_box_with_options(const gsp_font* font, uint32_t glyph,
                                                        const gsp_matrix* to_pixels, const gsp_mask_options* options,
                                                        gsp_pixel_box* box, gsp_error* error);
GSP_API gsp_status gsp_glyph_draw_mask_with_options(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                                    const gsp_mask_options* options, const gsp_pixel_box* box,
                                                    uint8_t* pixels, ptrdiff_t stride, gsp_error* error);

typedef struct gsp_contour_info {
    size_t size;
    size_t spline_count;
    int closed;
    int filled;
} gsp_contour_info;

GSP_API gsp_status gsp_glyph_get_contour(const gsp_font* font, uint32_t glyph, size_t contour, gsp_contour_info* info,
                                         gsp_error* error);

/* A copy of one of the splines that lie end to end in a contour. */
GSP_API gsp_status gsp_glyph_get_spline(const gsp_font* font, uint32_t glyph, size_t contour, size_t index,
                                        gsp_spline** spline, gsp_error* error);

/* ---- Distance fields ---- */

/* A signed field has a byte for each pixel. A multi-channel one has three, whose median keeps corners sharp. */
enum { GSP_FIELD_SDF = 0, GSP_FIELD_MSDF = 1 };

typedef struct gsp_field_options {
    size_t size;
    double range; /* In pixels, from 1 to 1024; by default 8. A byte is 255 (0.5 + distance into the ink / range). */
    int kind;     /* One of GSP_FIELD_. */
    int reserved;
} gsp_field_options;

/* The pixels of the mapped glyph and of half the range around it, at most 4096 on a side. */
GSP_API gsp_status gsp_glyph_get_field_box(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                           const gsp_field_options* options, gsp_pixel_box* box, gsp_error* error);

/* As gsp_glyph_draw_mask, with the distance from each pixel's centre to the edge of the ink. */
GSP_API gsp_status gsp_glyph_draw_field(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                        const gsp_field_options* options, const gsp_pixel_box* box, uint8_t* pixels,
                                        ptrdiff_t stride, gsp_error* error);

/* ---- Shaping ---- */

enum { GSP_DIRECTION_AUTO = 0, GSP_DIRECTION_LTR = 1, GSP_DIRECTION_RTL = 2, GSP_DIRECTION_TTB = 3 };

typedef struct gsp_shape_options {
    size_t size;
    const char* language; /* A BCP 47 tag, such as "tr". */
    const char* features; /* As hb-shape takes them: "smcp,-liga,salt=2". */
    int direction;        /* One of GSP_DIRECTION_. */
    int reserved;
} gsp_shape_options;

typedef struct gsp_shaped_glyph {
    uint32_t id;
    uint32_t cluster; /* The first byte of the characters that it helps to show. */
    gsp_point advance;
    gsp_point offset; /* Of its origin from the pen. */
} gsp_shaped_glyph;

/* Shapes one line in one font. Text of several scripts or directions is shaped run by run, and the options' direction
 * is then the paragraph's. A `length` of -1 means that the text ends with a zero byte. */
GSP_API gsp_status gsp_shape(const gsp_font* font, const char* text, ptrdiff_t length, const gsp_shape_options* options,
                             gsp_run** run, gsp_error* error);

/* From left to right or top to bottom. The array lives as long as the run. */
GSP_API gsp_status gsp_run_get_glyphs(const gsp_run* run, const gsp_shaped_glyph** glyphs, size_t* count,
                                      gsp_error* error);

GSP_API void gsp_run_destroy(gsp_run* run);

/* ---- Paragraphs ---- */

/* START and END follow each paragraph's direction. */
enum {
    GSP_ALIGN_START = 0,
    GSP_ALIGN_END = 1,
    GSP_ALIGN_LEFT = 2,
    GSP_ALIGN_CENTER = 3,
    GSP_ALIGN_RIGHT = 4,
    GSP_ALIGN_JUSTIFY = 5
};

typedef struct gsp_layout_options {
    size_t size;
    const gsp_shape_options* shaping; /* Its direction is that of the paragraphs. */
    const gsp_font* const* fallbacks; /* Each cluster is set in the first font that has all of it. */
    size_t fallback_count;
    double width;        /* The longest line. By default lines end where paragraphs do. */
    double line_space;   /* Added to the distance between lines. */
    int alignment;       /* One of GSP_ALIGN_. */
    int system_fallback; /* After `fallbacks`, tries the installed fonts. Their glyphs are not fitted. */
} gsp_layout_options;

typedef struct gsp_placed_glyph {
    uint32_t id; /* In the font of its run. */
    uint32_t cluster;
    gsp_point origin;
    gsp_point advance;
} gsp_placed_glyph;

/* Bytes of one script, direction and font. */
typedef struct gsp_layout_run {
    size_t begin, end;
    const gsp_font* font; /* One that you passed, or an installed one that lives as long as the layout. */
    gsp_matrix transform; /* For an outline, before it is moved to its origin: to the first font's em, and sideways. */
    const gsp_placed_glyph* glyphs;
    size_t glyph_count;
    int right_to_left;
    int reserved;
} gsp_layout_run;

typedef struct gsp_layout_line {
    size_t begin, end;
    gsp_point origin; /* Its left or upper end. */
    double length;
    gsp_box extent;             /* The room that it takes, at the full width. */
    const gsp_layout_run* runs; /* These and their glyphs are from left to right, or top to bottom. */
    size_t run_count;
} gsp_layout_line;

typedef struct gsp_layout_data {
    size_t size;
    const gsp_layout_line* lines;
    size_t line_count;
    gsp_box extent;
    const uint32_t* missing; /* The characters that no font has, each once. */
    size_t missing_count;
} gsp_layout_data;

/* Sets paragraphs by Unicode's rules for mixed directions and for breaking lines. Lengths are in the units of `font`,
 * and the first baseline is y = 0. `length` is as in gsp_shape. */
GSP_API gsp_status gsp_lay_out(const gsp_font* font, const char* text, ptrdiff_t length,
                               const gsp_layout_options* options, gsp_layout** layout, gsp_error* error);

/* The arrays live as long as the layout. */
GSP_API gsp_status gsp_layout_get_data(const gsp_layout* layout, gsp_layout_data* data, gsp_error* error);

/* Which fallbacks were used, and which glyphs have colour that their outlines lack. */
GSP_API gsp_status gsp_layout_get_report(const gsp_layout* layout, gsp_report** report, gsp_error* error);

GSP_API void gsp_layout_destroy(gsp_layout* layout);

/* ---- Colour: what to paint in place of a glyph's own outline ---- */

typedef struct gsp_color_layer {
    uint32_t glyph;    /* Whose outline is filled. */
    uint32_t rgba;     /* 0xRRGGBBAA, not premultiplied. */
    int is_foreground; /* Use the colour of the text instead. */
    int reserved;
} gsp_color_layer;

/* A plain glyph has neither layers nor a PNG. */
typedef struct gsp_color_glyph_data {
    size_t size;
    const gsp_color_layer* layers; /* Of COLRv0, the lowest first. */
    size_t layer_count;
    const uint8_t* png; /* Of CBDT or sbix. */
    size_t png_length;
    gsp_box png_box;
} gsp_color_glyph_data;

GSP_API gsp_status gsp_glyph_get_color(const gsp_font* font, uint32_t glyph, gsp_color_glyph** color, gsp_error* error);

/* The arrays live as long as `color`. */
GSP_API gsp_status gsp_color_glyph_get_data(const gsp_color_glyph* color, gsp_color_glyph_data* data, gsp_error* error);

GSP_API void gsp_color_glyph_destroy(gsp_color_glyph* color);

/* ---- Splines ---- */

/* An open spline has point_count + degree + 1 knots, and a periodic one point_count + 1. */
typedef struct gsp_spline_data {
    size_t size;
    int degree; /* 1 to 7; by default 3. */
    int periodic;
    const gsp_point* points;
    size_t point_count;
    const double* knots; /* By default spans of length 1 from 0, clamped if the spline is open. */
    size_t knot_count;
    const double* weights; /* Null, or a positive one for each point. */
} gsp_spline_data;

/* The arrays are copied. */
GSP_API gsp_status gsp_spline_create(const gsp_spline_data* data, gsp_spline** spline, gsp_error* error);

/* The curve through every point, with parameters by chord length. As elsewhere, a degree of 0 is 3. */
GSP_API gsp_status gsp_spline_interpolate(const gsp_point* points, size_t count, int degree, int periodic,
                                          gsp_spline** spline, gsp_error* error);

/* A curve with few control points near the polyline of `samples`, with multiple knots at its corners. The longer side
 * of their box stands for the em. Here and below, `error_bound` may be null. */
GSP_API gsp_status gsp_spline_fit(const gsp_point* samples, size_t count, int closed, const gsp_fit_options* options,
                                  gsp_spline** spline, double* error_bound, gsp_error* error);

GSP_API void gsp_spline_destroy(gsp_spline* spline);

/* The arrays live as long as the spline. */
GSP_API gsp_status gsp_spline_get_data(const gsp_spline* spline, gsp_spline_data* data, gsp_error* error);

GSP_API gsp_status gsp_spline_get_domain(const gsp_spline* spline, double* start, double* end, gsp_error* error);

/* Sets `count` values to the points (derivative 0) or the derivatives at as many parameters. */
GSP_API gsp_status gsp_spline_evaluate(const gsp_spline* spline, const double* parameters, size_t count, int derivative,
                                       gsp_point* values, gsp_error* error);

/* As gsp_glyph_outline, but `tolerance` must be positive. */
GSP_API gsp_status gsp_spline_outline(const gsp_spline* spline, double tolerance, const gsp_pen* pen, void* user,
                                      gsp_error* error);

/* These three make the same curve with more control points. `subdivide` halves every span `times` times. */
GSP_API gsp_status gsp_spline_insert_knots(const gsp_spline* spline, const double* knots, size_t count,
                                           gsp_spline** result, gsp_error* error);
GSP_API gsp_status gsp_spline_subdivide(const gsp_spline* spline, int times, gsp_spline** result, gsp_error* error);
GSP_API gsp_status gsp_spline_raise_degree(const gsp_spline* spline, int by, gsp_spline** result, gsp_error* error);

/* These two move the curve by `error_bound` at most, which is within `tolerance`. */
GSP_API gsp_status gsp_spline_remove_knots(const gsp_spline* spline, double tolerance, gsp_spline** result,
                                           double* error_bound, gsp_error* error);
GSP_API gsp_status gsp_spline_reduce_degree(const gsp_spline* spline, int by, double tolerance, gsp_spline** result,
                                            double* error_bound, gsp_error* error);

GSP_API gsp_status gsp_spline_transform(const gsp_spline* spline, const gsp_matrix* map, gsp_spline** result,
                                        gsp_error* error);

/* Writes a drawing of this one curve, in the format that the extension names: those above, bspline or nurbs. */
GSP_API gsp_status gsp_spline_save(const gsp_spline* spline, const char* path, gsp_error* error);
GSP_API gsp_status gsp_spline_save_with_report(const gsp_spline* spline, const char* path, gsp_report** report,
                                               gsp_error* error);

/* ---- Any path, in units of your own ---- */

/* An empty path. While a call adds to it, no other thread may use it. */
GSP_API gsp_status gsp_path_create(gsp_path** path, gsp_error* error);

/* A new path with what gsp_glyph_outline gives, to stroke or to add to. */
GSP_API gsp_status gsp_glyph_get_path(const gsp_font* font, uint32_t glyph, double tolerance, gsp_path** path,
                                      gsp_error* error);

GSP_API void gsp_path_destroy(gsp_path* path);

/* SVG's commands M, L, Q, C, A and Z. A number that is not finite is refused, and the path stays as it was. An arc's
 * rotation is in degrees, and `sweep` is whether its angle increases. */
GSP_API gsp_status gsp_path_move_to(gsp_path* path, double x, double y, gsp_error* error);
GSP_API gsp_status gsp_path_line_to(gsp_path* path, double x, double y, gsp_error* error);
GSP_API gsp_status gsp_path_quadratic_to(gsp_path* path, double x1, double y1, double x, double y, gsp_error* error);
GSP_API gsp_status gsp_path_cubic_to(gsp_path* path, double x1, double y1, double x2, double y2, double x, double y,
                                     gsp_error* error);
GSP_API gsp_status gsp_path_arc_to(gsp_path* path, double radius_x, double radius_y, double rotation, int large,
                                   int sweep, double x, double y, gsp_error* error);
GSP_API gsp_status gsp_path_close(gsp_path* path, gsp_error* error);

/* Goes on along the spline, by way of a line if it starts elsewhere. With no subpath open, it starts one. A periodic
 * spline is a closed subpath of its own. */
GSP_API gsp_status gsp_path_add_spline(gsp_path* path, const gsp_spline* spline, gsp_error* error);

/* Hands the path to a pen, which must have `cubic_to`. Arcs and splines have become cubics. */
GSP_API gsp_status gsp_path_outline(const gsp_path* path, const gsp_pen* pen, void* user, gsp_error* error);

enum { GSP_FILL_NON_ZERO = 0, GSP_FILL_EVEN_ODD = 1 };

/* As for a glyph, with one of GSP_FILL_. A line closes each subpath that is open. The path's overlaps are resolved by
 * the first of these calls, and kept until it changes. */
GSP_API gsp_status gsp_path_get_pixel_box(const gsp_path* path, int fill_rule, const gsp_matrix* to_pixels,
                                          const gsp_mask_options* options, gsp_pixel_box* box, gsp_error* error);
GSP_API gsp_status gsp_path_draw_mask(const gsp_path* path, int fill_rule, const gsp_matrix* to_pixels,
                                      const gsp_mask_options* options, const gsp_pixel_box* box, uint8_t* pixels,
                                      ptrdiff_t stride, gsp_error* error);

enum { GSP_CAP_BUTT = 0, GSP_CAP_ROUND = 1, GSP_CAP_SQUARE = 2 };
enum { GSP_JOIN_MITER = 0, GSP_JOIN_ROUND = 1, GSP_JOIN_BEVEL = 2 };

/* With the meanings and defaults of SVG. */
typedef struct gsp_stroke_options {
    size_t size;
    double miter_limit;   /* 1 or more; by default 4. */
    const double* dashes; /* The lengths of dashes and gaps in turn. None is a solid line. */
    size_t dash_count;
    double dash_offset;
    int cap;  /* One of GSP_CAP_. */
    int join; /* One of GSP_JOIN_. */
} gsp_stroke_options;

/* The outline of the path's stroke, to fill by the non-zero rule. A good `tolerance` is the length of 1/256 pixel. */
GSP_API gsp_status gsp_path_stroke(const gsp_path* path, double width, const gsp_stroke_options* options,
                                   double tolerance, gsp_path** outline, gsp_error* error);

#ifdef __cplusplus
}
#endif

#endif
