// PostScript outlines, from the charstrings of CFF and CFF2. Fractions are kept, and hints are skipped.

#include <hb-ot.h>

#include <array>

#include "font/cff_table.hpp"
#include "font/direct_outlines.hpp"
#include "font/harfbuzz.hpp"
#include "font/item_variations.hpp"
#include "font/outline.hpp"
#include "font/type2.hpp"

namespace glyphspline {
namespace {

using namespace sfnt;

/// What a glyph's charstring may call on.
struct CharstringContext {
    const CffIndex& global_subroutines;
    const CffIndex& local_subroutines;
    const ItemVariations* variations;  ///< Null in CFF.
    std::size_t variation_index;
    const Location& location;
};

/// Whatever it does not know, such as arithmetic or an accent made by `endchar`, is to it a damaged table.
class CharstringPainter {
public:
    CharstringPainter(const CharstringContext& context, Path& path) : context_(context), path_(path) {}

    void paint(std::string_view code) {
        if (run(code, 0) == Outcome::returned && !context_.variations) refuse_damaged();
    }

private:
    enum class Outcome { returned, ended };

    static constexpr int most_operands = 513;
    static constexpr int most_levels = 10;
    static constexpr std::ptrdiff_t most_bytes = 1 << 17;  // With its subroutines, which could multiply each other.

    [[gnu::flatten]] Outcome run(std::string_view code, int level) {
        using namespace type2;
        bytes_ += std::ssize(code) + 1;
        if (level > most_levels || bytes_ > most_bytes) refuse_damaged();
        while (!code.empty()) {
            const int first = std::uint8_t(code.front());
            if (first >= first_operand || first == short_integer) {
                if (count_ == most_operands) refuse_damaged();
                stack_[count_++] = first == fixed_point ? take_fixed_point(code) : take_small_number(code);
                continue;
            }
            code.remove_prefix(1);
            if (first == subroutine_return) break;
            if (first == callsubr || first == callgsubr) {
                const CffIndex& all = first == callsubr ? context_.local_subroutines : context_.global_subroutines;
                if (run(all[pop() + subroutine_bias(all.size())], level + 1) == Outcome::ended) return Outcome::ended;
            } else if (first == endchar) {
                require(count_ <= 1);
                return Outcome::ended;
            } else if (first == blend) {
                blend_operands();
            } else {
                obey(first, code);
                count_ = 0;
            }
        }
        return Outcome::returned;
    }

    static void require(bool condition) {
        if (!condition) refuse_damaged();
    }

    static double take_fixed_point(std::string_view& code) {
        const auto value = std::int32_t(read(code, 1, 4));
        code.remove_prefix(5);
        return value / 65536.0;
    }

    int pop() {
        require(count_ > 0 && std::abs(stack_[count_ - 1]) <= 0xFFFF);
        return int(stack_[--count_]);
    }

    void blend_operands() {
        require(context_.variations);
        if (!scalars_) scalars_ = context_.variations->scalars(context_.variation_index, context_.location);
        const std::ptrdiff_t values = pop();
        require(values >= 0 && values * (1 + std::ssize(*scalars_)) <= count_);
        count_ -= int(values * std::ssize(*scalars_));
        const double* delta = stack_.data() + count_;
        for (double& value : std::span(stack_).subspan(count_ - values, values)) {
            for (const double scalar : *scalars_) value += scalar * *delta++;
        }
    }

    /// A width may come before the operands of a stem or a move, so those count from the top of the stack.
    void obey(int operation, std::string_view& code) {
        using namespace type2;
        const double* const a = stack_.data();
        switch (operation) {
            case hstem:
            case vstem:
            case hstemhm:
            case vstemhm:
                stems_ += count_ / 2;
                return;
            case hintmask:
            case cntrmask:
                stems_ += count_ / 2;
                code = from(code, (stems_ + 7) / 8);
                return;
            case vsindex:
                context_.variation_index = pop();
                return;
            case rmoveto:
                require(count_ == 2 || count_ == 3);
                return move({a[count_ - 2], a[count_ - 1]});
            case hmoveto:
            case vmoveto:
                require(count_ == 1 || count_ == 2);
                return move(along(operation == hmoveto, a[count_ - 1]));
            case rlineto:
                return lines(0, count_);
            case hlineto:
            case vlineto:
                for (int i = 0; i < count_; ++i) line(along((operation == hlineto) == (i % 2 == 0), a[i]));
                return;
            case rrcurveto:
                return curves(0, count_);
            case rcurveline:
                curves(0, count_ - 2);
                return lines(count_ - 2, count_);
            case rlinecurve:
                lines(0, count_ - 6);
                return curves(count_ - 6, count_);
            case hhcurveto:
            case vvcurveto:
                return parallel_curves(operation == hhcurveto);
            case hvcurveto:
            case vhcurveto:
                return alternating_curves(operation == hvcurveto);
            default:
                require(operation == type2::escape);
                flex_curves(read8(code, 0));
                code.remove_prefix(1);
        }
    }

    static Point along(bool is_horizontal, double length, double aside = 0) {
        return is_horizontal ? Point{length, aside} : Point{aside, length};
    }

    [[nodiscard]] Point pair(int i) const { return {stack_[i], stack_[i + 1]}; }

    void lines(int begin, int end) {
        require(begin < end && (end - begin) % 2 == 0);
        for (int i = begin; i < end; i += 2) line(pair(i));
    }

    void curves(int begin, int end) {
        require(begin < end && (end - begin) % 6 == 0);
        for (int i = begin; i < end; i += 6) curve(pair(i), pair(i + 2), pair(i + 4));
    }

    void parallel_curves(bool is_horizontal) {
        require(count_ % 4 < 2);
        for (int i = count_ % 4; i < count_; i += 4) {
            curve(along(is_horizontal, stack_[i], i == 1 ? stack_[0] : 0), pair(i + 1),
                  along(is_horizontal, stack_[i + 3]));
        }
    }

    void alternating_curves(bool is_horizontal) {
        require(count_ % 4 < 2);
        for (int i = 0; i + 4 <= count_; i += 4, is_horizontal = !is_horizontal) {
            curve(along(is_horizontal, stack_[i]), pair(i + 1),
                  along(!is_horizontal, stack_[i + 3], i + 5 == count_ ? stack_[i + 4] : 0));
        }
    }

    void flex_curves(int operation) {
        using namespace type2;
        const double* const a = stack_.data();
        if (operation == flex && count_ == 13) return curves(0, 12);
        if (operation == hflex && count_ == 7) {
            curve({a[0], 0}, pair(1), {a[3], 0});
            return curve({a[4], 0}, {a[5], -a[2]}, {a[6], 0});
        }
        if (operation == hflex1 && count_ == 9) {
            curve(pair(0), pair(2), {a[4], 0});
            return curve({a[5], 0}, pair(6), {a[8], -(a[1] + a[3] + a[7])});
        }
        require(operation == flex1 && count_ == 11);
        const Point sum = pair(0) + pair(2) + pair(4) + pair(6) + pair(8);
        curves(0, 6);
        curve(pair(6), pair(8), std::abs(sum.x) > std::abs(sum.y) ? Point{a[10], -sum.y} : Point{-sum.x, a[10]});
    }

    void move(Point by) { path_.move_to(start_ = pen_ += by); }

    void line(Point by) { path_.line_to(snapped(pen_ += by)); }

    void curve(Point to_first, Point to_second, Point to_end) {
        const Point first = pen_ + to_first;
        const Point second = first + to_second;
        pen_ = second + to_end;
        path_.cubic_to(first, to_end == Point() ? snapped(second) : second, snapped(pen_));
    }

    [[nodiscard]] Point snapped(Point point) const {
        return dot(point - start_, point - start_) < closing_gap * closing_gap ? start_ : point;
    }

    CharstringContext context_;
    Path& path_;
    std::array<double, most_operands> stack_;
    int count_ = 0;
    int stems_ = 0;
    std::ptrdiff_t bytes_ = 0;
    std::optional<std::vector<double>> scalars_;
    Point start_;
    Point pen_;
};

class CffOutlines : public DirectOutlines {
public:
    CffOutlines(hb_face_t* face, bool is_cff2) : table_(face, is_cff2 ? "CFF2" : "CFF ") {
        const std::string_view bytes = table_.bytes;
        const std::size_t count_size = is_cff2 ? 4 : 2;
        const Dict top = is_cff2 ? read_cff2_header() : read_cff_header();
        charstrings_ = CffIndex(from_offset(bytes, top.number(Key::charstrings)), count_size);
        const auto add_subfont = [&](const Dict& owner, const Dict& font) {
            if (!keeps_font_units(top, font, hb_face_get_upem(face))) refuse_damaged();
            const PrivateDict own(bytes, owner, count_size);
            subfonts_.push_back({own.subroutines, std::size_t(std::max(own.dict.number(Key::variation_index), 0.0))});
        };
        if (top.number(Key::font_dicts) == 0) add_subfont(top, {});
        if (const double offset = top.number(Key::font_dicts); offset != 0) {
            const CffIndex dicts(from_offset(bytes, offset), count_size);
            for (std::size_t i = 0; i < dicts.size(); ++i) {
                const Dict font(dicts[i]);
                add_subfont(font, font);
            }
        }
        if (const double offset = top.number(Key::font_dict_select); offset != 0)
            selection_ = from_offset(bytes, offset);
        if (is_cff2) variations_.emplace();
        if (const double offset = top.number(Key::variation_store); is_cff2 && offset != 0) {
            variations_.emplace(from_offset(bytes, offset + 2), hb_ot_var_get_axis_count(face));
        }
    }

    bool draw(std::uint32_t id, const Location& location, Path& path) const override {
        const std::size_t index = selection_.empty() ? 0 : select_font_dict(selection_, id);
        if (index >= subfonts_.size()) return false;
        const CharstringContext context{global_subroutines_, subfonts_[index].subroutines,
                                        variations_ ? &*variations_ : nullptr, subfonts_[index].variation_index,
                                        location};
        CharstringPainter(context, path).paint(charstrings_[id]);
        return true;
    }

private:
    struct Subfont {
        CffIndex subroutines;
        std::size_t variation_index;
    };

    /// Both return the Top DICT.
    Dict read_cff_header() {
        const CffIndex names(from(table_.bytes, read8(table_.bytes, 2)));
        const CffIndex tops(names.rest());
        const CffIndex strings(tops.rest());
        global_subroutines_ = CffIndex(strings.rest());
        return Dict(tops[0]);
    }

    Dict read_cff2_header() {
        const std::string_view rest = from(table_.bytes, read8(table_.bytes, 2));
        const std::size_t top_size = read16(table_.bytes, 3);
        global_subroutines_ = CffIndex(from(rest, top_size), 4);
        return Dict(rest.substr(0, top_size));
    }

    FontTable table_;
    CffIndex global_subroutines_;
    CffIndex charstrings_;
    std::vector<Subfont> subfonts_;
    std::string_view selection_;
    std::optional<ItemVariations> variations_;
};

}  // namespace

std::unique_ptr<DirectOutlines> read_cff(hb_face_t* face, bool is_cff2) {
    return std::make_unique<CffOutlines>(face, is_cff2);
}

}  // namespace glyphspline
