#pragma once

#include <functional>
#include <span>

#include "editor/operations.hpp"
#include "glyphspline/operations.hpp"
#include "reshape/parts.hpp"

namespace glyphspline::editor {

/// What an edit of one glyph has to work with.
struct EditContext {
    const Session& session;
    std::size_t index;
    const Version& version;
    const Fields& fields;
    const Glyph& clipboard;
    Location location;
    const Glyph& glyph = version.glyph;
    double em = session.collection().em();

    // What the request asks for.

    [[nodiscard]] SplineAddress address() const { return address_in(fields, "spline"); }
    [[nodiscard]] double tolerance() const { return tolerance_in(fields, em); }
    [[nodiscard]] MoveOptions move_options() const;

    /// The field "u", or else the parameter of the curve's point that is nearest to "at".
    [[nodiscard]] double parameter() const;

    /// The fields "nodes", and "components" and "anchors". Either may stand alone.
    [[nodiscard]] NodeSet selection() const;
    [[nodiscard]] PartSet parts() const;

    /// The selection, with its mirror images if the edit is to be "symmetric".
    [[nodiscard]] NodeSet mirrored_selection() const;

    /// The places on the curve that belong to those nodes, or else the one that `parameter` gives, with its images.
    [[nodiscard]] std::vector<CurvePlace> places() const;

    // Ways to change the glyph.

    /// The glyph as it is at the location.
    [[nodiscard]] Glyph shown() const;

    /// Changes the master at the location alone. Throws Error if there is none.
    [[nodiscard]] Glyph in_master(const std::function<Glyph(Glyph)>& change) const;

    /// An operation of the table, on the spline at `where` in every master.
    [[nodiscard]] Glyph run(Step step, const Glyph& on, SplineAddress where) const;

    /// One on the whole glyph, which may draw it anew.
    [[nodiscard]] Edit run(const Step& step) const;

    [[nodiscard]] Glyph unbounded() const;

    // Results.

    /// Of an edit that keeps the nodes in their order.
    [[nodiscard]] Edit moved(Glyph result) const { return {{std::move(result), version.corners}}; }

    /// Of any other: the corners are found again by their places.
    [[nodiscard]] Edit rebuilt(Glyph result, std::vector<Point> corner_positions = {}) const;

    /// The same, with the joints made as smooth as they were.
    [[nodiscard]] Edit coarsened(const Glyph& result) const;
};

/// An edit of a component's copy ends the links to the bases.
[[nodiscard]] Glyph keeping_links(Glyph edited, const Glyph& before);

/// An edit by the name that the field "op" gives.
struct Route {
    enum class Effect {
        outline,  ///< It may move the outline, and a component's copies with it.
        form,     ///< The shape stays.
        parts,    ///< It sees to the components itself.
    };

    std::string_view name;
    std::string_view label;
    Edit (*apply)(const EditContext&);
    Effect effect = Effect::outline;
};

[[nodiscard]] std::span<const Route> point_routes();
[[nodiscard]] std::span<const Route> outline_routes();
[[nodiscard]] std::span<const Route> part_routes();

/// The operation of the library's table that the field "op" names, with a field for each of its parameters.
[[nodiscard]] Edit from_table(const EditContext& c);

}  // namespace glyphspline::editor
