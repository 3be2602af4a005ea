/**
 * The syntax trees of the built-in formulas, as JSON. The build fills this in for `dist`, so that a program with no
 * formulas of its own never loads the parser, and no tool that rewrites code can spoil the built-in ones.
 */
export const BUILT_IN_TREES: string = "[[]]";
