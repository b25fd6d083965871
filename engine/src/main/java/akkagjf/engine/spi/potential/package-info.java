/**
 * The interfaces of pair, bond and angle potentials in double precision. Lennard-Jones and shifting are here too, as
 * every pair potential is described in their terms.
 */
@NullMarked
package akkagjf.engine.spi.potential;

import org.jspecify.annotations.NullMarked;
