#pragma once

#include <hb.h>

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <unordered_map>

#include "font/character_map.hpp"
#include "font/design_space.hpp"
#include "font/freetype.hpp"
#include "font/owned.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

class DirectOutlines;
class VariationTables;

/// All that the copies of a Font share.
class Font::Data {
public:
    /// The options' variations are laid over a `named_instance`, which counts from 1.
    Data(Blob file, std::string path, const FontOptions& options, int named_instance = 0, Report report = {});

    /// The same face with these variations laid over its own. It needs no FreeType face until one is leased.
    Data(const Data& other, std::span<const Variation> variations);

    [[nodiscard]] const FontInfo& info() const { return info_; }
    [[nodiscard]] const Report& report() const { return report_; }
    [[nodiscard]] std::string_view file_bytes() const { return bytes_of(file_); }
    [[nodiscard]] Blob file() const { return Blob(hb_blob_reference(file_.get())); }
    [[nodiscard]] hb_font_t* harfbuzz() const { return harfbuzz_.get(); }
    [[nodiscard]] bool is_named_instance() const { return is_named_instance_; }

    /// Each is worked out when it is first asked for.
    [[nodiscard]] const CharacterMap& characters() const;
    [[nodiscard]] const std::unordered_map<std::string, std::uint32_t>& ids_by_name() const;
    [[nodiscard]] const std::string& sha256() const;
    [[nodiscard]] const DirectOutlines* direct_outlines() const;  ///< Null for a font that is not ordinary.

    /// Empty at the default instance.
    [[nodiscard]] const Location& location() const { return location_; }

    /// A face that is one thread's alone until the lease ends. Faces are opened as threads need them, and kept.
    class Lease {
    public:
        explicit Lease(const Data& data);
        Lease(const Lease&) = delete;
        Lease& operator=(const Lease&) = delete;
        ~Lease();

        [[nodiscard]] Face& operator*() const { return *face_; }
        [[nodiscard]] Face* operator->() const { return face_; }

    private:
        const Data& data_;
        Face* face_;
    };

    friend const std::vector<Anchor>& anchors_of(const Font& font, std::uint32_t id);
    friend const VariationTables& variation_tables(const Font& font);

private:
    /// What all instances of a face have in common.
    struct Common {
        FontInfo info;  ///< Of the default instance.
        DesignSpace space;
        bool is_sfnt = false;
        bool is_tricky = false;
        Owned<hb_face_t, hb_face_destroy> harfbuzz;
        std::once_flag outlines_read;
        std::shared_ptr<const DirectOutlines> outlines;
    };

    void unpack_woff(const Face& face);
    void choose_instance(int named_instance, const std::vector<Variation>& wanted);
    void vary_metrics();

    std::shared_ptr<Common> common_;
    Blob file_;
    Blob tables_;  ///< The file, or the font that a WOFF file unpacks to.
    int index_in_tables_ = 0;
    bool is_named_instance_ = false;
    FontInfo info_;
    Report report_;
    std::vector<FT_Fixed> coordinates_;
    Location location_;
    Owned<hb_font_t, hb_font_destroy> harfbuzz_;

    mutable std::mutex faces_mutex_;
    mutable std::vector<std::unique_ptr<Face>> faces_;
    mutable std::vector<Face*> idle_faces_;

    mutable std::once_flag characters_read_;
    mutable std::optional<CharacterMap> characters_;
    mutable std::once_flag names_read_;
    mutable std::unordered_map<std::string, std::uint32_t> ids_by_name_;
    mutable std::once_flag anchors_read_;
    mutable std::map<std::uint32_t, std::vector<Anchor>> anchors_;
    mutable std::mutex variations_mutex_;
    mutable std::shared_ptr<const VariationTables> variation_tables_;
    mutable std::once_flag summed_;
    mutable std::string sha256_;
};

/// From GPOS, which is read when first asked for.
[[nodiscard]] const std::vector<Anchor>& anchors_of(const Font& font, std::uint32_t id);

/// They too are read when first asked for.
[[nodiscard]] const VariationTables& variation_tables(const Font& font);

/// The HarfBuzz face for a FreeType `face` that was opened from `tables` at `index`.
[[nodiscard]] Owned<hb_face_t, hb_face_destroy> create_harfbuzz_face(const FontInfo& info, const Face& face,
                                                                     hb_blob_t* tables, int index);

/// At the variations of `data`.
[[nodiscard]] Owned<hb_font_t, hb_font_destroy> create_harfbuzz_font(const Font::Data& data, hb_face_t* face,
                                                                     bool is_sfnt);

}  // namespace glyphspline
