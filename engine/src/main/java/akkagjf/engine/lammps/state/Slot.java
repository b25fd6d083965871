package akkagjf.engine.lammps.state;

import akkagjf.engine.lammps.parse.Line;
import java.util.function.Function;

/**
 * A named, typed part of what a script remembers. Checkpoints hold it as numbers under its name, so neither a name nor
 * an encoding may change once it is released.
 *
 * @param initial the numbers that it has until it is set
 */
public record Slot<T>(String name, double[] initial, Function<double[], T> decode, Function<T, double[]> encode) {
    static final String LASTING = "lasting";

    public static Slot<Boolean> flag(String name) {
        return new Slot<>(name, new double[1], numbers -> numbers[0] > 0, flag -> new double[] {flag ? 1 : 0});
    }

    public static Slot<Long> whole(String name) {
        return new Slot<>(
                name, new double[1], numbers -> (long) numbers[0], whole -> new double[] {whole.doubleValue()});
    }

    public static Slot<Double> number(String name) {
        return new Slot<>(name, new double[1], numbers -> numbers[0], number -> new double[] {number});
    }

    /** The array is replaced and never changed, as checkpoints share it. */
    public static Slot<double[]> numbers(String name, double... initial) {
        return new Slot<>(name, initial, Function.identity(), Function.identity());
    }

    /** This slot of one fix, compute or dump, which goes when that does. */
    public Slot<T> of(Line owner) {
        return of(owner.word(0) + " " + owner.word(1));
    }

    public Slot<T> of(String owner) {
        return new Slot<>(owner + " " + name, initial, decode, encode);
    }

    /** One of a family of slots. */
    public Slot<T> at(Object index) {
        return new Slot<>(name + " " + index, initial, decode, encode);
    }

    /** One that outlasts {@code clear}. */
    public Slot<T> lasting() {
        return of(LASTING);
    }
}
