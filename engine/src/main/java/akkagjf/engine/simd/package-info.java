/** The Vector API versions of the hot loops, each with the same bits as its scalar twin. No method takes or returns a vector: if C2 declined to inline such a call, it would put the vectors on the heap. Internal. */
@NullMarked
package akkagjf.engine.simd;

import org.jspecify.annotations.NullMarked;
