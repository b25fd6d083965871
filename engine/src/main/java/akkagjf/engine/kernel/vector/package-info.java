/**
 * The hot loops on the Vector API. A JVM that lacks that module never loads them. The package {@code kernel.lanes} has
 * the rules for writing one.
 */
@NullMarked
package akkagjf.engine.kernel.vector;

import org.jspecify.annotations.NullMarked;
