/**
 * The interfaces that potentials and components implement, and the model of a stage that they are given. The layers
 * above implement them, and cells know them by these interfaces alone.
 */
@NullMarked
package akkagjf.engine.spi;

import org.jspecify.annotations.NullMarked;
