/**
 * The {@code gjf} command. It has one class for each subcommand, and shares their options as mixins.
 */
@NullMarked
package akkagjf.deploy.cli;

import org.jspecify.annotations.NullMarked;
