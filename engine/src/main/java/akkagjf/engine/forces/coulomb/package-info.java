/**
 * The forces between charges, up to a cutoff. They have a list of their own, which holds just the charged particles.
 */
@NullMarked
package akkagjf.engine.forces.coulomb;

import org.jspecify.annotations.NullMarked;
