/**
 * Parses and checks run files. A {@code RunSpec} holds the keys with all that they refer to, and gives any node the
 * model of any step.
 */
@NullMarked
package akkagjf.engine.input.runfile;

import org.jspecify.annotations.NullMarked;
