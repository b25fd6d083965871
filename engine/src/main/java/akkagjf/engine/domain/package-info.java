/**
 * The division of a system into cells, and what one cell does in a step. It knows nothing of actors or messages.
 */
@NullMarked
package akkagjf.engine.domain;

import org.jspecify.annotations.NullMarked;
