/**
 * Forces from outside the system: walls, fields by formula, springs and pulls. Each is a component that acts on a
 * group.
 */
@NullMarked
package akkagjf.engine.forces.external;

import org.jspecify.annotations.NullMarked;
