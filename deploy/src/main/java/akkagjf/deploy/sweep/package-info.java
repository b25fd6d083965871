/** Many runs that differ in a few keys. Internal. */
@NullMarked
package akkagjf.deploy.sweep;

import org.jspecify.annotations.NullMarked;
