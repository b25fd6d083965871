/**
 * The formulas of run files, with their exact derivatives. A formula is a tree of arithmetic on numbers, so it can
 * compute and do nothing else.
 */
@NullMarked
package akkagjf.engine.core.formula;

import org.jspecify.annotations.NullMarked;
