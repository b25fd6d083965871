/** The Vector API versions of the hot loops, each with the same bits as its scalar twin. Internal. */
@NullMarked
package akkagjf.engine.simd;

import org.jspecify.annotations.NullMarked;
