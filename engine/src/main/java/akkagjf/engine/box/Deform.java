package akkagjf.engine.box;

import akkagjf.engine.keys.Section;
import akkagjf.engine.model.BoxChange;
import akkagjf.engine.model.Component;
import akkagjf.engine.model.Feature;
import akkagjf.engine.model.Model;
import akkagjf.engine.space.Box;
import java.util.List;

/**
 * Ramps the length of an axis over a stage. Positions are scaled with it.
 *
 * @param from the length as the stage begins
 */
public record Deform(int axis, double from, double to) implements BoxChange {
    public static final Feature FEATURE =
            new Feature(List.of(), Feature.under("deform", List.of("x", "y", "z")), Deform::read);

    private static List<Component> read(Section root, Model model) {
        Section block = root.section("deform");
        if (root.has("deform") && block.keys().isEmpty()) {
            throw root.error("deform", "needs a length for some axis, as in deform { z = 20 }.");
        }
        return block.keys().stream()
                .<Component>map(name -> {
                    int axis = Box.AXES.indexOf(name);
                    if (!model.box().isPeriodic(axis)) {
                        throw block.error(
                                name,
                                "is not a periodic axis. To squeeze along an open one, ramp the position of a wall.");
                    }
                    model.objection(model.box().withLength(axis, block.positive(name)))
                            .ifPresent(reason -> {
                                throw block.error(name, "is too short: " + reason);
                            });
                    return new Deform(axis, model.state().opening().box().length(axis), block.positive(name));
                })
                .toList();
    }

    @Override
    public Box at(Box box, double share) {
        return box.withLength(axis, share == 1 ? to : from + share * (to - from));
    }

    @Override
    public boolean changes(int other) {
        return other == axis;
    }

    @Override
    public Box tightest(Box box) {
        return box.withLength(axis, Math.min(from, to));
    }

    @Override
    public boolean drives() {
        return from != to;
    }
}
