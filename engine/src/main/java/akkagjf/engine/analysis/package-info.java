/** Measurements of molecules and structure. They get the whole state where the output is written, in id order. */
@NullMarked
package akkagjf.engine.analysis;

import org.jspecify.annotations.NullMarked;
