/**
 * Ordered, exactly-once delivery of messages of any size. It rests on Akka's remoting, which delivers at most once.
 */
@NullMarked
package akkagjf.actors.wire;

import org.jspecify.annotations.NullMarked;
