/**
 * The particles of one subdomain, and their step. Start at {@code Cell}. {@code LockStep} runs a grid of cells on one
 * thread, without actors.
 */
@NullMarked
package akkagjf.engine.domain.cell;

import org.jspecify.annotations.NullMarked;
