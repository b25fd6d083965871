package akkagjf.actors.worker;

import akka.actor.typed.ActorRef;

/** One cell's part of a captured state, and an agent that holds it. */
public record Piece(long capture, int cell, ActorRef<RunAgent.Command> holder) {}
