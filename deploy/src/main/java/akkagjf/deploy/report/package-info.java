/**
 * The HTML reports of runs and sweeps. A report is made from the files in a folder, and has its style, scripts and data
 * inside.
 */
@NullMarked
package akkagjf.deploy.report;

import org.jspecify.annotations.NullMarked;
