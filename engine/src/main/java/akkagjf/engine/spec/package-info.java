/**
 * The typed description of a simulation, and how it becomes the model of any step. Run files, scripts and the Java API
 * all end in it, and it is what nodes are sent.
 */
@NullMarked
package akkagjf.engine.spec;

import org.jspecify.annotations.NullMarked;
