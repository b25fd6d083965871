/**
 * Sums without rounding, and the rounding of single terms to integers. With them, neither the order of the terms nor
 * their division among cells can change a result.
 */
@NullMarked
package akkagjf.engine.core.sums;

import org.jspecify.annotations.NullMarked;
