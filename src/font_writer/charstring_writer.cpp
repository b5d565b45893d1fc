// Most runs of segments can be written by several operators, which leave out different zeros. The shortest way to write
// a contour is found from its end backwards.

#include "font/bytes.hpp"
#include "font_writer/cff.hpp"
#include "font_writer/charstring.hpp"

namespace glyphspline::font_writer {
namespace {

using namespace type2;

constexpr std::size_t most_operands = 46;  // Of 48, beside the advance and the number of a subroutine.

/// The deltas from each point of a segment to the next: one for a line, and three for a curve.
struct Deltas {
    Point a, b, c;
    bool is_line = false;
};

/// An operator that takes one segment after another.
class Command {
public:
    explicit Command(Operator kind) : kind_(kind), is_horizontal_(kind == hlineto || kind == hvcurveto) {}

    /// False if the operator cannot go on with this segment.
    bool take(const Deltas& deltas) {
        const bool taken =
            !is_closed_ && (deltas.is_line ? take_line(deltas.a) : take_curve(deltas.a, deltas.b, deltas.c));
        is_horizontal_ = !is_horizontal_;
        return taken && operands_ <= most_operands;
    }

    [[nodiscard]] std::size_t size() const { return bytes_.size() + 1; }
    [[nodiscard]] std::string bytes() const { return bytes_ + char(kind_); }

private:
    bool push(std::initializer_list<double> values) {
        for (const double value : values) append_operand(bytes_, value);
        operands_ += values.size();
        return true;
    }

    void close_as(Operator kind) { kind_ = kind, is_closed_ = true; }

    bool take_line(Point a) {
        if (kind_ == hlineto || kind_ == vlineto)
            return is_horizontal_ ? a.y == 0 && push({a.x}) : a.x == 0 && push({a.y});
        if (kind_ == rrcurveto && operands_ > 0) close_as(rcurveline);
        return (kind_ == rlineto || kind_ == rcurveline) && push({a.x, a.y});
    }

    bool take_curve(Point a, Point b, Point c) {
        if (kind_ == hvcurveto || kind_ == vhcurveto) {
            if (!is_horizontal_) std::swap(a.x, a.y), std::swap(c.x, c.y);
            is_closed_ = c.x != 0;
            return a.y == 0 && push({a.x, b.x, b.y, c.y}) && (c.x == 0 || push({c.x}));
        }
        if (kind_ == hhcurveto || kind_ == vvcurveto) {
            if (kind_ == vvcurveto) std::swap(a.x, a.y), std::swap(c.x, c.y);
            return c.y == 0 && (a.y == 0 || (operands_ == 0 && push({a.y}))) && push({a.x, b.x, b.y, c.x});
        }
        if (kind_ == rlineto && operands_ > 0) close_as(rlinecurve);
        return (kind_ == rrcurveto || kind_ == rlinecurve) && push({a.x, a.y, b.x, b.y, c.x, c.y});
    }

    Operator kind_;
    bool is_horizontal_;  ///< Of the next segment's start, if the operator alternates.
    bool is_closed_ = false;
    std::size_t operands_ = 0;
    std::string bytes_;
};

void append_segments(std::string& bytes, std::span<const Deltas> segments) {
    struct Choice {
        std::size_t size = 0;  ///< Of all from here on.
        std::size_t next = 0;
        Operator kind = endchar;
    };
    std::vector<Choice> best(segments.size() + 1);
    for (std::size_t first = segments.size(); first-- > 0;) {
        best[first].size = SIZE_MAX;
        for (const Operator kind : {hlineto, vlineto, hvcurveto, vhcurveto, hhcurveto, vvcurveto, rlineto, rrcurveto}) {
            Command command(kind);
            for (std::size_t next = first; next < segments.size() && command.take(segments[next++]);) {
                const std::size_t size = command.size() + best[next].size;
                if (size < best[first].size) best[first] = {size, next, kind};
            }
        }
    }
    for (std::size_t first = 0; first < segments.size(); first = best[first].next) {
        Command command(best[first].kind);
        for (std::size_t i = first; i < best[first].next; ++i) command.take(segments[i]);
        bytes += command.bytes();
    }
}

void append_move(std::string& bytes, Point move) {
    if (move.x != 0 || move.y == 0) append_operand(bytes, move.x);
    if (move.y != 0) append_operand(bytes, move.y);
    bytes += char(move.y == 0 ? hmoveto : move.x == 0 ? vmoveto : rmoveto);
}

/// The nearest operand. A fraction below a thousandth is the noise of reading a font in single precision.
double as_operand(double value, const Slot& slot) {
    if (!fits_signed16(value)) {
        refuse_glyph(slot.name, ErrorCode::too_large, "it has a step or an advance beyond the 32767 of CFF");
    }
    return std::abs(value - std::round(value)) < 1e-3 ? std::round(value) : std::round(value * 65536) / 65536;
}

}  // namespace

void append_operand(std::string& bytes, double value) {
    const int whole = int(value);
    if (whole != value) {
        bytes += char(fixed_point);
        return append(bytes, value * 65536, 4);
    }
    const int beyond = std::abs(whole) - 108;
    if (beyond < 0) return append(bytes, whole + 139, 1);
    if (beyond < 1024) return append(bytes, (whole > 0 ? 247 : 251) * 256 + beyond, 2);
    append(bytes, short_integer << 16 | (whole & 0xFFFF), 3);
}

std::string to_charstring(const Slot& slot, const Subfont& subfont) {
    std::string bytes;
    if (slot.advance != subfont.hints.number(Key::default_width)) {
        append_operand(bytes, as_operand(std::round(slot.advance - subfont.hints.number(Key::nominal_width)), slot));
    }
    Point pen;
    const auto move_to = [&](Point to) {
        const Point move{as_operand(to.x - pen.x, slot), as_operand(to.y - pen.y, slot)};
        pen += move;
        return move;
    };
    for (const GridContour& contour : slot.outline->contours) {
        std::vector<Bezier> segments = to_beziers(contour, Curves::cubic);
        if (segments.back().degree() == 1) segments.pop_back();  // Contours close themselves.
        append_move(bytes, move_to(segments.front().start()));
        std::vector<Deltas> deltas;
        for (const Bezier& s : segments) {
            deltas.push_back(s.degree() == 1 ? Deltas{.a = move_to(s[1]), .is_line = true}
                                             : Deltas{move_to(s[1]), move_to(s[2]), move_to(s[3])});
        }
        append_segments(bytes, deltas);
    }
    bytes += char(endchar);
    if (bytes.size() > UINT16_MAX) refuse_glyph(slot.name, ErrorCode::too_large, "it has too many points for CFF");
    return bytes;
}

}  // namespace glyphspline::font_writer
