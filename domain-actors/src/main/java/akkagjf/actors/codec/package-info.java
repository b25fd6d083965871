/**
 * Turns messages and states into protobuf, and back. Within one JVM messages go by reference, and do not come here.
 */
@NullMarked
package akkagjf.actors.codec;

import org.jspecify.annotations.NullMarked;
