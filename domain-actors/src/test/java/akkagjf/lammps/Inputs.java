package akkagjf.lammps;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The files that generated scripts may read. */
final class Inputs {
    private static final String TOPOLOGY = """
            Types

            1 1
            2 2
            3 1
            4 2

            Bonds

            1 1 1 2
            2 2 2 3
            3 1 3 4
            """;

    private static final String ANGLES = "\nAngles\n\n1 1 1 2 3\n2 2 2 3 4\n";
    private static final String TORSIONS = "\nDihedrals\n\n1 1 1 2 3 4\n\nImpropers\n\n1 1 2 1 3 4\n";
    private static final String CHARGES = "\nCharges\n\n1 0.4\n2 -0.3\n3 0\n4 -0.1\n";

    static final Map<String, String> FILES = files();

    private Inputs() {}

    private static Map<String, String> files() {
        Map<String, String> files = new TreeMap<>();
        for (String flat : List.of("", "flat-")) {
            String coords = "\nCoords\n\n1 0 0 0\n2 0.9 0.35 0\n3 1.75 -0.1 " + (flat.isEmpty() ? "0.25" : "0")
                    + "\n4 2.5 0.4 " + (flat.isEmpty() ? "-0.35" : "0") + "\n\n";
            String bonded = "\n\n4 atoms\n3 bonds\n";
            String twisted = flat.isEmpty() ? "1 dihedrals\n1 impropers\n" : "";
            String all = "molecule" + bonded + "2 angles\n" + twisted + coords + TOPOLOGY + ANGLES
                    + (flat.isEmpty() ? TORSIONS : "");
            files.put(flat + "bond.mol", "chain" + bonded + coords + TOPOLOGY);
            files.put(flat + "angle.mol", "chain" + bonded + "2 angles\n" + coords + TOPOLOGY + ANGLES);
            files.put(flat + "molecular.mol", all);
            files.put(flat + "full.mol", all + CHARGES);
        }
        files.put(
                "curves.table",
                table("PAIR", 0.2, 2.0, r -> Math.pow(2 - r, 3), r -> 3 * Math.pow(2 - r, 2))
                        + table("BOND", 0.2, 2.5, r -> 5 * (r - 1) * (r - 1), r -> -10 * (r - 1))
                        + table(
                                "ANGLE",
                                0,
                                180,
                                a -> 1 + Math.cos(Math.toRadians(a)),
                                a -> Math.toRadians(Math.sin(Math.toRadians(a))))
                        + table(
                                "DIHEDRAL",
                                -179.5,
                                179,
                                a -> Math.cos(Math.toRadians(a)),
                                a -> Math.toRadians(Math.sin(Math.toRadians(a)))));
        files.put(
                "water.mol",
                "water\n\n3 atoms\n2 bonds\n1 angles\n\nCoords\n\n1 0 0 0\n2 0.4 0.3 0\n3 -0.4 0.3 0\n\nTypes\n\n1 1\n2 2\n3 2\n\nBonds\n\n1 1 1 2\n2 1 1 3\n\nAngles\n\n1 1 2 1 3\n");
        files.put("values.list", "# Some values\n3\n\n5 # five\n8\n13\n");
        files.put("part.in", "variable included equal 6*7\nprint \"included ${included}\" append words.txt\n");
        return files;
    }

    private static String table(
            String name, double from, double to, DoubleUnaryOperator energy, DoubleUnaryOperator force) {
        return IntStream.range(0, 240)
                .mapToObj(row -> {
                    double x = row == 239 ? to : from + row * (to - from) / 239;
                    return (row + 1) + " " + x + " " + energy.applyAsDouble(x) + " " + force.applyAsDouble(x);
                })
                .collect(Collectors.joining("\n", "\n" + name + "\nN 240\n\n", "\n"));
    }
}
