package akkagjf.engine.spec.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Places;
import akkagjf.engine.measure.observable.ScriptMeasurement;
import akkagjf.engine.spec.stage.FeatureBlock;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a stage's components from the blocks of its features. */
final class Components {
    private Components() {}

    static Model addTo(Model bare, StageSpec stage) {
        // The blocks within groups come in the model's order.
        List<FeatureBlock> blocks = stage.components().stream()
                .sorted(Comparator.comparingInt(block -> block.feature().startsWith("groups.")
                        ? bare.population().indexOf(block.name())
                        : 0))
                .toList();
        Model model = bare;
        for (Feature<?> feature : Plugins.current().features()) {
            List<Component> all = new ArrayList<>(model.components());
            for (FeatureBlock block : feature.path().isEmpty()
                    ? List.of(new FeatureBlock("", "", "", "", new Feature.NoKeys()))
                    : blocks) {
                if (block.feature().equals(feature.path()) && feature.spec().isInstance(block.keys())) {
                    make(feature, block, model, stage.places().in(block.path())).forEach(all::add);
                }
            }
            model = model.with(List.copyOf(all));
        }
        return model;
    }

    private static <S extends Record> Stream<Component> make(
            Feature<S> feature, FeatureBlock block, Model model, Places at) {
        List<Component> made = List.copyOf(at.checked(
                () -> feature.maker().make(feature.spec().cast(block.keys()), block.name(), model)));
        double half = model.box().shortestSide() / 2;
        for (Component component : made) {
            if (IntStream.range(0, 3).anyMatch(model.box()::isPeriodic) && component.reach() > half * (1 + 1e-9)) {
                throw at.error(
                        "",
                        "reaches " + Words.number(component.reach()) + ", over half the box's shortest side, "
                                + Words.number(half) + ". Enlarge the box, or shorten its range.");
            }
        }
        return made.stream()
                .map(each -> !block.compute().isEmpty() && each instanceof SummedMeasurement summed
                        ? new ScriptMeasurement(block.compute(), summed)
                        : each);
    }
}
