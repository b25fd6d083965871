/** Gaussian noise as a pure function of seed, purpose, particle id and step. Internal. */
@NullMarked
package akkagjf.engine.noise;

import org.jspecify.annotations.NullMarked;
