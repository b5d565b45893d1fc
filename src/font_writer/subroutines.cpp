// Every repeated sequence of operands and operators may become a subroutine: a whole contour, or a serif. As in
// compreffor, each has a price, which is a call and a share of its body. Charstrings and subroutines are each written
// in the cheapest way at those prices, the prices follow the demand, and at last what does not pay is dropped.

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "font/bytes.hpp"
#include "font_writer/cff.hpp"
#include "font_writer/charstring.hpp"
#include "font_writer/repeats.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr int deepest_call = 9;                  // One less than the format allows.
constexpr std::size_t most_subroutines = 65000;  // In one INDEX.
constexpr float subroutine_overhead = 3;         // Its offset and its return.

std::size_t token_size(unsigned char first) {
    return first == type2::fixed_point ? 5 : first == type2::short_integer ? 3 : first >= 247 ? 2 : 1;
}

/// The charstrings as one text of operands and operators. After each comes a symbol of its own that has no bytes.
struct Tokens {
    explicit Tokens(const Index& charstrings) {
        std::unordered_map<std::string_view, std::uint32_t> known;
        for (std::string_view rest : charstrings) {
            firsts.push_back(symbols.size());
            for (std::size_t size = 1; size > 0; rest.remove_prefix(size)) {
                size = rest.empty() ? 0 : token_size(rest[0]);
                const std::uint32_t fresh = symbols.size();
                symbols.push_back(size == 0 ? fresh : known.try_emplace(rest.substr(0, size), fresh).first->second);
                offsets.push_back(bytes.size());
                bytes += rest.substr(0, size);
            }
        }
        firsts.push_back(symbols.size());
    }

    [[nodiscard]] std::string_view bytes_of(std::uint32_t start, std::uint32_t length) const {
        return std::string_view(bytes).substr(offsets[start], offsets[start + length] - offsets[start]);
    }

    std::vector<std::uint32_t> symbols;
    std::vector<std::uint32_t> offsets;
    std::vector<std::uint32_t> firsts;  ///< Of each charstring, and the end.
    std::string bytes;
};

struct Candidate {
    float price = 0;
    float demand = 0;  ///< The calls of the last rounds, smoothed.
    float body = 0;    ///< In bytes, with its own calls.
    float call = 3;    ///< In bytes.
    std::uint32_t calls = 0;
    bool is_dropped = false;
};

class Subroutinizer {
public:
    /// `indexes` is 2 if there can be local subroutines beside the global ones.
    Subroutinizer(const Index& charstrings, std::size_t indexes)
        : tokens_(charstrings), repeats_(find_repeats(tokens_.symbols)), indexes_(indexes) {
        for (const Repeats::Repeat& repeat : repeats_.all) {
            candidates_.push_back(
                {.demand = float(repeat.count), .body = float(tokens_.bytes_of(repeat.start, repeat.length).size())});
        }
    }

    void choose() {
        constexpr int pricing_rounds = 4;
        constexpr int dropping_rounds = 4;
        for (int round = 0; round < pricing_rounds + dropping_rounds; ++round) {
            const bool is_pricing = round < pricing_rounds;
            for (Candidate& candidate : candidates_) {
                const float share = (candidate.body + subroutine_overhead) / std::max(candidate.demand, 0.5F);
                candidate.price = candidate.call + (is_pricing ? share : 0);
            }
            count_calls();
            rank();
            for (Candidate& candidate : candidates_) {
                candidate.demand = (candidate.demand + 2 * float(candidate.calls)) / 3;
                const float saving = float(candidate.calls) * (candidate.body - candidate.call);
                candidate.is_dropped |= round + 1 >= pricing_rounds && saving <= candidate.body + subroutine_overhead;
            }
        }
        count_calls();
        rank();
    }

    void write(Cff& cff) {
        const std::vector<std::uint32_t> ranked = rank();
        const std::array indexes{&cff.global_subroutines, &cff.subfonts[0].subroutines};
        std::vector<std::pair<std::uint32_t, std::string*>> bodies;
        for (std::size_t index = 0; index < indexes_; ++index) {
            *indexes[index] = Index((ranked.size() + indexes_ - 1 - index) / indexes_);
            const int bias = type2::subroutine_bias(indexes[index]->size());
            std::vector<int> operands(indexes[index]->size());
            std::iota(operands.begin(), operands.end(), -bias);
            std::ranges::sort(operands, {}, [](int operand) { return std::pair(std::abs(operand), operand); });
            for (std::size_t i = 0; i < operands.size(); ++i) {
                const std::uint32_t id = ranked[i * indexes_ + index];
                append_operand(calls_[id].bytes, operands[i]);
                calls_[id].bytes += char(index == 0 ? type2::callgsubr : type2::callsubr);
                bodies.emplace_back(id, &(*indexes[index])[operands[i] + bias]);
            }
        }
        std::ranges::sort(bodies);  // What a subroutine calls is shorter, and comes before it.
        for (const auto& [id, body] : bodies) {
            const Repeats::Repeat& repeat = repeats_.all[id];
            calls_[id].depth = 1 + encode(repeat.start, repeat.length, id, deepest_call - 1, *body);
            const bool ends =
                tokens_.bytes_of(repeat.start + repeat.length - 1, 1) == std::string{char(type2::endchar)};
            if (!ends) *body += char(type2::subroutine_return);
        }
        for (std::size_t glyph = 0; glyph < cff.charstrings.size(); ++glyph) {
            encode(tokens_.firsts[glyph], length_of(glyph), Repeats::none, deepest_call, cff.charstrings[glyph] = "");
        }
    }

private:
    struct Call {
        std::string bytes;
        int depth = 0;
    };

    [[nodiscard]] std::uint32_t length_of(std::size_t glyph) const {
        return tokens_.firsts[glyph + 1] - tokens_.firsts[glyph] - 1;
    }

    /// Calls `visit(start, length, repeat)` for each part of the cheapest way to write some tokens: a call of any
    /// repeat but `own`, or one token and no repeat.
    void parse(std::uint32_t start, std::uint32_t length, std::uint32_t own, const auto& visit) {
        rest_.assign(length + 1, {0, Repeats::none});
        for (std::uint32_t i = length; i-- > 0;) {
            rest_[i].first = rest_[i + 1].first + float(tokens_.bytes_of(start + i, 1).size());
            for (std::uint32_t id = repeats_.longest[start + i]; id != Repeats::none; id = repeats_.all[id].prefix) {
                const std::uint32_t end = i + repeats_.all[id].length;
                if (end > length || id == own || candidates_[id].is_dropped) continue;
                const float cost = candidates_[id].price + rest_[end].first;
                if (cost < rest_[i].first) rest_[i] = {cost, id};
            }
        }
        for (std::uint32_t i = 0, step = 0; i < length; i += step) {
            step = rest_[i].second == Repeats::none ? 1 : repeats_.all[rest_[i].second].length;
            visit(start + i, step, rest_[i].second);
        }
    }

    void count_calls() {
        for (Candidate& candidate : candidates_) candidate.calls = 0;
        float size = 0;
        const auto count = [&](std::uint32_t start, std::uint32_t length, std::uint32_t id) {
            if (id != Repeats::none) ++candidates_[id].calls;
            size += id == Repeats::none ? float(tokens_.bytes_of(start, length).size()) : candidates_[id].call;
        };
        for (std::size_t glyph = 0; glyph + 1 < tokens_.firsts.size(); ++glyph) {
            parse(tokens_.firsts[glyph], length_of(glyph), Repeats::none, count);
        }
        for (std::uint32_t id = candidates_.size(); id-- > 0;) {
            if (candidates_[id].calls == 0) continue;
            size = 0;
            parse(repeats_.all[id].start, repeats_.all[id].length, id, count);
            candidates_[id].body = size;
        }
    }

    /// Those that are called and have room in an INDEX. The most called come first, and get the shortest numbers.
    std::vector<std::uint32_t> rank() {
        std::vector<std::uint32_t> ranked;
        for (std::uint32_t id = 0; id < candidates_.size(); ++id) {
            if (candidates_[id].calls > 0) ranked.push_back(id);
        }
        std::ranges::sort(ranked, std::greater(),
                          [&](std::uint32_t id) { return std::pair(candidates_[id].calls, id); });
        for (std::size_t i = 0; i < ranked.size(); ++i) {
            constexpr std::size_t of_one_byte = 215, of_two_bytes = 2263;
            candidates_[ranked[i]].call = i / indexes_ < of_one_byte ? 2 : i / indexes_ < of_two_bytes ? 3 : 4;
            candidates_[ranked[i]].is_dropped |= i / indexes_ >= most_subroutines;
        }
        ranked.resize(std::min(ranked.size(), indexes_ * most_subroutines));
        return ranked;
    }

    /// Returns how deep its calls go. What would go deeper than `deepest` is written out.
    int encode(std::uint32_t start, std::uint32_t length, std::uint32_t own, int deepest, std::string& bytes) {
        int depth = 0;
        parse(start, length, own, [&](std::uint32_t part, std::uint32_t part_length, std::uint32_t id) {
            const auto call = calls_.find(id);
            const bool is_called = call != calls_.end() && call->second.depth <= deepest;
            bytes += is_called ? call->second.bytes : tokens_.bytes_of(part, part_length);
            if (is_called) depth = std::max(depth, call->second.depth);
        });
        return depth;
    }

    Tokens tokens_;
    Repeats repeats_;
    std::size_t indexes_;
    std::vector<Candidate> candidates_;                  ///< One for each repeat.
    std::unordered_map<std::uint32_t, Call> calls_;      ///< Of those that are written.
    std::vector<std::pair<float, std::uint32_t>> rest_;  ///< The least cost from each token on, and its first repeat.
};

}  // namespace

void subroutinize(Cff& cff) {
    Subroutinizer subroutinizer(cff.charstrings, cff.subfonts.size() == 1 ? 2 : 1);
    subroutinizer.choose();
    subroutinizer.write(cff);
}

}  // namespace glyphspline::font_writer
