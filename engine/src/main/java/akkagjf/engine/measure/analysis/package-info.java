/**
 * Measurements of molecules and structure, such as the radius of gyration. They get the whole state in id order, on the
 * node that writes the output.
 */
@NullMarked
package akkagjf.engine.measure.analysis;

import org.jspecify.annotations.NullMarked;
