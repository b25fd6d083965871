/**
 * The hot loops, each on the Vector API and as a scalar twin with the same bits. {@code Kernels} chooses those that
 * this JVM can run.
 */
@NullMarked
package akkagjf.engine.kernel;

import org.jspecify.annotations.NullMarked;
