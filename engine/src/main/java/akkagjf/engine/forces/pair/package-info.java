/**
 * The pair force: its form and scale for the kernels, the exact path for the pairs that those cannot do well, and the
 * check of both. Start at {@code PairTerms}. {@code AllPairs} is the plain sum that tests compare with.
 */
@NullMarked
package akkagjf.engine.forces.pair;

import org.jspecify.annotations.NullMarked;
