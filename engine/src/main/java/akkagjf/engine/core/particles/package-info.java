/**
 * Batches of particles as structures of arrays. Cells, messages and files all use this one form.
 */
@NullMarked
package akkagjf.engine.core.particles;

import org.jspecify.annotations.NullMarked;
