/**
 * Where to cut the box so that all cells take equally long. The cuts follow a survey of the work along each axis.
 */
@NullMarked
package akkagjf.engine.domain.balance;

import org.jspecify.annotations.NullMarked;
