#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

struct FT_FaceRec_;

namespace glyphspline {

/// Which instance of a font file is meant.
struct FontOptions {
    std::optional<int> face;  ///< In a collection. By default the first, or the one that has the name asked for.
    std::vector<Variation> variations;

    /// Glyphs and documents keep every master of a variable font. It excludes `variations`.
    bool variable = false;
};

/// One axis of a variable font.
struct Axis {
    std::string tag;
    std::string name;
    double minimum = 0;
    double default_value = 0;
    double maximum = 0;
};

/// What a font says of itself.
struct FontInfo {
    std::string file;  ///< Empty for a font in memory.
    std::string family;
    std::string style;   ///< Of a variable font: that of the named instance chosen, or else of its default.
    std::string format;  ///< "TrueType", "CFF", "CFF2", "Type 1" and the like.
    int face = 0;
    int face_count = 1;
    std::uint32_t glyph_count = 0;
    double units_per_em = 0;
    VerticalMetrics metrics;
    std::vector<Axis> axes;
    std::vector<Variation> variations;  ///< Those asked for, each brought within its axis.
    bool opened_as_variable = false;    ///< False for a font without axes.
};

/// One instance of an outline font: TrueType, CFF, CFF2 or Type 1, alone, in a collection or in WOFF or WOFF2.
/// Copies share their data, and any number of threads may use them at once.
class Font {
public:
    /// All four throw Error for what is not a whole outline font, and for a face or an axis that it lacks.
    /// A file is mapped into memory: while the font lives it may be replaced or removed, but not rewritten in place.
    [[nodiscard]] static Font open(const std::string& path, const FontOptions& options = {});
    [[nodiscard]] static Font from_memory(std::string bytes, const FontOptions& options = {});

    /// The font behind the caller's `FT_Face`, at its variations. Its data are copied, so the face may go afterwards;
    /// no other thread may use it during the call. Its size and transform do not count.
    [[nodiscard]] static Font from_face(FT_FaceRec_* face);

    /// By family ("DejaVu Sans"), full or PostScript name, or Fontconfig pattern ("DejaVu Sans:bold").
    /// No other font is ever put in its place. Of a static and a variable font of one name, variations choose the
    /// latter.
    [[nodiscard]] static Font installed(const std::string& name, const FontOptions& options = {});

    /// The same font, opened as `variable`. Throws Error if it has `variations`.
    [[nodiscard]] Font as_variable() const;

    /// The instance with these values, and this one's on other axes. It shares the file, and so costs little.
    [[nodiscard]] Font with_variations(std::span<const Variation> variations) const;

    [[nodiscard]] const FontInfo& info() const;

    /// What was not followed in opening it, such as a value beyond its axis.
    [[nodiscard]] const Report& report() const;

    /// What the outlines of these glyphs leave out: colour.
    [[nodiscard]] Report color_report(std::span<const std::uint32_t> ids) const;

    /// How a document refers to this instance. Reads the whole file for its checksum.
    [[nodiscard]] Source source() const;

    [[nodiscard]] std::optional<std::uint32_t> find_character(char32_t character) const;
    [[nodiscard]] std::optional<std::uint32_t> find_name(std::string_view name) const;

    /// The exact, unhinted outline. A run of lines is one spline of degree 1, and a run of curves one quadratic or
    /// cubic spline. A glyph that the font does not name is called "gid" and its id. A TrueType composite has its
    /// components, and any glyph its anchors from GPOS.
    [[nodiscard]] Glyph glyph(std::uint32_t id) const;

    /// Several glyphs, read on `threads` threads; 0 is every core.
    [[nodiscard]] std::vector<Glyph> glyphs(std::span<const std::uint32_t> ids, int threads = 0) const;

    class Data;  ///< Private to the library.
    [[nodiscard]] const Data& data() const { return *data_; }

private:
    explicit Font(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

    std::shared_ptr<const Data> data_;
};

/// The font that a document came from, at its instance. Throws Error if the file is gone or has changed.
[[nodiscard]] Font open_source(const Source& source);

/// A document of the font's metrics, its source and the glyphs `ids`; and of its axes, if it keeps its masters.
[[nodiscard]] Document to_document(const Font& font, std::span<const std::uint32_t> ids, int threads = 0);

}  // namespace glyphspline
