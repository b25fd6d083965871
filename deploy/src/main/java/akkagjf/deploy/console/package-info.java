/**
 * What a command prints: log lines, the progress bar and tables. The first two share standard error, and must not
 * garble each other.
 */
@NullMarked
package akkagjf.deploy.console;

import org.jspecify.annotations.NullMarked;
