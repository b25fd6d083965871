/**
 * The ActorSystems of the command line, with their addresses and TLS. The coordinator's node decides who leaves the
 * cluster, and a worker joins again when it can.
 */
@NullMarked
package akkagjf.deploy.cluster;

import org.jspecify.annotations.NullMarked;
