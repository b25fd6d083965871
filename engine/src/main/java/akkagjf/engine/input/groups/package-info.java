/**
 * Reads the groups of a run file. That is who is in each, how they move, and which of their pairs are excluded.
 */
@NullMarked
package akkagjf.engine.input.groups;

import org.jspecify.annotations.NullMarked;
