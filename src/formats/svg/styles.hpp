#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "formats/remarks.hpp"

namespace glyphspline::svg {

/// Values by the name of their property, both in lower case but for ids. Only those that bear on outlines are kept.
using Properties = std::map<std::string, std::string, std::less<>>;

/// The rules of a file's `style` elements whose selectors are a type, a class, an id, or a type with one of those.
class StyleSheet {
public:
    void add(std::string_view css, Remarks& remarks);

    /// What the element's attributes, these rules and its own style say, each overruling those before.
    [[nodiscard]] Properties of(pugi::xml_node element, std::string_view type) const;

private:
    struct Declared {
        std::string value;
        std::size_t rank = 0;  ///< The highest wins.
    };
    using Rule = std::map<std::string, Declared>;

    /// Ranked by their importance and their place in the file.
    [[nodiscard]] Rule parse(std::string_view declarations) const;

    /// Gives `rule` those of `declared` that outrank its own, once `specificity` is added to them.
    static void overrule(Rule& rule, const Rule& declared, std::size_t specificity = 0);

    std::map<std::string, Rule, std::less<>> rules_;  ///< By selector.
    std::size_t count_ = 0;
};

}  // namespace glyphspline::svg
