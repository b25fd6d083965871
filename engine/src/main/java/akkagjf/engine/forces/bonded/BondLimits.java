package akkagjf.engine.forces.bonded;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Bonded;
import java.util.stream.IntStream;

/**
 * How long the bonds of a cell may get.
 *
 * @param room how many times deeper the halos are than the bonds' own {@code BondPotential.maxLength} asks for
 */
public record BondLimits(Bonded bonded, double room) {
    /** The length at which a bond of a type ends the cell's work. */
    double of(int type, Box box) {
        return Math.min(utmost(type, box), room * bonded.bonds().get(type).maxLength());
    }

    /** The length that no halo can allow for: the end of its style, or that at which it could be taken for its image. */
    double utmost(int type, Box box) {
        return Math.min(halfOf(box), bonded.bonds().get(type).range());
    }

    /** Whether deeper halos would allow for a longer bond of any type. */
    boolean canGrow(Box box) {
        return IntStream.range(0, bonded.bonds().size()).anyMatch(type -> of(type, box) < utmost(type, box));
    }

    double longestArm() {
        return room * bonded.longestBond();
    }

    /** Of a dihedral or an improper. */
    double longestSpan() {
        return room * bonded.reach();
    }

    /** An axis with ends wraps round too, beyond its padding. */
    static double halfOf(Box box) {
        return IntStream.range(0, box.dimension())
                        .mapToDouble(axis -> box.extent(axis).span())
                        .reduce(box.shortestSide(), Math::min)
                / 2;
    }
}
