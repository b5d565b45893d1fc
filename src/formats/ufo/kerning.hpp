#pragma once

#include "formats/ufo/contents.hpp"

namespace glyphspline::ufo {

/// Every pair of glyphs that is kerned, by itself or through groups. Throws Error past five million.
[[nodiscard]] std::vector<KerningPair> read_kerning(const FileSource& files, const Contents& contents);

/// Lists each pair to which the UFO's own kerning gives another value. Its groups stay, and so do its other pairs
/// unless `are_all`. In a UFO that has no kerning, glyphs that are kerned alike get a group if that saves much; those
/// that are `right_to_left` share none with the others.
void write_kerning(std::vector<KerningPair> pairs, bool are_all, const std::set<std::string>& right_to_left,
                   const FileSource& old, const Contents& contents, Files& files);

/// For each pair of names, its adjustment in each master.
using MasterKerning = std::map<std::pair<std::string, std::string>, std::vector<double>>;

/// Gives new UFOs of the same glyphs the same groups and pairs, as a variable font's build needs.
void write_master_kerning(const MasterKerning& kerning, const std::set<std::string>& right_to_left,
                          std::vector<Files>& ufos);

}  // namespace glyphspline::ufo
