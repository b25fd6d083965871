/**
 * Measurements that are sums over particles, such as the temperature. Each cell sums its share exactly at a sampling
 * step, and the totals become rows and averages.
 */
@NullMarked
package akkagjf.engine.measure.observable;

import org.jspecify.annotations.NullMarked;
