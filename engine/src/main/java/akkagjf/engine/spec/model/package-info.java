/** Builds the model of any step from a description. It checks whatever a single key's declaration cannot. */
@NullMarked
package akkagjf.engine.spec.model;

import org.jspecify.annotations.NullMarked;
