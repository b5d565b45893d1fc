// The letters are aligned with the text as two sequences are (Needleman and Wunsch, 1970), by how well each fits its
// character's usual proportions and counters. That joins the halves of a quotation mark, tells dirt from a full stop,
// and finds the place where a sheet and its text part ways.

#include "trace/sheet/pairing.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "error/lists.hpp"
#include "error/utf8.hpp"
#include "geometry/regions.hpp"

namespace glyphspline::tracing {
namespace {

// Costs, where a box that is nothing like its character's costs 1.
constexpr double fault_cost = 3;
constexpr double dirt_cost = 0.7;
constexpr double counter_cost = 0.2;  // A hand may leave a bowl open, or close a loop.
constexpr double forbidden = std::numeric_limits<double>::infinity();

constexpr std::size_t most_parts = 4;

/// So many letters go with so many characters. One of the counts may be 0.
struct Step {
    std::uint8_t letters = 0;
    std::uint8_t characters = 0;
};

std::string quoted(char32_t code) {
    return "'" + to_utf8(code) + "'";
}

class Aligner {
public:
    Aligner(std::span<const Letter> letters, std::span<const Character> text, double size)
        : letters_(letters), text_(text), size_(size), by_lines_(text.back().line == letters.back().row) {
        Point found;
        Point usual;
        double count = 0;
        std::vector<double> gaps;
        for (std::size_t i = 0; i < letters.size(); ++i) {
            if (is_dirt(i)) continue;
            found += letters[i].upright.max - letters[i].upright.min, ++count;
            if (i > 0 && letters[i - 1].row == letters[i].row) gaps.push_back(gap_before(i));
        }
        for (const Character& character : text) usual += Point{character.usual.width, character.usual.height()};
        unit_ = double(text.size()) / std::max(count, 1.0) * Point{found.x / usual.x, found.y / usual.y};
        usual_gap_ = std::max(median(gaps), 0.1 * size);
    }

    /// Whether each line of the text is a row.
    [[nodiscard]] bool by_lines() const { return by_lines_; }
    [[nodiscard]] bool is_dirt(std::size_t letter) const { return is_tiny(letters_[letter].upright, size_); }

    [[nodiscard]] std::vector<Step> align() const {
        const std::size_t columns = text_.size() + 1;
        std::vector<float> costs((letters_.size() + 1) * columns, float(forbidden));
        std::vector<Step> last_steps(costs.size());
        costs[0] = 0;
        for (std::size_t at = 0; at < costs.size(); ++at) {
            const std::size_t i = at / columns;
            const std::size_t j = at % columns;
            const auto try_step = [&](Step step, double cost) {
                const std::size_t to = at + step.letters * columns + step.characters;
                if (costs[at] + cost < costs[to]) costs[to] = float(costs[at] + cost), last_steps[to] = step;
            };
            if (i < letters_.size()) try_step({1, 0}, is_dirt(i) ? dirt_cost : fault_cost);
            if (j == text_.size()) continue;
            try_step({0, 1}, fault_cost);
            for (std::uint8_t count = 1; count <= most_parts && i + count <= letters_.size(); ++count) {
                const double cost = pair_cost(i, count, text_[j]);
                if (cost == forbidden) break;
                try_step({count, 1}, cost);
            }
        }
        std::vector<Step> steps;
        for (std::size_t at = costs.size() - 1; at > 0; at -= steps.back().letters * columns + steps.back().characters)
            steps.push_back(last_steps[at]);
        std::ranges::reverse(steps);
        if (is_guesswork(steps) && can_pair_in_order()) steps.assign(text_.size(), {1, 1});
        return steps;
    }

private:
    [[nodiscard]] double gap_before(std::size_t i) const {
        return letters_[i].upright.min.x - letters_[i - 1].upright.max.x;
    }

    /// From 0 to 1.
    [[nodiscard]] double misfit(const Box& box, bool has_counter, const Proportions& usual) const {
        if (!usual.is_known) return is_tiny(box, size_) ? 1 : 0.5;
        return std::min(1.0, std::abs(box.height() / unit_.y - usual.height()) +
                                 std::abs(box.width() / unit_.x - usual.width) +
                                 std::abs(box.min.y / unit_.y - usual.bottom) +
                                 (has_counter == usual.has_counter ? 0 : counter_cost));
    }

    /// Of taking `count` letters, side by side, for one character.
    [[nodiscard]] double pair_cost(std::size_t first, std::size_t count, const Character& character) const {
        const Proportions& usual = character.usual;
        if (by_lines_ && letters_[first].row != character.line) return forbidden;
        Box box = letters_[first].upright;
        double cost = 0;
        for (std::size_t i = first + 1; i < first + count; ++i) {
            const double gap = std::max(0.0, gap_before(i));
            const double widest_gap = usual.has_parts ? 0.4 * size_ : std::min(0.4 * size_, 0.6 * usual_gap_);
            box.include(letters_[i].upright);
            const bool is_too_wide = usual.is_known && box.width() / unit_.x > usual.width + 0.45;
            if (letters_[i].row != letters_[first].row || gap > widest_gap || is_too_wide) return forbidden;
            cost += (usual.has_parts ? 0 : 0.3) + gap / std::max(usual_gap_, size_ / 2);
        }
        return cost + misfit(box, std::ranges::any_of(letters_.subspan(first, count), &Letter::has_counter), usual);
    }

    /// Whether the letters are so unlike the text, as symbols would be, that their shapes prove nothing.
    [[nodiscard]] bool is_guesswork(std::span<const Step> steps) const {
        constexpr double unlike = 0.45;
        double excess = 0;
        std::size_t i = 0;
        std::size_t j = 0;
        for (const Step step : steps) {
            if (step.letters == 1 && step.characters == 1) excess += pair_cost(i, 1, text_[j]) - unlike;
            i += step.letters, j += step.characters;
        }
        return excess > 0;
    }

    [[nodiscard]] bool can_pair_in_order() const {
        if (!by_lines_) return letters_.size() == text_.size();
        return std::ranges::equal(letters_, text_, {}, &Letter::row, &Character::line);
    }

    std::span<const Letter> letters_;
    std::span<const Character> text_;
    double size_;
    bool by_lines_;
    Point unit_;  ///< The pixels in a cap height, across and up.
    double usual_gap_ = 0;
};

/// What the alignment gave one row.
struct Tally {
    std::size_t letters = 0;
    std::size_t characters = 0;
    std::string text;
    std::string first_fault;
};

std::string describe_mismatch(const std::map<std::size_t, Tally>& rows, bool by_lines) {
    constexpr std::size_t most_named = 3;
    std::size_t letters = 0;
    std::size_t characters = 0;
    std::vector<std::string> faults;
    for (const auto& [index, row] : rows) {
        letters += row.letters, characters += row.characters;
        if (row.first_fault.empty() || faults.size() == most_named) continue;
        faults.push_back(fmt::format("row {} has {} for the {} of \"{}\", with {}", index + 1, row.letters,
                                     row.characters, row.text, row.first_fault));
    }
    if (faults.empty()) return "";
    // Without lines, where each row's text starts is told from the shapes.
    return fmt::format("the sheet has {} letters and the text {}: {}{}{}", letters, characters,
                       by_lines ? "" : "it seems that ", fmt::join(faults, "; "),
                       by_lines || rows.size() == 1 ? "" : "; to be sure, give the text a line for each row");
}

/// Drops the tiny blobs that lie well clear of a letter that has no dot or accent. Returns whether there were any.
bool drop_dirt(Letter& letter, double size) {
    const Proportions& usual = letter.character->usual;
    Box body;
    for (const Blob& blob : letter.blobs) {
        if (!is_tiny(blob.box, size)) body.include(blob.box);
    }
    if (!usual.is_known || usual.has_parts || body.empty()) return false;
    return std::erase_if(letter.blobs, [&](const Blob& blob) { return are_apart(blob.box, body, 0.12 * size); }) > 0;
}

}  // namespace

Pairing pair_with_text(std::vector<Letter> letters, std::span<const Character> text, double size, Report& report) {
    const Aligner aligner(letters, text, size);
    Pairing pairing;
    std::map<std::size_t, Tally> rows;
    std::vector<std::string> dirty;
    std::vector<std::string> joined;
    std::size_t i = 0;
    std::size_t j = 0;
    for (const Step step : aligner.align()) {
        const Character& nearest = text[std::min(j, text.size() - 1)];
        const std::size_t row_index = step.letters > 0     ? letters[i].row
                                      : aligner.by_lines() ? nearest.line
                                                           : letters[std::max<std::size_t>(i, 1) - 1].row;
        Tally& row = rows[row_index];
        if (step.characters == 0 && aligner.is_dirt(i)) {
            dirty.push_back(quoted(nearest.code));
        } else if (step.letters > 0) {
            Letter& letter = pairing.letters.emplace_back(std::move(letters[i]));
            for (std::size_t part = 1; part < step.letters; ++part) letter.take(std::move(letters[i + part]));
            if (step.characters > 0) letter.character = &nearest;
            if (letter.character && drop_dirt(letter, size)) dirty.push_back(quoted(nearest.code));
            if (step.letters > 1 && !nearest.usual.has_parts) joined.push_back(quoted(nearest.code));
            if (!letter.character && row.first_fault.empty())
                row.first_fault = "one too many near " + quoted(nearest.code);
            ++row.letters;
        } else if (row.first_fault.empty()) {
            row.first_fault = "one missing or touching another near " + quoted(nearest.code);
        }
        if (step.characters > 0) row.text += to_utf8(nearest.code), ++row.characters;
        i += step.letters, j += step.characters;
    }
    pairing.mismatch = describe_mismatch(rows, aligner.by_lines());
    if (!dirty.empty()) report.dropped.push_back("small marks that the text has no use for: near " + some_of(dirty));
    if (!joined.empty()) report.notes.push_back("pieces that stand side by side were joined as " + some_of(joined));
    return pairing;
}

}  // namespace glyphspline::tracing
