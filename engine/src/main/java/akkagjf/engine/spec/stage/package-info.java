/**
 * The records that describe a simulation and its stages. Their {@code Key}s declare the keys of run files, and {@code
 * spec.proto} has a message for each.
 */
@NullMarked
package akkagjf.engine.spec.stage;

import org.jspecify.annotations.NullMarked;
