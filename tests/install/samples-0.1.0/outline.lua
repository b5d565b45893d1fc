-- luajit outline.lua FONT TEXT: prints the PDF operators that fill the shaped text at 48 points,
-- as LuaTeX's pdf_literal nodes and SILE's outputters take them.

local ffi = require("ffi")
ffi.cdef [[
typedef struct { int status; char message[508]; } gsp_error;
typedef struct { double x, y; } gsp_point;
typedef struct { uint32_t id, cluster; gsp_point advance, offset; } gsp_shaped_glyph;
typedef struct {
    size_t size; double units_per_em, ascender, descender, line_gap; uint32_t glyph_count, missing_glyph;
} gsp_font_metrics;
typedef struct {
    void (*move_to)(void *, double, double);
    void (*line_to)(void *, double, double);
    void (*quadratic_to)(void *, double, double, double, double);
    void (*cubic_to)(void *, double, double, double, double, double, double);
    void (*close_path)(void *);
} gsp_pen;
int gsp_font_open(const char *name, const void *options, void **font, gsp_error *);
int gsp_font_get_metrics(const void *font, gsp_font_metrics *, gsp_error *);
int gsp_shape(const void *font, const char *text, ptrdiff_t length, const void *options, void **run, gsp_error *);
int gsp_run_get_glyphs(const void *run, const gsp_shaped_glyph **glyphs, size_t *count, gsp_error *);
int gsp_glyph_outline(const void *font, uint32_t glyph, double tolerance, const gsp_pen *, void *user, gsp_error *);
void gsp_run_destroy(void *run);
void gsp_font_destroy(void *font);
]]
local gsp = ffi.load("libglyphspline.so.0")
jit.off() -- Compiled code may not call a C function that calls back into Lua.

local failure = ffi.new("gsp_error")
local function check(status)
    if status ~= 0 then error(ffi.string(failure.message), 0) end
end

local function operator(name)
    return function(_, ...) print(("%.2f "):rep(select("#", ...)):format(...) .. name) end
end
-- PDF has no quadratics. Without that callback they arrive as cubics.
local pen = ffi.new("gsp_pen", {
    move_to = operator("m"), line_to = operator("l"), cubic_to = operator("c"), close_path = operator("h"),
})

local font, run = ffi.new("void *[1]"), ffi.new("void *[1]")
local metrics = ffi.new("gsp_font_metrics", { size = ffi.sizeof("gsp_font_metrics") })
local glyphs, count = ffi.new("const gsp_shaped_glyph *[1]"), ffi.new("size_t[1]")
check(gsp.gsp_font_open(arg[1], nil, font, failure))
check(gsp.gsp_font_get_metrics(font[0], metrics, failure))
check(gsp.gsp_shape(font[0], arg[2], -1, nil, run, failure))
check(gsp.gsp_run_get_glyphs(run[0], glyphs, count, failure))

local scale, x = 48 / metrics.units_per_em, 0
for i = 0, tonumber(count[0]) - 1 do
    local glyph = glyphs[0][i]
    print(("q %f 0 0 %f %f %f cm"):format(scale, scale, scale * (x + glyph.offset.x), scale * glyph.offset.y))
    check(gsp.gsp_glyph_outline(font[0], glyph.id, 0, pen, nil, failure))
    print("f Q")
    x = x + glyph.advance.x
end
gsp.gsp_run_destroy(run[0])
gsp.gsp_font_destroy(font[0])
