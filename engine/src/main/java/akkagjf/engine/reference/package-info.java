/** Plain, slow versions of the physics, written from the paper, that the tests hold the production code against. Internal. */
@NullMarked
package akkagjf.engine.reference;

import org.jspecify.annotations.NullMarked;
