package akkagjf.engine.lammps.state;

import akkagjf.engine.core.geometry.UnitCell;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.spi.model.Units;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The lattice of a {@code lattice} command. Whether a site on a region's surface lies inside is decided by rounding, so
 * the order of the arithmetic matters.
 *
 * @param cell the three vectors of the unit cell, before they are scaled and turned
 * @param turn the lattice's directions that lie along x, y and z, as unit vectors
 * @param origin as a share of the spacing
 */
public record ScriptLattice(
        double scale, double[][] cell, List<double[]> basis, double[][] turn, double[] origin, double[] spacing) {
    private static final Map<String, UnitCell> UNIT_CELLS = Stream.of(UnitCell.values())
            .collect(Collectors.toUnmodifiableMap(cell -> cell == UnitCell.SQUARE ? "sq" : cell.label(), cell -> cell));

    public static double[] spacing(Script script) {
        return script.memory.get(Slots.SPACING);
    }

    public static void define(Script script, Args args) {
        double[] spacing = of(script, args).spacing;
        script.declared.set(args.line);
        script.memory.set(Slots.SPACING, spacing);
    }

    public static ScriptLattice of(Script script, Args args) {
        String style = args.choice(String.join(" ", new TreeSet<>(UNIT_CELLS.keySet())) + " custom none");
        Optional<UnitCell> known = Optional.ofNullable(UNIT_CELLS.get(style));
        double size = args.positive();
        if (known.isPresent() && known.get().dimension != script.dimension()) {
            throw args.error("cannot have the style " + style + " in " + script.dimension()
                    + " dimensions. Change one of them.");
        }
        List<double[]> basis = known.stream()
                .flatMap(own -> IntStream.range(0, own.sites)
                        .mapToObj(site -> ArrayMath.make(3, axis -> own.offset(site, axis))))
                .collect(Collectors.toCollection(ArrayList::new));
        double[][] cell = new double[3][3];
        IntStream.range(0, 3)
                .forEach(axis -> cell[axis][axis] = known.orElse(UnitCell.SC).side(axis));
        double[][] turn = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        double[][] given = {new double[3], {}};
        args.refusing("triclinic/general", "The box has no tilt. Remove it.")
                .keywords("origin spacing a1 a2 a3 basis orient", keyword -> {
                    switch (keyword) {
                        case "origin" -> given[0] = args.triple();
                        case "spacing" -> given[1] = args.triple();
                        case "a1", "a2", "a3" -> cell[keyword.charAt(1) - '1'] = args.triple();
                        case "basis" -> basis.add(args.triple());
                        default -> {
                            int axis = args.axis();
                            double[] direction = args.triple();
                            turn[axis] = ArrayMath.map(direction, part -> part / new Vector3D(direction).getNorm());
                        }
                    }
                });
        if (style.equals("none")) {
            return new ScriptLattice(size, cell, List.of(), turn, given[0], new double[] {size, size, size});
        } else if (basis.isEmpty() || !(volume(cell) > 0) || !(Math.abs(volume(turn) - 1) < 1e-9)) {
            throw args.error(
                    "needs a basis, cell vectors that span a volume, and orientations at right angles to each other.");
        }
        double scale = script.units() == Units.LJ
                ? StrictMath.pow(basis.size() / volume(cell) / size, 1.0 / script.dimension())
                : size;
        ScriptLattice unshifted = new ScriptLattice(scale, cell, basis, turn, new double[3], new double[3]);
        return new ScriptLattice(
                scale,
                cell,
                basis,
                turn,
                given[0],
                given[1].length > 0
                        ? ArrayMath.map(given[1], part -> part * scale)
                        : ArrayMath.make(3, axis -> {
                            DoubleSummaryStatistics corners = IntStream.range(0, 8)
                                    .mapToDouble(bits ->
                                            unshifted.position(ArrayMath.make(3, along -> bits >> along & 1))[axis])
                                    .summaryStatistics();
                            return corners.getMax() - corners.getMin();
                        }));
    }

    /** That of a point whose coordinates are in unit cells. */
    public double[] position(double[] cells) {
        double[] own = ArrayMath.make(
                3, axis -> (cell[0][axis] * cells[0] + cell[1][axis] * cells[1] + cell[2][axis] * cells[2]) * scale);
        return ArrayMath.make(
                3,
                axis -> turn[axis][0] * own[0]
                        + turn[axis][1] * own[1]
                        + turn[axis][2] * own[2]
                        + spacing[axis] * origin[axis]);
    }

    /** The lowest and the highest unit cell, along each of the lattice's axes, that can reach between two corners. */
    public double[][] cellsAround(double[] low, double[] high) {
        DecompositionSolver inverse = new LUDecomposition(
                        MatrixUtils.createRealMatrix(turn)
                                .multiply(MatrixUtils.createRealMatrix(cell).transpose()),
                        0)
                .getSolver();
        List<double[]> corners = IntStream.range(0, 8)
                .mapToObj(bits -> ArrayMath.make(
                        3,
                        axis -> (((bits >> axis & 1) == 0 ? low : high)[axis] - spacing[axis] * origin[axis]) / scale))
                .map(corner ->
                        inverse.solve(MatrixUtils.createRealVector(corner)).toArray())
                .toList();
        return new double[][] {
            ArrayMath.make(
                    3,
                    axis -> Math.floor(corners.stream()
                                    .mapToDouble(corner -> corner[axis])
                                    .min()
                                    .orElseThrow())
                            - 1),
            ArrayMath.make(
                    3,
                    axis -> Math.floor(corners.stream()
                                    .mapToDouble(corner -> corner[axis])
                                    .max()
                                    .orElseThrow())
                            + 1)
        };
    }

    private static double volume(double[][] vectors) {
        return Math.abs(
                new Vector3D(vectors[0]).dotProduct(new Vector3D(vectors[1]).crossProduct(new Vector3D(vectors[2]))));
    }
}
