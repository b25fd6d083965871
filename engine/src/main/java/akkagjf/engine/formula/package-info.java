/** Users' formulas. A formula is a tree of arithmetic on numbers, so it can compute and do nothing else. */
@NullMarked
package akkagjf.engine.formula;

import org.jspecify.annotations.NullMarked;
