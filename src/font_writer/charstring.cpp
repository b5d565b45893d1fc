// Type 2 charstrings, as Adobe's Technical Note 5177 defines them.

#include <algorithm>

#include "font/bytes.hpp"
#include "font_writer/cff.hpp"

namespace glyphspline::font_writer {
namespace {

enum Operator {
    hstem = 1,
    vstem = 3,
    rlineto = 5,
    hlineto = 6,
    vlineto = 7,
    rrcurveto = 8,
    callsubr = 10,
    subroutine_return = 11,
    endchar = 14,
    hstemhm = 18,
    rmoveto = 21,
    vstemhm = 23,
    short_integer = 28,
    callgsubr = 29,
    vhcurveto = 30,
    hvcurveto = 31,
    first_operand = 32,
    fixed_point = 255,
};

class Encoder {
public:
    explicit Encoder(const Slot& slot) : slot_(slot) {}

    void number(double exact) {
        if (!fits_signed16(exact)) {
            refuse_glyph(slot_.name, ErrorCode::too_large, "it has a step or an advance beyond the 32767 of CFF");
        }
        const int value = int(std::round(exact));
        const int beyond = std::abs(value) - 108;
        if (beyond < 0) return append(bytes_, value + 139, 1);
        if (beyond < 1024) return append(bytes_, (value > 0 ? 247 : 251) * 256 + beyond, 2);
        append(bytes_, short_integer << 16 | (value & 0xFFFF), 3);
    }

    void move(Point step) { add(rmoveto, endchar, {step.x, step.y}); }

    void line(Point step) {
        if (step.y == 0) return add(hlineto, vlineto, {step.x});
        if (step.x == 0) return add(vlineto, hlineto, {step.y});
        add(rlineto, rlineto, {step.x, step.y});
    }

    void curve(Point a, Point b, Point c) {
        if (a.y == 0 && c.x == 0) return add(hvcurveto, vhcurveto, {a.x, b.x, b.y, c.y});
        if (a.x == 0 && c.y == 0) return add(vhcurveto, hvcurveto, {a.y, b.x, b.y, c.x});
        add(rrcurveto, rrcurveto, {a.x, a.y, b.x, b.y, c.x, c.y});
    }

    std::string finish() {
        if (pending_) bytes_ += char(*pending_);
        bytes_ += char(endchar);
        if (bytes_.size() > UINT16_MAX)
            refuse_glyph(slot_.name, ErrorCode::too_large, "it has too many points for CFF");
        return std::move(bytes_);
    }

private:
    /// `next` is the kind of segment that can share this one's operator.
    void add(Operator kind, Operator next, std::initializer_list<double> operands) {
        constexpr std::size_t stack_size = 48;
        if (!pending_ || kind != next_ || operands_ + operands.size() > stack_size) {
            if (pending_) bytes_ += char(*pending_);
            pending_ = kind;
            operands_ = 0;
        }
        for (const double operand : operands) number(operand);
        operands_ += operands.size();
        next_ = next;
    }

    const Slot& slot_;
    std::string bytes_;
    std::optional<Operator> pending_;
    Operator next_ = endchar;
    std::size_t operands_ = 0;
};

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
        const int bias = subroutines.size() < 1240 ? 107 : subroutines.size() < 33900 ? 1131 : 32768;
        const double index = stack_.back() + bias;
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

std::string to_charstring(const Slot& slot, const Subfont& subfont) {
    Encoder encoder(slot);
    if (slot.advance != subfont.hints.number(Key::default_width)) {
        encoder.number(slot.advance - subfont.hints.number(Key::nominal_width));
    }
    Point pen;
    for (const GridContour& contour : slot.outline->contours) {
        std::vector<Bezier> segments = to_beziers(contour, Curves::cubic);
        if (segments.back().degree() == 1) segments.pop_back();  // Contours close themselves.
        encoder.move(segments.front().start() - pen);
        for (const Bezier& s : segments) {
            s.degree() == 1 ? encoder.line(s[1] - s[0]) : encoder.curve(s[1] - s[0], s[2] - s[1], s[3] - s[2]);
        }
        pen = segments.back().end();
    }
    return encoder.finish();
}

}  // namespace glyphspline::font_writer
