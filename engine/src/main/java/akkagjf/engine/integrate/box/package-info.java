/**
 * The barostat, deformation, and the growth of an open axis. Positions are fractions of the box, so stretching it moves
 * the particles with it.
 */
@NullMarked
package akkagjf.engine.integrate.box;

import org.jspecify.annotations.NullMarked;
