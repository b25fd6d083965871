/**
 * Typed access to the keys of a run file. Each error names the file, the line, the key and the cure.
 */
@NullMarked
package akkagjf.engine.core.keys;

import org.jspecify.annotations.NullMarked;
