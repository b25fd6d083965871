/** The single-precision forms in which the kernels evaluate pair forces. Internal. */
@NullMarked
package akkagjf.engine.form;

import org.jspecify.annotations.NullMarked;
