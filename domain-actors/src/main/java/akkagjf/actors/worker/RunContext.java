package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;
import akkagjf.actors.wire.Signal;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.model.Model;
import akkagjf.engine.simd.Kernels;

/** What the cells of one run on one node share. None of it changes. */
record RunContext(
        String run,
        String coordinator,
        ActorRef<Signal> agent,
        Model model,
        PairTerms terms,
        Kernels kernels,
        boolean trace) {}
