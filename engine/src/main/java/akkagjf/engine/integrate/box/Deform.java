package akkagjf.engine.integrate.box;

import akkagjf.engine.core.keys.Section;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.BoxChange;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Changes the length of an axis over a stage. Positions are scaled with it.
 *
 * @param lengths at evenly spaced steps, from the one that the stage begins with
 */
public record Deform(int axis, List<Double> lengths) implements BoxChange {
    public static final Feature FEATURE =
            new Feature(List.of(), Feature.under("deform", List.of("x", "y", "z")), Deform::read);

    private static List<Component> read(Section root, Model model) {
        Section block = root.section("deform");
        if (root.has("deform") && block.keys().isEmpty()) {
            throw root.error("deform", "needs a length for some axis, as in deform { z = 20 }.");
        }
        return block.keys().stream()
                .<Component>map(name -> read(block, name, model))
                .toList();
    }

    private static Deform read(Section block, String name, Model model) {
        int axis = Box.AXES.indexOf(name);
        if (!model.box().isPeriodic(axis)) {
            throw block.error(
                    name, "is not a periodic axis. To squeeze along an open one, ramp the position of a wall.");
        }
        double[] later = block.isList(name) ? block.numbers(name) : new double[] {block.positive(name)};
        double shortest = Arrays.stream(later).min().orElse(0);
        if (shortest <= 0) {
            throw block.error(name, "must hold positive lengths.");
        }
        model.objection(model.box().withLength(axis, shortest)).ifPresent(reason -> {
            throw block.error(name, "is too short: " + reason);
        });
        return new Deform(
                axis,
                DoubleStream.concat(
                                DoubleStream.of(model.state().opening().box().length(axis)), Arrays.stream(later))
                        .boxed()
                        .toList());
    }

    @Override
    public Box at(Box box, double share) {
        double place = share * (lengths.size() - 1);
        double from = lengths.get((int) place);
        return box.withLength(
                axis, share == 1 ? from : from + (place - (int) place) * (lengths.get((int) place + 1) - from));
    }

    @Override
    public boolean changes(int other) {
        return other == axis;
    }

    @Override
    public Box tightest(Box box) {
        return box.withLength(axis, Collections.min(lengths));
    }

    @Override
    public boolean drives() {
        return Set.copyOf(lengths).size() > 1;
    }
}
