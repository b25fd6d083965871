/**
 * Reads the blocks of a run file, into the records that declare their keys or key by key. Each error names the file, the
 * line, the key and the cure.
 */
@NullMarked
package akkagjf.engine.input.keys;

import org.jspecify.annotations.NullMarked;
