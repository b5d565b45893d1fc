// Runs a Type 1 charstring in double precision (Adobe Type 1 Font Format, chapters 6 and 8).
// FreeType parses and decrypts the font.

#include <freetype/t1tables.h>

#include <array>

#include "font/unrounded_outline.hpp"

namespace glyphspline {
namespace {

constexpr int escape = 12;  // Makes the next byte a command of a second set, numbered here from 32.

enum Command {
    vmoveto = 4,
    rlineto = 5,
    hlineto = 6,
    vlineto = 7,
    rrcurveto = 8,
    closepath = 9,
    callsubr = 10,
    subr_return = 11,
    hsbw = 13,
    endchar = 14,
    rmoveto = 21,
    hmoveto = 22,
    vhcurveto = 30,
    hvcurveto = 31,
    seac = 32 + 6,
    sbw = 32 + 7,
    divide = 32 + 12,
    callothersubr = 32 + 16,
    pop = 32 + 17,
};

enum OtherSubroutine { end_flex, start_flex, flex_point, replace_hints };

struct Unreadable {};

class Interpreter {
public:
    Interpreter(const Face& face, Outline& outline, Point origin, int depth, std::size_t& bytes_run)
        : face_(face), outline_(outline), pen_(origin), depth_(depth), bytes_run_(bytes_run) {}

    void draw(std::uint32_t id) {
        id_ = id;
        run(PS_DICT_CHAR_STRING, id);
    }

private:
    void run(PS_Dict_Keys kind, FT_UInt index) {
        constexpr int max_depth = 20;
        constexpr std::size_t max_bytes_run = 1 << 20;  // Subroutines that call each other can take for ever.
        const FT_Long size = FT_Get_PS_Font_Value(face_.get(), kind, index, nullptr, 0);
        if (size <= 0 || ++depth_ > max_depth || (bytes_run_ += size) > max_bytes_run) throw Unreadable();
        std::string program(size, '\0');
        if (FT_Get_PS_Font_Value(face_.get(), kind, index, program.data(), size) != size) throw Unreadable();
        for (std::string_view code(program.data(), size - 1); !code.empty() && !ended_;) {
            const int byte = take_byte(code);
            if (byte == subr_return) break;
            if (byte >= 32) {
                stack_.push_back(take_number(byte, code));
            } else {
                execute(byte == escape ? 32 + take_byte(code) : byte);
            }
        }
        --depth_;
    }

    static int take_byte(std::string_view& code) {
        if (code.empty()) throw Unreadable();
        const auto byte = std::uint8_t(code.front());
        code.remove_prefix(1);
        return byte;
    }

    static double take_number(int lead, std::string_view& code) {
        if (lead <= 246) return lead - 139;
        if (lead <= 250) return (lead - 247) * 256 + take_byte(code) + 108;
        if (lead <= 254) return -(lead - 251) * 256 - take_byte(code) - 108;
        std::uint32_t bits = 0;
        for (int i = 0; i < 4; ++i) bits = bits << 8 | take_byte(code);
        return std::int32_t(bits);
    }

    template <std::size_t count>
    std::array<double, count> take() {
        if (stack_.size() < count) throw Unreadable();
        std::array<double, count> values;
        std::copy(stack_.end() - count, stack_.end(), values.begin());
        stack_.resize(stack_.size() - count);
        return values;
    }

    Point take_vector() {
        const auto [x, y] = take<2>();
        return {x, y};
    }

    FT_UInt take_index() { return FT_UInt(std::clamp(take<1>()[0], 0.0, 1e9)); }

    void execute(int command) {
        switch (command) {
            case callsubr:
                return run(PS_DICT_SUBR, take_index());
            case callothersubr:
                return call_other_subroutine();
            case pop:
                return stack_.push_back(result_);
            case divide: {
                const auto [dividend, divisor] = take<2>();
                if (divisor == 0) throw Unreadable();
                return stack_.push_back(dividend / divisor);
            }
            default:
                execute_drawing(command);
                stack_.clear();
        }
    }

    void execute_drawing(int command) {
        switch (command) {
            case hsbw:
                return move({take<2>()[0], 0});
            case sbw:
                take_vector();
                [[fallthrough]];
            case rmoveto:
                return move(take_vector());
            case hmoveto:
                return move({take<1>()[0], 0});
            case vmoveto:
                return move({0, take<1>()[0]});
            case rlineto:
                return line(take_vector());
            case hlineto:
                return line({take<1>()[0], 0});
            case vlineto:
                return line({0, take<1>()[0]});
            case rrcurveto: {
                const auto d = take<6>();
                return curve({d[0], d[1]}, {d[2], d[3]}, {d[4], d[5]});
            }
            case vhcurveto: {
                const auto d = take<4>();
                return curve({0, d[0]}, {d[1], d[2]}, {d[3], 0});
            }
            case hvcurveto: {
                const auto d = take<4>();
                return curve({d[0], 0}, {d[1], d[2]}, {0, d[3]});
            }
            case closepath:
                return move({});
            case seac:
                draw_accented();
                [[fallthrough]];
            case endchar:
                ended_ = true;
                return;
            default:  // Hints, and setcurrentpoint, which only repeats where a flex ended.
                return;
        }
    }

    void call_other_subroutine() {
        const FT_UInt which = take_index();
        take_index();  // The number of arguments.
        if (which > replace_hints) throw Unreadable();
        if (which == replace_hints) result_ = take<1>()[0];
        if (which == start_flex) {
            lower_pen();
            flex_.assign(1, pen_);
        }
        if (which == flex_point) flex_.push_back(pen_);
        if (which == end_flex) {
            if (flex_.size() != 8) throw Unreadable();  // The start, a reference point and two curves.
            outline_.draw({flex_[2], flex_[3], flex_[4]});
            outline_.draw({flex_[5], flex_[6], flex_[7]});
            flex_.clear();
            stack_.clear();
        }
    }

    /// FreeType finds the two parts, which are given by their codes in Adobe's standard encoding.
    void draw_accented() {
        const auto [accent_bearing, x, y, base_code, accent_code] = take<5>();
        if (FT_Load_Glyph(face_.get(), id_, FT_LOAD_NO_RECURSE) != 0) throw Unreadable();
        const std::array<Point, 2> origins{Point{}, Point{pen_.x + x - accent_bearing, y}};
        for (FT_UInt part = 0; part < origins.size(); ++part) {
            FT_Int id = 0;
            FT_UInt flags = 0;
            FT_Int offset = 0;
            FT_Matrix matrix{};
            if (FT_Get_SubGlyph_Info(face_->glyph, part, &id, &flags, &offset, &offset, &matrix)) throw Unreadable();
            Interpreter(face_, outline_, origins[part], depth_, bytes_run_).draw(id);
        }
    }

    void move(Point by) {
        pen_ += by;
        if (flex_.empty()) pen_is_down_ = false;
    }

    void lower_pen() {
        if (!pen_is_down_) outline_.move_to(pen_);
        pen_is_down_ = true;
    }

    void line(Point by) {
        lower_pen();
        outline_.draw({pen_ += by});
    }

    void curve(Point first, Point second, Point third) {
        lower_pen();
        outline_.draw({pen_ += first, pen_ += second, pen_ += third});
    }

    const Face& face_;
    Outline& outline_;
    Point pen_;
    int depth_;
    std::size_t& bytes_run_;
    std::uint32_t id_ = 0;
    bool pen_is_down_ = false;
    bool ended_ = false;
    double result_ = 0;  ///< Of the last other subroutine.
    std::vector<double> stack_;
    std::vector<Point> flex_;
};

}  // namespace

Outline type1_outline(const Face& face, std::uint32_t id) {
    try {
        Outline outline;
        std::size_t bytes_run = 0;
        Interpreter(face, outline, {}, 0, bytes_run).draw(id);
        return outline;
    } catch (const Unreadable&) {
        return {};
    }
}

}  // namespace glyphspline
