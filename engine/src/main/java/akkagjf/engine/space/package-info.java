/** The periodic box, the lattice of integer positions in it, and its division into cells. Internal. */
@NullMarked
package akkagjf.engine.space;

import org.jspecify.annotations.NullMarked;
