#pragma once

#include <deque>
#include <map>
#include <unordered_map>

#include "font/installed.hpp"
#include "text/shaper.hpp"

namespace glyphspline {

/// Chooses a typeface for each cluster: the first that has all of it. Typefaces are numbered as they are first chosen.
class TypefaceChooser {
public:
    /// The options must outlive it.
    TypefaceChooser(const Typeface& first, const LayoutOptions& options);

    /// The number for each character. A cluster that no typeface has whole goes to one that has its base, or else to 0.
    [[nodiscard]] std::vector<std::size_t> choose(std::u32string_view text);

    [[nodiscard]] Shaper& shaper(std::size_t number) { return *chosen_[number]; }
    [[nodiscard]] std::vector<Typeface> typefaces() const;

    /// What was not followed in opening the fallbacks, and which ones were chosen for what.
    [[nodiscard]] Report report() const;

private:
    std::size_t number_for(std::u32string_view cluster, std::size_t previous);
    Shaper* find(std::u32string_view cluster, Shaper& previous);
    Shaper* find_given(std::u32string_view cluster, bool needs_color);
    Shaper* find_installed(std::u32string_view cluster, bool needs_color);
    Shaper* open_installed(std::size_t index);

    const LayoutOptions& options_;
    std::deque<Shaper> given_;
    std::optional<Substitutes> substitutes_;  ///< Fontconfig is asked only once a cluster is lacking.
    std::map<std::size_t, std::optional<Shaper>> installed_;
    std::vector<Shaper*> chosen_;
    std::unordered_map<std::u32string, std::size_t> numbers_;  ///< By cluster, followed by the number before it.
    Report unopened_;
};

}  // namespace glyphspline
