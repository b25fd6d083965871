/** Reading a run's log back. Internal. */
@NullMarked
package akkagjf.deploy.logs;

import org.jspecify.annotations.NullMarked;
