package akkagjf.engine.spi.model;

import akkagjf.engine.core.particles.Column;
import java.util.List;
import java.util.Map;

/**
 * A part of a stage: a {@link Force}, {@link Propagator}, {@link Constraint}, {@link Controller}, {@link BoxChange} or
 * {@link Preparation}. It is immutable, and a {@link Feature} makes it from its keys.
 */
public interface Component {
    /** When ghosts get the values of a column from their owners. A {@link StepPhase.Forward} can add other times. */
    enum Refresh {
        /** Just when the halos are chosen, which is enough for what never changes. */
        WITH_NEW_HALOS,
        /** With the positions. */
        EVERY_STEP
    }

    /** The columns that it reads of ghosts too. {@link CellState#withGhosts} has them. */
    default Map<Column, Refresh> ghostColumns() {
        return Map.of();
    }

    /** What it remembers of each particle. */
    default List<Column> columns() {
        return List.of();
    }

    /** Those of its columns that are scaled with the velocities. */
    default List<Column> velocityColumns() {
        return List.of();
    }

    /** How far it needs a particle to see. */
    default double reach() {
        return 0;
    }

    /** Whether it does work on the system, so that no equilibrium can be expected. */
    default boolean drives() {
        return false;
    }

    /** What the summary says of it at the end of the stage: numbers and text, by name. */
    default Map<String, Object> facts(Model model) {
        return Map.of();
    }

    /** Doubts about what it has done, at the end of the stage. */
    default List<String> warnings(Model model) {
        return List.of();
    }

    /** Whether it brings a {@link StepPhase.AllToAll}. */
    default boolean talksToAllCells() {
        return false;
    }

    /** The heap that it needs on all nodes together, beyond its columns. */
    default double bytes(Model model) {
        return 0;
    }

    /** What stands for it in the few steps of a small made-up system with which a node proves and warms up its code. */
    default Component onTrial() {
        return this;
    }

    /** Whether it acts between charged particles alone, so that its reach is nothing to the others. */
    default boolean actsOnChargesAlone() {
        return false;
    }
}
