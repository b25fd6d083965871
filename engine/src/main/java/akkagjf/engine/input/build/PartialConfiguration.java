package akkagjf.engine.input.build;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.io.formats.TypeNames;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A starting configuration while it is being built. It is held in memory, in rising order of id. */
public final class PartialConfiguration {
    /** Reads a file that the run file names under a key. */
    public interface Files {
        Configuration read(Section block, String key);
    }

    /** The type of new particles, if their step names none. */
    static final String USUAL_TYPE = "the system's one type, or `A` if it has none";

    /** With the run's boundaries. */
    public final Box box;

    final Section root;
    final Draws draws;
    private final Files files;
    final Consumer<String> warnings;
    public Particles particles = new Particles(true);

    /** The block that is being carried out. */
    Section step;

    private final SystemSummary original;
    private final Configuration.Extras extras;
    private final List<String> types;
    private final List<Double> masses;

    private boolean hasVelocities;
    private int bondTypes;
    private int angleTypes;
    private int dihedralTypes;
    private int improperTypes;
    private int lastMolecule;

    /** Starts from a configuration, which may be empty. */
    public PartialConfiguration(
            Section root, Configuration base, Box box, long seed, Files files, Consumer<String> warnings) {
        this.root = root;
        step = root;
        this.box = box;
        this.files = files;
        this.warnings = warnings;
        draws = new Draws(seed, Purpose.BUILDER, 0);
        original = base.system();
        extras = base.extras();
        types = new ArrayList<>(original.types());
        masses = new ArrayList<>(original.masses());

        hasVelocities = base.hasVelocities();
        bondTypes = original.bonds().types();
        angleTypes = original.angles().types();
        dihedralTypes = original.dihedrals().types();
        improperTypes = original.impropers().types();
        makeRoom((double) original.particles(), root.section("system").where("build"));
        InitialState.of(base).in(box).forEach(batch -> {
            for (int slot = 0; slot < batch.count; slot++) {
                int own =
                        add(batch.id[slot], batch.type[slot], batch.linked ? batch.links[slot] : Connectivity.alone(0));
                particles.copyInput(own, batch, slot);
                for (int axis = 0; axis < 3; axis++) {
                    particles.ticks[axis][own] = batch.ticks[axis][slot];
                    particles.tickFraction[axis][own] = batch.tickFraction[axis][slot];
                    particles.velocity[axis][own] = batch.velocity[axis][slot];
                }
            }
        });
    }

    /** Reads a block, and carries it out. A {@link KeyException} is about that block. */
    public <S> void take(Section block, Class<S> spec, Consumer<S> action) {
        step = block;
        Specs.make(block, spec, read -> {
            action.accept(read);
            return read;
        });
    }

    /** The place and the full name of one of that block's keys, as messages begin. */
    String where(String key) {
        return step.where(key);
    }

    /** The configuration in the file that one of them names. */
    Configuration file(String key) {
        return files.read(step, key);
    }

    /** Refuses more particles than fit. */
    public void makeRoom(double more, String where) {
        HeapEstimate.checkCount(nextId() - 1 + more, where);
        HeapEstimate.checkHere(
                300 * (particles.count + more),
                where + ": " + Words.number(particles.count + more) + " particles that are built",
                "fewer, or system.replicate on a file");
    }

    /** Whether the run, or any of its stages, has a block. */
    boolean uses(String block) {
        return root.has(block) || root.sections("stages").stream().anyMatch(stage -> stage.has(block));
    }

    public int nextId() {
        return particles.count == 0 ? 1 : particles.id[particles.count - 1] + 1;
    }

    public int nextMolecule() {
        return lastMolecule + 1;
    }

    /** The type that a key names, which is new if the system has none of that name. */
    int type(String key, Optional<String> name) {
        Optional<String> sole =
                types.size() > 1 ? Optional.empty() : types.stream().findFirst().or(() -> Optional.of("A"));
        return type(key, KeyException.required(key, name.or(() -> sole)), 0);
    }

    /** The same for one of several names, with its mass or zero. */
    public int type(String key, String name, double mass) {
        Integer labelled = extras.labels().getOrDefault("pair", Map.of()).get(name);
        int known = types.indexOf(labelled == null ? name : labelled.toString());
        if (known < 0 && (!TypeNames.isValid(name) || types.size() == SystemSummary.MAX_TYPES)) {
            throw new KeyException(
                    key,
                    "cannot add the type " + Words.quoted(name) + ". There can be " + SystemSummary.MAX_TYPES
                            + " types, " + TypeNames.RULE);
        } else if (known < 0) {
            types.add(name);
            masses.add(mass);
            return types.size() - 1;
        } else if (mass > 0 && masses.get(known) > 0 && mass != masses.get(known)) {
            throw new KeyException(
                    key,
                    "gives the type " + name + " the mass " + mass + ", and it already has " + masses.get(known)
                            + ". Give the two different names.");
        }
        masses.set(known, Math.max(mass, masses.get(known)));
        return known;
    }

    /** Adds a particle with the next id, and returns its slot. */
    int add(int type, double[] r, int[] links) {
        if (hasVelocities) {
            warnings.accept(root.section("system").where("build")
                    + " adds particles, so all velocities are drawn and those of the file are not used.");
        }
        hasVelocities = false;
        int slot = add(nextId(), type, links);
        for (int axis = 0; axis < 3; axis++) {
            particles.place(box, axis, slot, r[axis], 0);
        }
        return slot;
    }

    private int add(int id, int type, int[] links) {
        int slot = particles.add(id, type);
        particles.links[slot] = links;

        lastMolecule = Math.max(lastMolecule, Connectivity.molecule(links));
        for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
            bondTypes = Math.max(bondTypes, links[at] + 1);
        }
        for (int at = Connectivity.firstAngle(links);
                at < Connectivity.firstNote(links);
                at += Connectivity.ANGLE_SIZE) {
            angleTypes = Math.max(angleTypes, links[at] + 1);
        }
        dihedralTypes = Connectivity.notes(links, Connectivity.DIHEDRAL)
                .map(at -> links[at + 1] + 1)
                .reduce(dihedralTypes, Math::max);
        improperTypes = Connectivity.notes(links, Connectivity.IMPROPER)
                .map(at -> links[at + 1] + 1)
                .reduce(improperTypes, Math::max);
        return slot;
    }

    /** What has been built so far. */
    SystemSummary system() {
        return StoredConfiguration.count(
                particles,
                original.box(),
                types,
                masses,
                new int[] {bondTypes, angleTypes, dihedralTypes, improperTypes},
                original.history());
    }

    public Configuration finish() {
        if (particles.count == 0) {
            throw root.section("system").error("build", "leaves no particles. Check its steps.");
        }
        SystemSummary system = system();
        Particles all = new Particles(system.linked());
        all.addAll(particles);
        return new StoredConfiguration(system, InitialState.reframed(all, box, original.box()), hasVelocities, extras);
    }

    /** A box with nothing in it. */
    public static Configuration empty(Box box) {
        return new StoredConfiguration(
                new SystemSummary(
                        box,
                        List.of(),
                        List.of(),
                        List.of(),
                        false,
                        SystemSummary.Tally.NONE,
                        SystemSummary.Tally.NONE,
                        0),
                new Particles(false),
                false,
                Configuration.Extras.NONE);
    }
}
