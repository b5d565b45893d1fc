// The shapes of the server's replies. Lengths are in font units, y up, and curves are SVG path data.

/** @typedef {[x: number, y: number]} Point */
/** @typedef {[contour: number, spline: number]} Address */

/**
 * @typedef {object} FontInfo
 * @property {string} title
 * @property {string} output
 * @property {number} em
 * @property {number} count
 * @property {{name: string, y: number}[]} guides
 * @property {number} recovered How many glyphs have edits from an earlier run.
 * @property {string[]} warnings What was ignored in the input.
 */

/** @typedef {{index: number, name: string, unicodes: number[]}} Identity */
/** @typedef {{fill: string, stroke: string, box: [Point, Point] | null, advance: number | null}} Outline */
/** @typedef {Identity & {outline: Outline, unsaved: boolean}} Thumbnail */
/** @typedef {{at: Point, kind: "handle" | "smooth" | "corner", weight: number, spline: Address}} GlyphNode */
/** @typedef {{u: number, multiplicity: number, at: Point}} Knot */
/** @typedef {{address: Address, degree: number, periodic: boolean, path: string, polygon: string, knots: Knot[]}} Spline */
/**
 * @typedef {object} History
 * @property {string | null} undo
 * @property {string | null} redo
 * @property {number} revision
 * @property {number} unsaved
 * @property {string} warning Why the unsaved edits are not on disk.
 * @property {string} lostMasters Names the variable glyphs that edits have made static.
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
