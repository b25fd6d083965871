/** The ActorSystems of the command line: addresses, TLS, and who leaves the cluster when. Internal. */
@NullMarked
package akkagjf.deploy.cluster;

import org.jspecify.annotations.NullMarked;
