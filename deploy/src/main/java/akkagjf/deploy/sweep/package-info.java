/**
 * Many runs that differ in a few keys. They go side by side on the nodes of a cluster, and end in one table and one
 * report.
 */
@NullMarked
package akkagjf.deploy.sweep;

import org.jspecify.annotations.NullMarked;
