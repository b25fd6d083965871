/** Surfaces that particles cannot cross. */
@NullMarked
package akkagjf.engine.wall;

import org.jspecify.annotations.NullMarked;
