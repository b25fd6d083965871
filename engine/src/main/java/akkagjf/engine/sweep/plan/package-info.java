/** What a sweep consists of: its points, their keys, and which of them exchange replicas. A plan can grow, and keeps the points that it had. */
@NullMarked
package akkagjf.engine.sweep.plan;

import org.jspecify.annotations.NullMarked;
