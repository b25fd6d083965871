/**
 * Parses and checks run files. A {@code RunSpec} holds the keys with all that they refer to, and reads them into the
 * typed description from which models are made.
 */
@NullMarked
package akkagjf.engine.input.runfile;

import org.jspecify.annotations.NullMarked;
