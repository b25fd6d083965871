/** What changes the box, and what keeps particles inside it. */
@NullMarked
package akkagjf.engine.box;

import org.jspecify.annotations.NullMarked;
