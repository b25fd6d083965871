package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.Words;
import java.util.Map;
import java.util.Set;

/** The layouts of a line in the Atoms section of a LAMMPS data file. Three image flags may follow. */
enum AtomStyle {
    /** id type x y z */
    ATOMIC(false, false),
    /** id type q x y z */
    CHARGE(false, true),
    /** id molecule type x y z; also the styles bond and angle */
    MOLECULAR(true, false),
    /** id molecule type q x y z */
    FULL(true, true);

    private static final Map<String, AtomStyle> NAMES = Map.of(
            "atomic",
            ATOMIC,
            "charge",
            CHARGE,
            "bond",
            MOLECULAR,
            "angle",
            MOLECULAR,
            "molecular",
            MOLECULAR,
            "full",
            FULL);

    /** LAMMPS's other styles. */
    private static final Set<String> UNSUPPORTED = Set.of(
            ("amoeba apip body bpm dielectric dipole dpd edpd electron ellipsoid hybrid line mdpd mesont oxdna peri rheo smd sph"
                            + " sphere spin tdpd template tri wavepacket")
                    .split(" ", -1));

    final boolean hasMolecule;
    final boolean hasCharge;

    AtomStyle(boolean hasMolecule, boolean hasCharge) {
        this.hasMolecule = hasMolecule;
        this.hasCharge = hasCharge;
    }

    /**
     * The style that the run file names, or else the one in the section's comment, or else a guess. A comment may be any
     * text, as in LAMMPS.
     *
     * @param line the section's first
     */
    static AtomStyle of(TextFile file, String comment, Fields line, LammpsHeader header, ReadOptions options) {
        String word = comment.replaceAll("[\\s/,;:].*", "");
        AtomStyle stated = NAMES.get(word);
        AtomStyle asked = NAMES.get(options.atomStyle());
        if (asked != null) {
            if (stated != null && stated != asked) {
                options.warnings()
                        .accept(file.place() + ": the file gives the atom style " + word + ", and is read as "
                                + options.atomStyle() + ", since system.atom-style says so.");
            }
            return asked;
        } else if (UNSUPPORTED.contains(word)) {
            throw file.error(
                    "the atom style " + Words.quoted(word)
                            + " is not supported. Use atomic, bond, angle, molecular, charge or full, here or in system.atom-style.");
        }
        boolean isSentence = !word.equals(comment);
        return stated != null && (stated.fits(line) || !isSentence) ? stated : guess(file, line, header, options);
    }

    /** Six columns are molecular if the third is a type, as no charge of zero is. */
    private static AtomStyle guess(TextFile file, Fields line, LammpsHeader header, ReadOptions options) {
        return switch (line.size()) {
            case 5, 8 -> ATOMIC;
            case 7, 10 -> FULL;
            case 6, 9 -> {
                AtomStyle guess = header.bonds > 0 || header.atomLabels.isType(line.word(2)) ? MOLECULAR : CHARGE;
                if (header.bonds == 0) {
                    options.warnings()
                            .accept(file.place() + ": the file names no atom style, so it is guessed to be "
                                    + (guess == MOLECULAR
                                            ? "molecular (id molecule type x y z)"
                                            : "charge (id type q x y z)")
                                    + ". Other styles have as many columns; set system.atom-style to be sure.");
                }
                yield guess;
            }
            default -> throw file.error("no supported atom style has " + line.size() + " columns. Correct the line.");
        };
    }

    /** Whether a line has this style's columns. */
    boolean fits(Fields line) {
        return line.size() == positionColumn() + 3 || line.size() == positionColumn() + 6;
    }

    int typeColumn() {
        return hasMolecule ? 2 : 1;
    }

    int positionColumn() {
        return typeColumn() + (hasCharge ? 2 : 1);
    }
}
