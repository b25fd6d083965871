package akkagjf.actors.coordinator;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.store.RunFolder;
import akkagjf.actors.store.Scribe;
import akkagjf.actors.wire.NodeContext;
import akkagjf.actors.wire.Wire;
import akkagjf.engine.model.Model;

/**
 * What the parts of a coordinator share. They all run inside the one actor.
 *
 * @param homeComputes whether the coordinator's own node has the role that hosts cells
 */
record RunEnvironment(
        String name,
        NodeContext node,
        Wire wire,
        RunFolder folder,
        Wishes wishes,
        boolean homeComputes,
        ActorRef<Scribe.Command> scribe,
        EventLog log) {
    Model model() {
        return folder.model;
    }
}
