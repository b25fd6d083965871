/**
 * What all other layers are written in: space, particles, random numbers, sums, and the formulas of the GJF step.
 * Nothing here knows of a run or of a force.
 */
@NullMarked
package akkagjf.engine.core;

import org.jspecify.annotations.NullMarked;
