/** Observables: what each cell sums at a sampling step, and what is made of the totals. Internal. */
@NullMarked
package akkagjf.engine.observe;

import org.jspecify.annotations.NullMarked;
