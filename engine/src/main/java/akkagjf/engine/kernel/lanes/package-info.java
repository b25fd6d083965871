/**
 * The vector species that all loops on the Vector API share.
 *
 * <p>Two rules keep C2 from putting vectors on the heap, which would make a loop ten times slower. No method takes or
 * returns a vector, as C2 may decline to inline the call. And a vector that is carried round a loop is always an
 * argument and never the receiver, as in {@code sum = term.add(sum)}: C2 does not know its class, and would have to
 * trust a type profile that may be missing or mixed. {@code -XX:-UseTypeProfile} shows whether a loop keeps this rule.
 */
@NullMarked
package akkagjf.engine.kernel.lanes;

import org.jspecify.annotations.NullMarked;
