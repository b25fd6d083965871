package akkagjf.actors.store;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.io.formats.CheckpointReader;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.spi.model.Group;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import akkagjf.engine.spi.model.Species;
import akkagjf.engine.spi.model.SystemSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;

/** Lets {@code system.file} be a checkpoint. The engine finds it as a service. */
public final class StartFromCheckpoint implements CheckpointReader {
    @Override
    public Configuration read(Path file) {
        CheckpointCopy copy = open(file);
        Model model = copy.model;
        Box box = new Box(
                IntStream.range(0, 3).mapToDouble(model.box()::origin).toArray(),
                IntStream.range(0, 3).mapToDouble(model.box()::length).toArray());
        StateHash hash = new StateHash();
        copy.batches.forEach(hash::add);
        SystemSummary stored = model.system();
        SystemSummary system = new SystemSummary(
                box,
                stored.types(),
                stored.counts(),
                model.species().stream().map(Species::mass).toList(),
                stored.linked(),
                stored.bonds(),
                stored.angles(),
                HexFormat.fromHexDigitsToLong(hash.finish(), 0, 16),
                stored.dihedrals(),
                stored.impropers(),
                stored.charges(),
                Optional.empty());
        List<String> names = model.output().typeNames();
        Map<String, Integer> labels = new HashMap<>();
        IntStream.range(0, names.size())
                .filter(type -> !names.get(type).equals(stored.types().get(type)))
                .forEach(type -> labels.put(names.get(type), type + 1));
        return new Configuration() {
            @Override
            public SystemSummary system() {
                return system;
            }

            @Override
            public boolean hasVelocities() {
                return !model.thermostat().overdamped();
            }

            @Override
            public Iterator<Particles> batches() {
                return new InitialState(model.box(), copy.batches, Optional.empty(), true)
                        .in(box)
                        .map(StartFromCheckpoint::bare)
                        .iterator();
            }

            @Override
            public Extras extras() {
                return new Extras(List.of(), Map.of("pair", labels));
            }

            @Override
            public void close() {
                Uncheck.run(copy::close);
            }
        };
    }

    @Override
    public Setting describe(Path file) {
        try (CheckpointCopy copy = open(file)) {
            RunSpec spec = copy.checkpoint.spec();
            Map<String, Members> groups = new TreeMap<>();
            if (spec.isScripted()) {
                Scripts.groups(spec, copy.checkpoint.header().getNotes())
                        .forEach((name, ids) -> groups.put(name, new Members(ids, Optional.empty())));
            } else {
                addGroups(copy, groups);
            }
            groups.remove(Group.ALL);
            return new Setting(
                    copy.model.units(),
                    IntStream.range(0, 3).mapToObj(copy.model.box()::boundary).toList(),
                    groups);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static void addGroups(CheckpointCopy copy, Map<String, Members> groups) {
        Population population = copy.model.population();
        List<Members> members = population.groups().stream()
                .map(group -> new Members(
                        new BitSet(), Optional.of(group.definition()).filter(_ -> group.regional())))
                .toList();
        for (Particles batch : members.isEmpty() ? List.<Particles>of() : copy.batches) {
            for (int slot = 0; slot < batch.count; slot++) {
                for (int nth = 0; nth < members.size(); nth++) {
                    members.get(nth)
                            .ids()
                            .set(
                                    batch.id[slot],
                                    population.kinds().get(batch.kind(slot)).isIn(nth));
                }
            }
        }
        IntStream.range(0, members.size())
                .forEach(nth -> groups.put(population.groups().get(nth).name(), members.get(nth)));
    }

    /** Without what its run has noted for itself. */
    private static Particles bare(Particles stored) {
        Particles batch = new Particles(stored.linked);
        batch.addAll(stored);
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            batch.links[slot] = Connectivity.withoutNear(batch.links[slot]);
        }
        return batch;
    }

    private static CheckpointCopy open(Path file) {
        try {
            return CheckpointCopy.of(file)
                    .orElseThrow(
                            () -> new BadInputException(file + " is damaged: its checksum does not match. Start from "
                                    + RunFiles.PREVIOUS_CHECKPOINT + " beside it."));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static BadInputException unreadable(Path file, IOException cause) {
        return new BadInputException(
                "Cannot copy " + file + " to the temporary folder: " + Words.reason(cause)
                        + ". Choose another with JAVA_OPTS=-Djava.io.tmpdir=DIR.",
                cause);
    }
}
