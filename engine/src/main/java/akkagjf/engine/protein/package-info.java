/** Disordered proteins with one bead for each residue, built from their sequences. */
@NullMarked
package akkagjf.engine.protein;

import org.jspecify.annotations.NullMarked;
