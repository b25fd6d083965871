/**
 * Bonds, angles, dihedrals, impropers, and the weighted pairs within molecules. {@code BondedForces} finds their
 * particles after each sort, and each cell computes the share of its own.
 */
@NullMarked
package akkagjf.engine.forces.bonded;

import org.jspecify.annotations.NullMarked;
