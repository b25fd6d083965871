package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.NodeContext;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.kernel.Kernels;

/** What the cells of one run on one node share. None of it changes. */
record RunContext(
        NodeContext node,
        ActorRef<RunAgent.Command> agent,
        EventLog log,
        Timeline timeline,
        Kernels kernels,
        boolean trace) {}
