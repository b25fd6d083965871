/** Readers and writers of the files that other programs use. Internal. */
@NullMarked
package akkagjf.engine.formats;

import org.jspecify.annotations.NullMarked;
