package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;
import akkagjf.actors.log.EventLog;
import akkagjf.actors.wire.NodeContext;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.model.Model;
import akkagjf.engine.simd.Kernels;

/** What the cells of one run on one node share. None of it changes. */
record RunContext(
        NodeContext node,
        ActorRef<RunAgent.Command> agent,
        EventLog log,
        Model model,
        PairTerms terms,
        Kernels kernels,
        boolean trace) {}
