/** Many runs that differ in a few keys. The plan says what is to be run, and the results are made from the points' folders. */
@NullMarked
package akkagjf.engine.sweep;

import org.jspecify.annotations.NullMarked;
