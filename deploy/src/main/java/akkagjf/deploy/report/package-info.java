/** The self-contained HTML reports of runs and sweeps. Internal. */
@NullMarked
package akkagjf.deploy.report;

import org.jspecify.annotations.NullMarked;
