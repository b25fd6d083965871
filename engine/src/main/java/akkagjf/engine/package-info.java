/**
 * The physics of akka-gjf, with its input and output, and without Akka. Its packages form layers, of which each uses
 * just those before it: core, spi, forces and kernel, integrate and measure, domain, io, input, and lammps. None of it
 * is public API.
 */
@NullMarked
package akkagjf.engine;

import org.jspecify.annotations.NullMarked;
