/** The actors of a sweep. The {@code Ensemble} hands members to free threads, and each {@code Member} sees one run or one ladder of replicas through. */
@NullMarked
package akkagjf.actors.ensemble;

import org.jspecify.annotations.NullMarked;
