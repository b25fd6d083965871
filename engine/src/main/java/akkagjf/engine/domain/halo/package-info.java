/**
 * What a cell exchanges with its neighbours. It sends them the positions near its faces in every step, and now and then
 * the particles that have crossed.
 */
@NullMarked
package akkagjf.engine.domain.halo;

import org.jspecify.annotations.NullMarked;
