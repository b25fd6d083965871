/**
 * Disordered proteins with one bead for each residue. Their chains are built from sequences, and a force field's name
 * stands for their interactions.
 */
@NullMarked
package akkagjf.engine.input.protein;

import org.jspecify.annotations.NullMarked;
