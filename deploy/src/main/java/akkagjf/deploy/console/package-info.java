/** What a command prints: log lines, the progress bar, and tables. Internal. */
@NullMarked
package akkagjf.deploy.console;

import org.jspecify.annotations.NullMarked;
