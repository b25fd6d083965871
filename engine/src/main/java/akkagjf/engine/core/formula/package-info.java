/**
 * Formulas: one parser for run files and scripts, and expressions with exact derivatives for potentials and fields.
 * A formula is a tree of arithmetic on numbers, so it can compute and do nothing else.
 */
@NullMarked
package akkagjf.engine.core.formula;

import org.jspecify.annotations.NullMarked;
