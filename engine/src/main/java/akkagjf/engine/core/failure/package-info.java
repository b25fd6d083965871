/**
 * The two ways in which a run stops early: bad input, and dynamics that break down. {@code Words} formats the numbers
 * and the quoted text of their messages.
 */
@NullMarked
package akkagjf.engine.core.failure;

import org.jspecify.annotations.NullMarked;
