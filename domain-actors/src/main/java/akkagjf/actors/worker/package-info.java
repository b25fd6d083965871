/** What runs on every node: its host, an agent for each run, and the cells. Internal. */
@NullMarked
package akkagjf.actors.worker;

import org.jspecify.annotations.NullMarked;
