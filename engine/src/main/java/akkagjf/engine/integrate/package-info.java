/**
 * What moves the particles and the box from one step to the next. Each class is a component of a stage.
 */
@NullMarked
package akkagjf.engine.integrate;

import org.jspecify.annotations.NullMarked;
