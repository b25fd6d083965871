/**
 * The single-precision forms in which the kernels evaluate pair forces. Some potentials have a form of their own, and
 * all others are fitted by polynomials.
 */
@NullMarked
package akkagjf.engine.kernel.form;

import org.jspecify.annotations.NullMarked;
