/** Sets of particles, and what is done to them. */
@NullMarked
package akkagjf.engine.group;

import org.jspecify.annotations.NullMarked;
