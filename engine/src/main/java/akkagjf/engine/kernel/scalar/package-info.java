/**
 * The hot loops without the Vector API, with the interfaces and the data that both versions share. They define the bits
 * that the vector loops must give.
 */
@NullMarked
package akkagjf.engine.kernel.scalar;

import org.jspecify.annotations.NullMarked;
