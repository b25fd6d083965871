package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Section;
import akkagjf.engine.measure.observable.Recorder;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A measurement that needs the whole state. */
public interface Analysis extends Measurement {
    /** Its work in one stage. */
    interface Analyser extends Recorder {
        void record(Snapshot state, Results results);
    }

    Analyser start(Model model);

    /** Makes the feature of a block in {@code measure}. */
    static Feature feature(String name, List<String> keys, BiFunction<Section, Model, List<Component>> reader) {
        return new Feature(
                Feature.under(
                        "measure." + name,
                        Stream.concat(Stream.of("every"), keys.stream()).toList()),
                List.of(),
                (root, model) -> root.section("measure").has(name)
                        ? reader.apply(root.section("measure").section(name), model)
                        : List.of());
    }

    /** All particles, and then each group that the key {@code groups} names. */
    static List<String> groups(Section block, Model model) {
        return Stream.concat(
                        Stream.of(Group.ALL),
                        (block.has("groups") ? block.oneOrMore("groups") : List.<String>of())
                                .stream()
                                        .map(name -> Population.known(
                                                model.population().groups(), block, "groups", name)))
                .distinct()
                .toList();
    }

    /** What the names of a group's results end in. */
    static String suffix(String group) {
        return group.equals(Group.ALL) ? "" : "_" + group;
    }

    /** Refuses a system without molecule ids. */
    static void needMolecules(Section block, Model model) {
        if (!model.system().linked()) {
            throw new BadInputException(
                    block.where("").replaceFirst("\\.$", "") + " needs molecules, and the system has none. Remove it.");
        }
    }
}
