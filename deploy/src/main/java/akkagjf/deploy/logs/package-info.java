/**
 * Reads a run's log back, for {@code gjf logs}. It gives the run's timeline, and what each node and cell spent its time
 * on.
 */
@NullMarked
package akkagjf.deploy.logs;

import org.jspecify.annotations.NullMarked;
