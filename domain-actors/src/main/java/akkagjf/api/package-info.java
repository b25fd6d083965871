/** The public API of akka-gjf; start at {@link akkagjf.api.Gjf}. Every other package is internal and may change in any release. */
@NullMarked
package akkagjf.api;

import org.jspecify.annotations.NullMarked;
