/**
 * GJF beyond free points: rigid bodies, constrained clusters and spheres that turn. Each takes the step as a kick, a free drift, the bath's
 * change of the velocity, another drift and a kick.
 */
@NullMarked
package akkagjf.engine.integrate.bodies;

import org.jspecify.annotations.NullMarked;
