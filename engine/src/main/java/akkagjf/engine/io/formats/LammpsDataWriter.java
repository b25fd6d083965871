package akkagjf.engine.io.formats;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Species;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.Units;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A LAMMPS data file in the plainest atom style that holds the particles. The sections after Atoms
 * wait in temporary files until all particles have passed.
 */
public final class LammpsDataWriter implements FrameWriter, AutoCloseable {
    private static final List<String> LATER_SECTIONS =
            List.of("Velocities", "Bonds", "Angles", "Dihedrals", "Impropers");

    /** What a file holds besides its particles. */
    public record Heading(
            Units units,
            SystemSummary system,
            Box box,
            List<Double> masses,
            List<String> names,
            boolean hasVelocities,
            Layout layout) {}

    /**
     * How it is written.
     *
     * @param bounds the box that it states
     * @param labels what its rows call the types of "atom", "bond" and so on, where that is not their numbers
     * @param more whole sections or comments, to stand before the atoms
     */
    public record Layout(AtomStyle style, Box bounds, Map<String, List<String>> labels, String more) {
        String type(String kind, int type) {
            return labels.containsKey(kind) ? labels.get(kind).get(type) : Integer.toString(type + 1);
        }
    }

    private final Heading heading;
    private final AtomStyle style;
    private final Path folder;
    private final List<FileChannel> later = new ArrayList<>();
    private long bonds;
    private long angles;
    private final long[] torsions = new long[2];

    /** @param folder where the temporary files go */
    public LammpsDataWriter(Model model, Path folder) {
        this(
                new Heading(
                        model.units(),
                        model.system(),
                        model.box(),
                        model.species().stream().map(Species::mass).toList(),
                        model.output().typeNames(),
                        !model.thermostat().overdamped(),
                        new Layout(
                                AtomStyle.holding(
                                        model.system().charges().count() > 0
                                                ? "full"
                                                : model.system().linked() ? "molecular" : "atomic",
                                        model.system().sphereColumns()),
                                model.box(),
                                Map.of(),
                                "")),
                folder);
    }

    public LammpsDataWriter(Heading heading, Path folder) {
        this.heading = heading;
        style = heading.layout.style;
        this.folder = folder;
    }

    @Override
    public void begin(FileChannel file, long step) throws IOException {
        for (String section : LATER_SECTIONS) {
            later.add(FileChannel.open(
                    Files.createTempFile(folder, "." + section, ".part"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE));
        }
        SystemSummary system = heading.system;
        StringBuilder text = new StringBuilder(
                "LAMMPS data file from akka-gjf, step " + step + ", units = " + heading.units.label());
        text.append("\n\n" + system.particles() + " atoms\n" + system.types().size() + " atom types\n");
        if (style.has(AtomStyle.Field.MOLECULE)) {
            text.append(system.bonds().count() + " bonds\n" + system.bonds().types() + " bond types\n");
            text.append(system.angles().count() + " angles\n" + system.angles().types() + " angle types\n");
        }
        for (String kind : List.of("dihedral", "improper")) {
            if (system.tally(kind).types() > 0) {
                text.append(system.tally(kind).count() + " " + kind + "s\n"
                        + system.tally(kind).types() + " " + kind + " types\n");
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            char name = Box.AXES.charAt(axis);
            text.append("\n" + LammpsDumpWriter.bounds(heading.layout.bounds, axis) + " " + name + "lo " + name + "hi");
        }
        boolean weighed = !heading.masses.contains(0.0) && !style.name().equals("sphere");
        text.append(weighed ? "\n\nMasses\n\n" : "\n");
        for (int type = 0; type < system.types().size() && weighed; type++) {
            text.append(type + 1).append(" " + heading.masses.get(type) + " # " + heading.names.get(type) + "\n");
        }
        FrameWriter.write(file, text.append(heading.layout.more).append("\nAtoms # " + style.name() + "\n\n"));
    }

    @Override
    public Chunk format(FileChannel file, Particles batch) {
        StringBuilder atoms = new StringBuilder();
        StringBuilder velocities = new StringBuilder();
        for (int slot = 0; slot < batch.count; slot++) {
            atoms.append(batch.id[slot]);
            for (AtomStyle.Field field : style.fields()) {
                append(atoms, field, batch, slot);
            }
            Columns3.image(atoms, batch, slot);
            atoms.append('\n');
            if (heading.hasVelocities) {
                Columns3.velocity(velocities.append(batch.id[slot]), batch, slot);
                Columns3.declared(velocities, style.isOfSpheres() ? List.of(Column.OMEGA) : List.of(), batch, slot);
                velocities.append('\n');
            }
        }
        return Chunk.inTurn(List.of(
                FrameWriter.chunk(file, atoms),
                FrameWriter.chunk(later.getFirst(), velocities),
                () -> writeLinks(batch)));
    }

    private void append(StringBuilder line, AtomStyle.Field field, Particles batch, int slot) {
        int type = batch.type[slot];
        switch (field) {
            case MOLECULE -> line.append(' ').append(Connectivity.molecule(batch.links[slot]));
            case TYPE -> line.append(' ').append(heading.layout.type("atom", type));
            case CHARGE -> line.append(' ').append(batch.charge(slot));
            case DIAMETER -> line.append(' ').append(batch.get(Column.DIAMETER, 0, slot));
            case DENSITY -> {
                double own = batch.get(Column.MASS, 0, slot);
                double mass = own > 0
                        ? own
                                * (heading.masses.get(type)
                                        / heading.system.masses().get(type))
                        : heading.masses.get(type);
                line.append(' ').append(mass / AtomStyle.volume(batch.get(Column.DIAMETER, 0, slot)));
            }
            case POSITION -> Columns3.position(line, heading.box, batch, slot);
            case DIPOLE -> Columns3.declared(line, List.of(Column.DIPOLE), batch, slot);
        }
    }

    /** Their numbers run on from the batch before. */
    private void writeLinks(Particles batch) throws IOException {
        StringBuilder bondText = new StringBuilder();
        StringBuilder angleText = new StringBuilder();
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            addLinks(batch.id[slot], batch.links[slot], bondText, angleText);
        }
        FrameWriter.write(later.get(1), bondText);
        FrameWriter.write(later.get(2), angleText);
        FrameWriter.write(later.get(3), torsionRows(batch, Connectivity.DIHEDRAL, 0));
        FrameWriter.write(later.get(4), torsionRows(batch, Connectivity.IMPROPER, 1));
    }

    /** A term is written by its second particle. */
    private StringBuilder torsionRows(Particles batch, int sort, int counter) {
        StringBuilder text = new StringBuilder();
        for (int slot = 0; slot < batch.count && batch.linked; slot++) {
            int id = batch.id[slot];
            int[] links = batch.links[slot];
            Connectivity.notes(links, sort)
                    .filter(at -> links[at + 3] == id)
                    .forEach(at -> text.append(++torsions[counter] + " "
                            + heading.layout.type(SystemSummary.TERMS.get(2 + counter), links[at + 1]) + " "
                            + links[at + 2]
                            + " " + id + " " + links[at + 4] + " " + links[at + 5] + "\n"));
        }
        return text;
    }

    /** A bond is written by its lower id and an angle by its centre. */
    private void addLinks(int id, int[] links, StringBuilder bondText, StringBuilder angleText) {
        for (int at = Connectivity.FIRST_BOND; at < Connectivity.firstAngle(links); at += Connectivity.BOND_SIZE) {
            if (id < links[at + 1]) {
                bondText.append(
                        ++bonds + " " + heading.layout.type("bond", links[at]) + " " + id + " " + links[at + 1] + "\n");
            }
        }
        for (int at = Connectivity.firstAngle(links);
                at < Connectivity.firstNote(links);
                at += Connectivity.ANGLE_SIZE) {
            if (id == links[at + 2]) {
                angleText.append(++angles + " " + heading.layout.type("angle", links[at]) + " " + links[at + 1] + " "
                        + id + " " + links[at + 3] + "\n");
            }
        }
    }

    @Override
    public void end(FileChannel file) throws IOException {
        for (int section = 0; section < later.size(); section++) {
            FileChannel part = later.get(section);
            if (part.size() > 0) {
                FrameWriter.write(file, "\n" + LATER_SECTIONS.get(section) + "\n\n");
            }
            for (long done = 0; done < part.size(); ) {
                done += part.transferTo(done, part.size() - done, file);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (FileChannel part : later) {
            part.close();
        }
    }
}
