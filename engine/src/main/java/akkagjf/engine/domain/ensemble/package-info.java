/** What a run does for the sweep that it is a point of. It samples its energy for MBAR, and stops for replica exchange. */
@NullMarked
package akkagjf.engine.domain.ensemble;

import org.jspecify.annotations.NullMarked;
