/** Exact sums, and error bars for series that are correlated in time. Internal. */
@NullMarked
package akkagjf.engine.statistics;

import org.jspecify.annotations.NullMarked;
