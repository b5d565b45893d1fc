#include "font/data.hpp"

#include <fmt/format.h>
#include <freetype/ftfntfmt.h>
#include <freetype/tttables.h>
#include <freetype/tttags.h>
#include <hb-ot.h>
#include <sha256.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "error/refuse.hpp"
#include "font/attachments.hpp"
#include "font/direct_outlines.hpp"
#include "font/harfbuzz.hpp"
#include "font/variation_tables.hpp"

namespace glyphspline {
namespace {

bool is_woff(std::string_view bytes) {
    return bytes.starts_with("wOF");
}

/// FreeType passes over the tables that a file has lost, and gives a font that is silently incomplete.
void check_whole(std::string_view bytes, std::size_t face) {
    const auto require = [&](std::size_t size) {
        if (size <= bytes.size()) return;
        refuse_input("the font is cut off: it has {} bytes of at least {}", bytes.size(), size);
    };
    const auto read = [&](std::size_t at, std::size_t length) {
        require(at + length);
        std::size_t value = 0;
        for (const unsigned char byte : bytes.substr(at, length)) value = value << 8 | byte;
        return value;
    };
    if (is_woff(bytes)) return require(read(8, 4));
    const std::string_view tag = bytes.substr(0, 4);
    const bool is_collection = tag == "ttcf";
    if (!is_collection && tag != "OTTO" && tag != "true" && tag != std::string_view("\0\1\0\0", 4)) return;
    if (is_collection && face >= read(8, 4)) return;
    const std::size_t directory = is_collection ? read(12 + 4 * face, 4) : 0;
    std::size_t end = 0;
    for (std::size_t table = 0; table < read(directory + 4, 2); ++table) {
        const std::size_t record = directory + 12 + 16 * table;
        end = std::max(end, read(record + 8, 4) + read(record + 12, 4));
    }
    require(end);
}

FontInfo describe(const Face& face) {
    if (face->units_per_EM == 0 || !(FT_IS_SCALABLE(face) || FT_HAS_COLOR(face))) {
        refuse_unsupported("the font has only bitmaps, and no outlines");
    }
    if (face->num_glyphs <= 0) refuse_input("the font has no glyphs");
    const auto text = [](const char* characters) { return std::string(characters ? characters : ""); };
    const std::string format = text(FT_Get_Font_Format(face.get()));
    const double line_gap = face->height - face->ascender + face->descender;
    return {.family = text(face->family_name),
            .style = text(face->style_name),
            .format = format == "CFF" && face.has_table(TTAG_CFF2) ? "CFF2" : format,
            .glyph_count = std::uint32_t(face->num_glyphs),
            .units_per_em = double(face->units_per_EM),
            .metrics = {double(face->ascender), double(face->descender), line_gap}};
}

std::size_t axis_index(const std::vector<Axis>& axes, const std::string& tag) {
    if (const Axis* found = find_axis(axes, tag)) return found - axes.data();
    std::string known;
    for (const Axis& axis : axes) known += (known.empty() ? "its axes are " : ", ") + axis.tag;
    refuse_missing("the font has no axis '{}': {}", tag, axes.empty() ? "it is not variable" : known);
}

}  // namespace

Font::Data::Data(Blob file, std::string path, const FontOptions& options, int named_instance, Report report)
    : common_(std::make_shared<Common>()),
      file_(std::move(file)),
      tables_(hb_blob_reference(file_.get())),
      report_(std::move(report)) {
    const int index = options.face.value_or(0);
    check_whole(file_bytes(), std::max(index, 0));
    Face face(file_bytes(), index > 0 && index < int(hb_face_count(file_.get())) ? index : 0);
    const int face_count = int(face->num_faces);
    if (index < 0 || index >= face_count) {
        refuse_missing("there is no face {}: the file has {}, counted from 0", index, face_count);
    }
    if (index != face->face_index) face = Face(file_bytes(), index);

    info_ = describe(face);
    info_.file = std::move(path);
    info_.face = index_in_tables_ = index;
    info_.face_count = face_count;
    if (is_woff(file_bytes())) unpack_woff(face);
    common_->space = read_design_space(face.get());
    info_.axes = common_->space.axes;
    common_->info = info_;
    common_->is_sfnt = FT_IS_SFNT(face);
    common_->is_tricky = FT_IS_TRICKY(face);
    common_->harfbuzz = create_harfbuzz_face(info_, face, tables_.get(), index_in_tables_);
    choose_instance(named_instance, options.variations);
    if (options.variable && !info_.variations.empty())
        refuse("a font is opened either at one location or with all its masters, not both");
    info_.opened_as_variable = options.variable && !info_.axes.empty();
    face.set_instance(coordinates_);
    idle_faces_.push_back(faces_.emplace_back(std::make_unique<Face>(std::move(face))).get());
}

Font::Data::Data(const Data& other, std::span<const Variation> variations)
    : common_(other.common_),
      file_(other.file()),
      tables_(hb_blob_reference(other.tables_.get())),
      index_in_tables_(other.index_in_tables_),
      info_(common_->info) {
    std::vector<Variation> wanted = other.info_.variations;
    wanted.insert(wanted.end(), variations.begin(), variations.end());
    choose_instance(0, wanted);
}

/// HarfBuzz cannot unpack it, and FreeType would do so again for every thread.
void Font::Data::unpack_woff(const Face& face) {
    constexpr FT_ULong whole_font = 0;
    FT_ULong length = 0;
    check_freetype(FT_Load_Sfnt_Table(face.get(), whole_font, 0, nullptr, &length), "it cannot be unpacked");
    std::string bytes(length, '\0');
    check_freetype(FT_Load_Sfnt_Table(face.get(), whole_font, 0, reinterpret_cast<FT_Byte*>(bytes.data()), &length),
                   "it cannot be unpacked");
    tables_ = to_blob(std::move(bytes));
    index_in_tables_ = 0;
}

void Font::Data::choose_instance(int named_instance, const std::vector<Variation>& wanted) {
    const DesignSpace& space = common_->space;
    std::vector<std::optional<double>> values(space.axes.size());
    if (named_instance > 0 && named_instance <= std::ssize(space.named_instances)) {
        std::ranges::copy(space.named_instances[named_instance - 1], values.begin());
    }
    for (const auto& [tag, value] : wanted) {
        if (!std::isfinite(value)) refuse("the value of {} is not finite", tag);
        values[axis_index(info_.axes, tag)] = value;
    }
    std::vector<double> location;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const Axis& axis = info_.axes[i];
        const double value = std::min(std::max(values[i].value_or(axis.default_value), axis.minimum), axis.maximum);
        if (value != values[i].value_or(value)) {
            report_.warnings.push_back(fmt::format("{} runs from {:g} to {:g}, so {:g} is taken as {:g}", axis.tag,
                                                   axis.minimum, axis.maximum, *values[i], value));
        }
        if (values[i]) info_.variations.push_back({axis.tag, value});
        location.push_back(value);
    }
    harfbuzz_ = create_harfbuzz_font(*this, common_->harfbuzz.get(), common_->is_sfnt);
    // Once it has been asked for the axes, FreeType blends no CFF2 glyph until it has coordinates.
    if (info_.variations.empty() && info_.format != "CFF2") return;
    for (const double value : location) coordinates_.push_back(std::lround(value * fixed_one));
    if (info_.variations.empty()) return;

    unsigned count = 0;
    const int* normalized = hb_font_get_var_coords_normalized(harfbuzz(), &count);
    for (const int coordinate : std::span(normalized, count)) location_.push_back(coordinate / 16384.0);
    vary_metrics();
    const auto named = std::ranges::find(space.named_instances, location);
    if (named == space.named_instances.end()) return;
    const int number = int(named - space.named_instances.begin()) + 1;
    const Face instance(bytes_of(tables_), number << 16 | index_in_tables_);
    is_named_instance_ = true;
    if (instance->style_name) info_.style = instance->style_name;
}

/// By MVAR, and rounded as in a font that is written at this instance.
void Font::Data::vary_metrics() {
    const auto change = [&](hb_ot_metrics_tag_t tag) {
        return std::round(hb_ot_metrics_get_variation(harfbuzz(), tag));
    };
    info_.metrics.ascender += change(HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER);
    info_.metrics.descender += change(HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER);
    info_.metrics.line_gap += change(HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP);
}

const CharacterMap& Font::Data::characters() const {
    std::call_once(characters_read_, [this] { characters_.emplace(*Lease(*this)); });
    return *characters_;
}

const std::unordered_map<std::string, std::uint32_t>& Font::Data::ids_by_name() const {
    std::call_once(names_read_, [this] {
        const Lease face(*this);
        for (std::uint32_t id = 0; id < info_.glyph_count; ++id) {
            if (std::string name = face->glyph_name(id); !name.empty()) ids_by_name_.emplace(std::move(name), id);
        }
    });
    return ids_by_name_;
}

const std::vector<Anchor>& anchors_of(const Font& font, std::uint32_t id) {
    static const std::vector<Anchor> none;
    const Font::Data& data = font.data();
    std::call_once(data.anchors_read_, [&] { data.anchors_ = gpos::read_anchors(font); });
    const auto found = data.anchors_.find(id);
    return found == data.anchors_.end() ? none : found->second;
}

const VariationTables& variation_tables(const Font& font) {
    const Font::Data& data = font.data();
    const std::lock_guard lock(data.variations_mutex_);
    if (!data.variation_tables_) data.variation_tables_ = std::make_shared<const VariationTables>(font);
    return *data.variation_tables_;
}

const DirectOutlines* Font::Data::direct_outlines() const {
    std::call_once(common_->outlines_read, [this] {
        hb_face_t* const face = common_->harfbuzz.get();
        if (!common_->is_sfnt || common_->is_tricky || !FontTable(face, "VARC").bytes.empty()) return;
        try {
            common_->outlines = info_.format == "TrueType" ? read_glyf(face) : read_cff(face, info_.format == "CFF2");
        } catch (const Error&) {
            // FreeType reads it instead.
        }
    });
    return common_->outlines.get();
}

const std::string& Font::Data::sha256() const {
    std::call_once(summed_, [this] {
        std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
        SHA256Data(reinterpret_cast<const std::uint8_t*>(file_bytes().data()), file_bytes().size(), digest.data());
        sha256_ = digest.data();
    });
    return sha256_;
}

Font::Data::Lease::Lease(const Data& data) : data_(data) {
    const std::lock_guard lock(data.faces_mutex_);
    if (data.idle_faces_.empty()) {
        auto face = std::make_unique<Face>(bytes_of(data.tables_), data.index_in_tables_);
        face->set_instance(data.coordinates_);
        data.idle_faces_.reserve(data.faces_.size() + 1);  // So that giving one back cannot fail.
        data.idle_faces_.push_back(data.faces_.emplace_back(std::move(face)).get());
    }
    face_ = data.idle_faces_.back();
    data.idle_faces_.pop_back();
}

Font::Data::Lease::~Lease() {
    const std::lock_guard lock(data_.faces_mutex_);
    data_.idle_faces_.push_back(face_);
}

}  // namespace glyphspline
