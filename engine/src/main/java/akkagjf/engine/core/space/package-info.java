/**
 * The box, and its division into the subdomains of cells. A position is a whole number of ticks, each 2⁻³² of the box,
 * so that periodic images and distances are exact.
 */
@NullMarked
package akkagjf.engine.core.space;

import org.jspecify.annotations.NullMarked;
