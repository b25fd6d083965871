/** Cutting the box so that all cells take equally long. Internal. */
@NullMarked
package akkagjf.engine.balance;

import org.jspecify.annotations.NullMarked;
