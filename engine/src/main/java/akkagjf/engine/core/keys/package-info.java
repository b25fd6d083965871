/**
 * The means by which a component declares its keys, as a record with a {@code Key} on each part. The component gets that
 * record, and never sees a run file.
 */
@NullMarked
package akkagjf.engine.core.keys;

import org.jspecify.annotations.NullMarked;
