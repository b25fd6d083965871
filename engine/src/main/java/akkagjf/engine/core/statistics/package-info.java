/**
 * Means and error bars of series that are correlated in time. A series of any length takes a bounded amount of memory.
 */
@NullMarked
package akkagjf.engine.core.statistics;

import org.jspecify.annotations.NullMarked;
