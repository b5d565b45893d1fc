#pragma once

#include <set>

#include "formats/ufo/plist.hpp"

namespace glyphspline::ufo {

/// Which file of the folder "glyphs" holds each glyph.
class Contents {
public:
    /// Throws Error for an entry that is not a plain file name, or that two glyphs share.
    explicit Contents(const FileSource& files);

    /// In the order of the list.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    [[nodiscard]] bool has(const std::string& name) const { return file_names_.contains(name); }
    [[nodiscard]] const std::string& file_of(const std::string& name) const { return file_names_.at(name); }
    [[nodiscard]] const Part& part() const { return part_; }

    /// Gives a new glyph a file name that is safe on every system, and that no file has in any case of its letters.
    void add(const std::string& name, const FileSource& files);

private:
    void list(const std::string& name, const std::string& file_name);

    Part part_;
    std::vector<std::string> names_;
    std::map<std::string, std::string> file_names_;
    std::set<std::string> taken_;  ///< In lower case.
    std::size_t clashes_ = 0;
};

inline constexpr const char* glyph_order_key = "public.glyphOrder";

/// Each glyph once: first those that lib.plist lists.
[[nodiscard]] std::vector<std::string> glyph_order(const Part& lib, const Contents& contents);

}  // namespace glyphspline::ufo
