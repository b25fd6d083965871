package akkagjf.actors.coordinator.run;

import java.util.List;

/** Where a run stands. {@code nodes} is empty while it waits for them. */
public record Progress(long step, long lastStep, List<String> nodes, int recoveries) {}
