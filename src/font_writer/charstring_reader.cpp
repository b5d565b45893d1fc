#include "font_writer/charstring.hpp"

#include <algorithm>

#include "font/bytes.hpp"
#include "font_writer/cff.hpp"

namespace glyphspline::font_writer {
namespace {

using namespace type2;

/// The standard strings begin with the characters of the standard encoding, in its order.
int standard_string_id(double code) {
    constexpr std::pair<int, int> ranges[] = {{32, 126},  {161, 175}, {177, 180}, {182, 189}, {191, 191},
                                              {193, 200}, {202, 203}, {205, 208}, {225, 225}, {227, 227},
                                              {232, 235}, {241, 241}, {245, 245}, {248, 251}};
    int id = 1;
    for (const auto& [first, last] : ranges) {
        if (first <= code && code <= last) return id + int(code) - first;
        id += last - first + 1;
    }
    return -1;
}

/// Runs a charstring up to its first operator that draws or ends.
class Scanner {
public:
    Scanner(const Cff& cff, std::size_t id) : cff_(cff), local_(cff.subfont_of(id).subroutines) {}

    /// True if it returned to its caller.
    bool run(std::string_view code) {
        while (!code.empty()) {
            const int first = read8(code, 0);
            if (first == fixed_point) {
                stack_.push_back(std::int32_t(read(code, 1, 4)) / 65536.0);
                code.remove_prefix(5);
            } else if (first == short_integer || first >= first_operand) {
                stack_.push_back(take_small_number(code));
            } else if (code.remove_prefix(1); first == subroutine_return || !obey(first)) {
                return first == subroutine_return;
            }
        }
        return true;
    }

    Preamble preamble;

private:
    /// False when the preamble is over.
    bool obey(int operation) {
        if (operation == callsubr) return call(local_);
        if (operation == callgsubr) return call(cff_.global_subroutines);
        if (operation == endchar && stack_.size() >= 4) find_parts(std::span(stack_).last(4));
        const bool is_hint = operation == hstem || operation == vstem || operation == hstemhm || operation == vstemhm;
        preamble.has_hints |= is_hint;
        stack_.clear();
        return is_hint;
    }

    bool call(const Index& subroutines) {
        constexpr int most_calls = 200;
        if (stack_.empty() || ++calls_ > most_calls) return false;
        const double index = stack_.back() + subroutine_bias(subroutines.size());
        stack_.pop_back();
        return index >= 0 && index < double(subroutines.size()) && run(subroutines[std::size_t(index)]);
    }

    void find_parts(std::span<const double> operands) {
        const auto glyph = [&](double code) {
            return std::uint32_t(std::ranges::find(cff_.charset, standard_string_id(code)) - cff_.charset.begin());
        };
        if (std::max(glyph(operands[2]), glyph(operands[3])) == cff_.charset.size()) return;
        preamble.parts = {{glyph(operands[2])}, {glyph(operands[3]), Affine::translation({operands[0], operands[1]})}};
    }

    const Cff& cff_;
    const Index& local_;
    std::vector<double> stack_;
    int calls_ = 0;
};

}  // namespace

Preamble scan_charstring(const Cff& cff, std::size_t id) {
    if (id >= cff.charstrings.size()) refuse_damaged();
    Scanner scanner(cff, id);
    scanner.run(cff.charstrings[id]);
    return scanner.preamble;
}

}  // namespace glyphspline::font_writer
