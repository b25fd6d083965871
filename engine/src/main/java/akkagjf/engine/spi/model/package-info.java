/**
 * The checked, immutable model of a stage, and the kinds of component that it lists. A component sees its cell through
 * a {@code CellState}, and adds to {@code Forces} and {@code TermSums}.
 */
@NullMarked
package akkagjf.engine.spi.model;

import org.jspecify.annotations.NullMarked;
