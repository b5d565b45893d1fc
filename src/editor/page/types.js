// The shapes of the server's replies. Lengths are in font units, y up, and curves are SVG path data.

/** @typedef {[x: number, y: number]} Point */
/** @typedef {[contour: number, spline: number]} Address */

/**
 * @typedef {object} FontInfo
 * @property {string} title
 * @property {string} output
 * @property {number} em
 * @property {number} count
 * @property {Axis[]} axes
 * @property {boolean} hasSource Whether there is a font to stand in for the glyphs that have not changed.
 * @property {boolean} isPartlySaved Whether the output left some glyphs to that font.
 * @property {number} recovered How many glyphs have edits from an earlier run.
 * @property {string[]} warnings What was ignored in the input.
 */

/** @typedef {{name: string, min: number, default: number, max: number}} Axis */
/** @typedef {{index: number, name: string, isNamed: boolean, unicodes: number[]}} Identity */
/** @typedef {{components: number[], anchors: number[]}} Parts Places in a glyph's lists. */

/**
 * @typedef {object} Outline
 * @property {string} fill
 * @property {string} stroke The centre lines.
 * @property {string} pen The ink of those that have a stroke.
 * @property {[Point, Point] | null} box
 * @property {number | null} advance
 */

/** @typedef {Identity & {outline: Outline, unsaved: boolean}} Thumbnail */
/** @typedef {{u: number, multiplicity: number, at: Point}} Knot */

/**
 * @typedef {object} GlyphNode
 * @property {Point} at
 * @property {"handle" | "smooth" | "corner"} kind
 * @property {number} weight
 * @property {Address} spline
 * @property {boolean} [isCopy] It belongs to a component.
 * @property {number} [otherEnd] Of the open contour that it ends.
 */

/**
 * @typedef {object} Spline
 * @property {Address} address
 * @property {number} degree
 * @property {boolean} periodic
 * @property {boolean} closed Of its contour.
 * @property {string} path
 * @property {string} polygon
 * @property {Knot[]} knots
 * @property {boolean} [isCopy]
 * @property {number[]} [corners] At degree 1, its nodes from end to end.
 */

/**
 * @typedef {object} History
 * @property {string | null} undo
 * @property {string | null} redo
 * @property {number} revision
 * @property {number} glyphs How many the font now has.
 * @property {number} unsaved
 * @property {string} warning Why the unsaved edits are not on disk.
 * @property {boolean} outputChanged By another program.
 */

/**
 * @typedef {object} Construction
 * @property {Outline} outline
 * @property {Spline[]} splines
 * @property {GlyphNode[]} nodes
 * @property {number | null} bound
 * @property {{degree: number, tolerance: number} | null} fit
 */

/**
 * @typedef {object} Ruler The basis functions of one spline, drawn in the unit square.
 * @property {Address} address
 * @property {[number, number]} domain
 * @property {{node: number, path: string}[]} functions
 */

/**
 * @typedef {object} Surroundings
 * @property {Identity} glyph
 * @property {number} revision
 * @property {Outline} source
 * @property {number} sourcePoints
 * @property {{distance: number, between: [Point, Point] | null} | null} error
 * @property {{teeth: string, tips: string} | null} comb
 * @property {Ruler | null} ruler
 * @property {{name: string, base: number | null, at: Point, outline: Outline}[]} components
 * @property {{name: string, at: Point}[]} anchors
 * @property {[Point, Point][]} mirrors The axes of symmetric contours.
 * @property {{kind: string, at: Point, detail: string}[]} findings
 * @property {{name: string, y: number}[]} guides
 * @property {{name: string, location: number[], isShown: boolean}[]} masters
 * @property {History} history
 * @property {string} [changed] The spans that an edit has changed.
 * @property {string} [note]
 */

/** @typedef {Construction & Surroundings} View */

/**
 * @typedef {object} Sample
 * @property {{index: number | null, outline: Outline}[]} glyphs
 * @property {{glyph: number, at: Point}[]} placements
 * @property {number} width
 */

/** @typedef {{op: string} & Record<string, unknown>} Operation */

export {};
