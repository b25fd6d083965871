/** Between the engine's types and their protobuf form. Internal. */
@NullMarked
package akkagjf.actors.codec;

import org.jspecify.annotations.NullMarked;
