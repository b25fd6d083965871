/** The gjf command: one class for each subcommand. Internal. */
@NullMarked
package akkagjf.deploy.cli;

import org.jspecify.annotations.NullMarked;
