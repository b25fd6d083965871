/**
 * The record that each particle carries of its molecule, its charge and its bonded terms. It migrates with the
 * particle, so no cell needs a table of all bonds.
 */
@NullMarked
package akkagjf.engine.core.topology;

import org.jspecify.annotations.NullMarked;
