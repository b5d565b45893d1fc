// A value on an axis is named by the words that all instances at it share. Values that many instances have choose
// first, so that a lone "Black Italic" leaves "Italic" to its axis. An instance with words left over is named whole.

#include "font_writer/axis_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

namespace glyphspline::font_writer {
namespace {

using AxisPosition = std::pair<std::size_t, double>;
using StyleWords = std::vector<std::string>;

struct UnnamedInstance {
    AxisValue whole;
    StyleWords words;  ///< Those that no value has taken.
};

/// The first at each location.
std::vector<UnnamedInstance> distinct_instances(const std::vector<DesignAxis>& axes,
                                                const std::vector<NamedInstance>& instances) {
    std::vector<UnnamedInstance> distinct;
    std::set<std::vector<AxisPosition>> seen;
    for (const NamedInstance& instance : instances) {
        UnnamedInstance one{{.name = instance.name}};
        for (std::size_t a = 0; a < axes.size(); ++a) one.whole.location.emplace_back(a, value_on(axes[a], instance));
        std::istringstream name(instance.name);
        for (std::string word; name >> word;) {
            if (word != "Regular") one.words.push_back(word);
        }
        if (seen.insert(one.whole.location).second) distinct.push_back(std::move(one));
    }
    return distinct;
}

StyleWords take_shared_words(const std::vector<UnnamedInstance*>& instances) {
    StyleWords shared = instances.front()->words;
    for (const UnnamedInstance* one : instances)
        std::erase_if(shared, [&](const std::string& word) { return std::ranges::count(one->words, word) == 0; });
    for (UnnamedInstance* one : instances)
        std::erase_if(one->words, [&](const std::string& word) { return std::ranges::count(shared, word) > 0; });
    return shared;
}

}  // namespace

double value_on(const DesignAxis& axis, const NamedInstance& instance) {
    const auto found = std::ranges::find(instance.location, axis.tag, &Variation::axis);
    return found == instance.location.end() ? axis.default_value : found->value;
}

std::vector<AxisValue> axis_values(const std::vector<DesignAxis>& axes, const std::vector<NamedInstance>& instances) {
    std::vector<UnnamedInstance> unnamed = distinct_instances(axes, instances);
    std::map<AxisPosition, std::vector<UnnamedInstance*>> at;
    for (UnnamedInstance& one : unnamed) {
        for (const AxisPosition& position : one.whole.location) at[position].push_back(&one);
    }
    std::vector<AxisPosition> positions;
    for (const auto& [position, there] : at) positions.push_back(position);
    std::ranges::sort(positions, {}, [&](const AxisPosition& position) {
        return std::tuple(-std::ssize(at[position]), position.second == axes[position.first].default_value, position);
    });

    std::vector<AxisValue> values;
    for (const AxisPosition& position : positions) {
        const StyleWords words = take_shared_words(at[position]);
        const std::string plain = axes[position.first].tag == "wght" ? "Regular" : "Normal";
        values.push_back({words.empty() ? plain : fmt::format("{}", fmt::join(words, " ")), words.empty(), {position}});
    }
    std::ranges::sort(values, {}, [](const AxisValue& value) { return value.location.front(); });
    for (UnnamedInstance& one : unnamed) {
        if (!one.words.empty()) values.push_back(std::move(one.whole));
    }
    return values;
}

}  // namespace glyphspline::font_writer
