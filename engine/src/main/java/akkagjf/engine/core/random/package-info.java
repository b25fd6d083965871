/**
 * Random numbers as a pure function of the seed, a purpose, a particle's id and the step. They therefore do not depend
 * on which cell draws them, or in which order.
 */
@NullMarked
package akkagjf.engine.core.random;

import org.jspecify.annotations.NullMarked;
