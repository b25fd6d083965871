/**
 * Reading and writing files. Checkpoints are the exception: they are protobuf, and belong to the actors.
 */
@NullMarked
package akkagjf.engine.io;

import org.jspecify.annotations.NullMarked;
