package akkagjf.engine.input.protein;

import java.util.List;
import java.util.Optional;

/**
 * An amino acid in CALVADOS 2: G. Tesei and K. Lindorff-Larsen, Open Res. Europe 2, 94 (2023).
 *
 * @param mass in Da
 * @param sigma in Å
 * @param lambda the stickiness
 */
record Residue(char letter, double mass, double sigma, double lambda) {
    private static final List<Residue> ALL = List.of(
            new Residue('R', 156.19, 6.56, 0.730762),
            new Residue('D', 115.09, 5.58, 0.041604),
            new Residue('N', 114.1, 5.68, 0.425586),
            new Residue('E', 129.11, 5.92, 0.000694),
            new Residue('K', 128.17, 6.36, 0.179021),
            new Residue('H', 137.14, 6.08, 0.466367),
            new Residue('Q', 128.13, 6.02, 0.393432),
            new Residue('S', 87.08, 5.18, 0.462542),
            new Residue('C', 103.14, 5.48, 0.561544),
            new Residue('G', 57.05, 4.50, 0.705884),
            new Residue('T', 101.11, 5.62, 0.371316),
            new Residue('A', 71.07, 5.04, 0.274330),
            new Residue('M', 131.2, 6.18, 0.530848),
            new Residue('Y', 163.18, 6.46, 0.977461),
            new Residue('V', 99.13, 5.86, 0.208377),
            new Residue('W', 186.22, 6.78, 0.989376),
            new Residue('L', 113.16, 6.18, 0.644001),
            new Residue('I', 113.16, 6.18, 0.542362),
            new Residue('P', 97.12, 5.56, 0.359313),
            new Residue('F', 147.18, 6.36, 0.867236));

    static Optional<Residue> of(char letter) {
        return ALL.stream().filter(residue -> residue.letter == letter).findFirst();
    }

    /** That of a type: a letter, with _N or _C after it at the ends of a chain. */
    static Optional<Residue> ofType(String name) {
        return name.matches("[A-Z](_[NC])?") ? of(name.charAt(0)) : Optional.empty();
    }

    /** The charge that a type has for being at an end of its chain. */
    static int end(String type) {
        return type.endsWith("_N") ? 1 : type.endsWith("_C") ? -1 : 0;
    }

    /** Of the side chain. */
    double charge(double ph) {
        return switch (letter) {
            case 'R', 'K' -> 1;
            case 'D', 'E' -> -1;
            case 'H' -> 1 / (1 + StrictMath.pow(10, ph - 6));
            default -> 0;
        };
    }
}
