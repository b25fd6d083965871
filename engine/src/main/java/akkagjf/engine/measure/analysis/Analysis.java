package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.measure.observable.Recorder;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Measurement;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A measurement that needs the whole state. */
public interface Analysis extends Measurement {
    /** Its work in one stage. */
    interface Analyser extends Recorder {
        void record(Snapshot state, Results results);
    }

    Analyser start(Model model);

    /** All particles, and then each group that the key {@code groups} names. */
    static List<String> groups(Optional<List<String>> named, Model model) {
        return Stream.concat(
                        Stream.of(Group.ALL),
                        named.orElse(List.of()).stream()
                                .map(name -> Population.known(model.population().groups(), "groups", name)))
                .distinct()
                .toList();
    }

    /** Refuses a system without molecule ids. */
    static void needMolecules(Model model) {
        if (!model.system().linked()) {
            throw new KeyException("", "needs molecules, and the system has none. Remove it.");
        }
    }

    /** What the names of a group's results end in. */
    static String suffix(String group) {
        return group.equals(Group.ALL) ? "" : "_" + group;
    }
}
