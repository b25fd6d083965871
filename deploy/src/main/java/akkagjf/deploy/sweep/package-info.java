/**
 * What people see of a sweep: its tables and its report. The paper's figures are one such sweep.
 */
@NullMarked
package akkagjf.deploy.sweep;

import org.jspecify.annotations.NullMarked;
