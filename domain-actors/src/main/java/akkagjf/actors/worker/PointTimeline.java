package akkagjf.actors.worker;

import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.spec.stage.SimulationSpec;
import java.util.function.Supplier;

/**
 * The stages of the point of a sweep whose settings a replica has taken.
 *
 * @param key tells it from all others, so that a node reads its description just once
 */
public record PointTimeline(String key, Supplier<SimulationSpec> spec, Supplier<Timeline> timeline) {}
