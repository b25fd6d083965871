package akkagjf.engine.formats;

import akkagjf.engine.failure.Words;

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

    final boolean hasMolecule;
    final boolean hasCharge;

    AtomStyle(boolean hasMolecule, boolean hasCharge) {
        this.hasMolecule = hasMolecule;
        this.hasCharge = hasCharge;
    }

    static AtomStyle named(TextFile file, String name) {
        return switch (name) {
            case "atomic" -> ATOMIC;
            case "charge" -> CHARGE;
            case "bond", "angle", "molecular" -> MOLECULAR;
            case "full" -> FULL;
            default ->
                throw file.error(
                        "the atom style " + Words.quoted(name)
                                + " is not supported. Use atomic, bond, angle, molecular, charge or full, here or in system.atom-style.");
        };
    }

    /** Tells the style from the first line. Six columns are molecular if the third is a type, as no charge of zero is. */
    static AtomStyle guess(TextFile file, Fields line, LammpsHeader header) {
        return switch (line.size()) {
            case 5, 8 -> ATOMIC;
            case 7, 10 -> FULL;
            case 6, 9 ->
                header.bonds > 0 || (line.word(2).matches("[1-9]\\d{0,3}") && line.number(2) <= header.atomTypes)
                        ? MOLECULAR
                        : CHARGE;
            default -> throw file.error("no supported atom style has " + line.size() + " columns. Correct the line.");
        };
    }

    int typeColumn() {
        return hasMolecule ? 2 : 1;
    }

    int positionColumn() {
        return typeColumn() + (hasCharge ? 2 : 1);
    }
}
