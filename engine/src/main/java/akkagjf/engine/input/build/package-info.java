/**
 * Generated starting configurations: a lattice, or the steps of {@code system.build}. Each step adds particles, or
 * changes those that are there.
 */
@NullMarked
package akkagjf.engine.input.build;

import org.jspecify.annotations.NullMarked;
