package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.input.keys.Declaration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.measure.observable.ScriptMeasurement;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Feature.Trait;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.SummedMeasurement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Makes a stage's components from their blocks. */
final class Features {

    private Features() {}

    static Model addTo(Model bare, Section root) {
        Model model = bare;
        for (Feature<?> feature : Plugins.current().features()) {
            model = with(model, components(feature, root, model));
        }
        for (Section compute : root.sections(ScriptMeasurement.KEY)) {
            Feature<?> feature = Plugins.current()
                    .inScripts("compute", compute.text("style"))
                    .orElseThrow();
            model = with(
                    model,
                    make(feature, compute.section("keys"), compute.text("name"), model)
                            .map(each -> each instanceof SummedMeasurement summed
                                    ? new ScriptMeasurement(compute.text("id"), summed)
                                    : each));
        }
        return model;
    }

    private static Model with(Model model, Stream<Component> more) {
        return model.with(Stream.concat(model.components().stream(), more).toList());
    }

    /** The paths of all their keys. */
    static Stream<String> keys(List<Feature<?>> features) {
        return features.stream().filter(feature -> !feature.is(Trait.INTERNAL)).flatMap(feature -> {
            String block = (feature.is(Trait.JUST_IN_STAGES) ? "stages." : "") + feature.path();
            List<String> keys = Declaration.paths(feature.spec());
            return keys.isEmpty()
                    ? Stream.of(block).filter(_ -> !block.isEmpty())
                    : Declaration.under(block, keys).stream();
        });
    }

    private static Stream<Component> components(Feature<?> feature, Section root, Model model) {
        return blocks(feature, List.of(StringUtils.split(feature.path(), '.')), "", root, model)
                .filter(_ -> model.schedule().frame().dynamic() || !feature.is(Trait.JUST_IN_DYNAMICS))
                .flatMap(block -> make(feature, block.getValue(), block.getKey(), model));
    }

    private static <S extends Record> Stream<Component> make(
            Feature<S> feature, Section block, String name, Model model) {
        List<Component> made = List.copyOf(
                Specs.make(block, feature.spec(), spec -> feature.maker().make(spec, name, model)));
        double half = model.box().shortestSide() / 2;
        for (Component component : made) {
            if (IntStream.range(0, 3).anyMatch(model.box()::isPeriodic) && component.reach() > half * (1 + 1e-9)) {
                block.checked(() -> {
                    throw new KeyException(
                            "",
                            "reaches " + Words.number(component.reach()) + ", over half the box's shortest side, "
                                    + Words.number(half) + ". Enlarge the box, or shorten its range.");
                });
            }
        }
        return made.stream();
    }

    /** Those at the end of a path, each with the name that stands for its *. Groups come in the model's order. */
    private static Stream<Map.Entry<String, Section>> blocks(
            Feature<?> feature, List<String> path, String name, Section parent, Model model) {
        if (path.isEmpty()) {
            return Stream.of(Map.entry(name, parent));
        }
        String key = path.getFirst();
        List<String> rest = path.subList(1, path.size());
        if (key.equals("*")) {
            return (feature.path().startsWith("groups.")
                            ? model.population().groups().stream().map(Group::name)
                            : parent.names().stream())
                    .flatMap(own -> blocks(feature, rest, own, parent.section(own), model));
        } else if (feature.is(Trait.REPEATED) && parent.isList(key)) {
            return parent.sections(key).stream().map(block -> Map.entry(name, block));
        }
        return parent.has(key) || feature.is(Trait.ALWAYS)
                ? blocks(feature, rest, name, parent.section(key), model)
                : Stream.empty();
    }
}
