/** The propagators: Langevin dynamics, and the minimiser. */
@NullMarked
package akkagjf.engine.dynamics;

import org.jspecify.annotations.NullMarked;
