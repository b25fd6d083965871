package akkagjf.api;

import akkagjf.actors.coordinator.run.Outcome;

/** A run ended without a result. The message names the cause and the cure, in words fit to show a user. */
public final class SimulationException extends RuntimeException {
    /** Why a run ended. */
    public enum Kind {
        /** The keys, the files or the output folder cannot be used. */
        BAD_INPUT,
        /** The dynamics blew up. */
        UNSTABLE,
        /** It was cancelled, and can be resumed. */
        CANCELLED,
        /** The disk, the memory or the ActorSystem gave out. */
        FAILED
    }

    private final Kind kind;

    private SimulationException(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    static SimulationException of(Outcome outcome) {
        Kind kind = switch (outcome) {
            case Outcome.Refused _ -> Kind.BAD_INPUT;
            case Outcome.BlownUp _ -> Kind.UNSTABLE;
            case Outcome.Cancelled _ -> Kind.CANCELLED;
            case Outcome.Broken _, Outcome.Done _ -> Kind.FAILED;
        };
        return new SimulationException(kind, outcome.message());
    }

    /** Why the run ended. */
    public Kind kind() {
        return kind;
    }
}
