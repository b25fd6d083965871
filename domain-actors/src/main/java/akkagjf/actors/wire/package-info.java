/** Ordered, exactly-once delivery of messages of any size, on top of Akka's at-most-once delivery. Internal. */
@NullMarked
package akkagjf.actors.wire;

import org.jspecify.annotations.NullMarked;
