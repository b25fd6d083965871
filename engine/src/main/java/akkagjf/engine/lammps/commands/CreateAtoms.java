package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.PointGrid;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.ForceFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.ScriptLattice;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** {@code create_atoms}. */
final class CreateAtoms {
    /** A site this near the upper face of a periodic box, as a share of it, is the image of one at the lower. */
    private static final double SEAM = 1e-6;

    private static final Keywords KEYWORDS = Keywords.UNITS.and(
            "mol WORD WHOLE, basis WHOLE WORD, ratio POSITIVE WHOLE, subset WHOLE WHOLE,"
                    + " rotate NUMBER NUMBER NUMBER NUMBER, remap FLAG, var WORD, set x|y|z WORD, overlap POSITIVE, maxtry WHOLE");

    private final Script script;
    private final Args args;
    private final Atoms atoms;
    private final SystemView view;
    private final double[] low;
    private final double[] high;
    private final Map<Long, Integer> basisTypes = new HashMap<>();
    private final Map<Integer, String> coordinateVariables = new TreeMap<>();
    private Optional<Molecule> molecule = Optional.empty();
    private double[][] shape = {new double[3]};
    private Optional<Rotation> rotation = Optional.empty();
    private Draws turns = new Draws(0, Purpose.BUILDER, 1);
    private ToIntFunction<Integer> wanted = all -> all;
    private Draws choices = turns;
    private String condition = "";
    private boolean remap;
    private double overlap;
    private long tries;
    private int lastMolecule;
    private final AtomStyle atomStyle;

    /** That of the molecule whose places were last made. */
    private Rotation lastTurn = Rotation.IDENTITY;

    private CreateAtoms(Script script, Args args) {
        this.script = script;
        this.args = args;
        atoms = script.atoms(args.line);
        view = SystemView.between(script, args.line.place());
        atomStyle = script.atomStyle();
        low = view.corner(0);
        high = view.corner(1);
    }

    static void run(Script script, Args args) {
        new CreateAtoms(script, args).create();
    }

    private void create() {
        String typeWord = args.word();
        String style = args.refusing(
                        "mesh|radscale|meshmode", "Convert the mesh to a data file with LAMMPS, and read that.")
                .choice("box region single random");
        args.expect(KEYWORDS);
        double[] single = style.equals("single")
                ? ArrayMath.zip(args.triple(), args.scale(), (x, unit) -> x * unit)
                : new double[3];
        long count = style.equals("random") ? args.whole(0) : 0;
        Draws draws = new Draws(style.equals("random") ? args.whole(1) : 0, Purpose.BUILDER, 0);
        Optional<Region> region = style.matches("region|random") && !args.take("NULL")
                ? Optional.of(Region.named(args.word(), view))
                : Optional.empty();
        args.end();
        readKeywords();
        int type = molecule.isPresent()
                ? (int) args.whole(typeWord, 0, SystemSummary.MAX_TYPES)
                : Types.one(script, "atom", args, typeWord);
        ForceFixes.refuseTethers(script, args);
        int before = atoms.change(args.line).count;
        lastMolecule = molecule.isPresent() ? atoms.lastMolecule() : 0;
        double[][] bounds = region.map(Region::corners).orElse(new double[][] {low, high});
        double[] from = ArrayMath.zip(low, bounds[0], Math::max);
        double[] to = ArrayMath.zip(high, bounds[1], Math::min);
        Predicate<double[]> admitted =
                region.map(Region::membership).orElse(_ -> true).and(this::meetsCondition);
        if (style.equals("random")) {
            makeRoom((double) count);
            atoms.particles.reserve(atoms.count() + (int) count * shape.length);
            scatter(
                    type,
                    count,
                    () -> ArrayMath.make(
                            3,
                            axis -> axis < script.dimension()
                                    ? from[axis] + draws.uniform() * (to[axis] - from[axis])
                                    : 0),
                    admitted);
        } else if (!style.equals("single")) {
            fill(type, from, to, admitted);
        } else if (isInBox(single)
                || (remap
                        && isInBox(ArrayMath.make(3, axis -> atoms.box.isPeriodic(axis) ? low[axis] : single[axis])))) {
            // As in LAMMPS, a point that is remapped has crossed no boundary.
            put(
                    type,
                    around(ArrayMath.make(
                            3,
                            axis -> isInBox(single) || !atoms.box.isPeriodic(axis)
                                    ? single[axis]
                                    : single[axis]
                                            - (high[axis] - low[axis])
                                                    * Math.floor(
                                                            (single[axis] - low[axis]) / (high[axis] - low[axis])))));
        }
        if (molecule.isPresent()) {
            Boundaries.wrap(script);
        }
        script.steer(view);
        script.log.say("Created " + (atoms.count() - before) + " atoms");
    }

    private void readKeywords() {
        args.last("mol").ifPresent(mol -> {
            molecule = Optional.of(Molecule.named(script, mol));
            shape = molecule.get().shape();
            turns = new Draws(mol.whole(1), Purpose.BUILDER, 1);
        });
        args.all("basis")
                .forEach(basis -> basisTypes.put(basis.whole(1) - 1, Types.one(script, "atom", basis, basis.word())));
        for (String keyword : List.of("ratio", "subset")) {
            args.last(keyword).ifPresent(some -> {
                double amount = some.positive();
                wanted = all -> (int) (keyword.equals("ratio") ? amount * all : amount);
                choices = new Draws(some.whole(1), Purpose.BUILDER, 2);
                script.log.substitute(args.line, Substitutions.RANDOM);
            });
        }
        rotation = args.last("rotate").map(turn -> DisplaceAtoms.rotation(turn, turn.number(), turn.triple()));
        remap = args.flag("remap", false);
        condition = args.has("var") ? "v_" + args.option("var") : "";
        args.all("set").forEach(set -> coordinateVariables.put(Args.AXES.indexOf(set.word()), set.word()));
        overlap = args.number("overlap", 0) * args.scale()[0];
        tries = (long) args.number("maxtry", 1000);
    }

    private void fill(int type, double[] from, double[] to, Predicate<double[]> admitted) {
        ScriptLattice crystal = script.declared
                .setting("lattice")
                .map(lattice -> ScriptLattice.of(script, lattice))
                .filter(each -> !each.basis().isEmpty())
                .orElseThrow(() -> args.error("needs a lattice. Put a lattice command before it."));
        double[][] cells = crystal.cellsAround(from, to);
        double[] across = ArrayMath.zip(cells[1], cells[0], (a, b) -> a - b + 1);
        double candidates = across[0] * across[1] * across[2] * crystal.basis().size();
        HeapEstimate.checkCount(candidates, args.line.place());
        script.spend(view.place, (long) (10 * candidates));
        List<double[]> sites = new ArrayList<>();
        for (long nth = 0; nth < candidates; nth++) {
            int site = (int) (nth % crystal.basis().size());
            long cell = nth / crystal.basis().size();
            long[] index = {
                cell % (long) across[0],
                cell / (long) across[0] % (long) across[1],
                cell / (long) (across[0] * across[1])
            };
            double[] r = crystal.position(ArrayMath.make(
                    3, axis -> cells[0][axis] + index[axis] + crystal.basis().get(site)[axis]));
            if (isInBox(r) && admitted.test(r)) {
                sites.add(new double[] {r[0], r[1], r[2], basisTypes.getOrDefault((long) site, type)});
                makeRoom(sites.size());
                atoms.noteSite(r);
            }
        }
        if (wanted.applyAsInt(sites.size()) > sites.size()) {
            throw args.error("asks for more atoms than the " + sites.size() + " sites. Lower the number.");
        }
        atoms.particles.reserve(atoms.count() + sites.size() * shape.length);
        Arrays.stream(SetCommand.some(
                        IntStream.range(0, sites.size()).toArray(), wanted.applyAsInt(sites.size()), choices))
                .mapToObj(sites::get)
                .forEach(site -> put((int) site[3], around(site)));
    }

    private void scatter(int type, long count, Supplier<double[]> point, Predicate<double[]> admitted) {
        script.log.substitute(args.line, Substitutions.RANDOM);
        PointGrid occupied = new PointGrid(atoms.box, overlap, atoms.particles);
        long missed = 0;
        for (long nth = 0; nth < count; nth++) {
            Optional<List<double[]>> places = Stream.generate(point)
                    .filter(r -> {
                        script.spend(view.place, 100);
                        return admitted.test(r);
                    })
                    .limit(tries)
                    .map(this::around)
                    .filter(copy -> copy.stream().allMatch(occupied::isClear))
                    .findFirst();
            places.ifPresent(copy -> {
                copy.forEach(occupied::add);
                put(type, copy);
            });
            missed += places.isEmpty() ? 1 : 0;
        }
        if (missed > 0) {
            script.log.warn(view.place + ": there was no room for " + missed + " of the " + count
                    + " that create_atoms asks for. Raise maxtry, or lower overlap.");
        }
    }

    /** The places of the molecule's atoms about a point, or the point itself. */
    private List<double[]> around(double[] centre) {
        if (molecule.isEmpty()) {
            return List.of(centre);
        }
        Rotation turn = rotation.orElseGet(() -> {
            script.log.substitute(args.line, Substitutions.RANDOM);
            double[] q = turns.direction(script.dimension() == 2 ? 2 : 4);
            return script.dimension() == 2
                    ? new Rotation(q[0], 0, 0, q[1], false)
                    : new Rotation(q[0], q[1], q[2], q[3], false);
        });
        lastTurn = turn;
        return Arrays.stream(shape)
                .map(r -> turn.applyTo(new Vector3D(r))
                        .add(new Vector3D(centre[0], centre[1], centre[2]))
                        .toArray())
                .toList();
    }

    private void put(int type, List<double[]> places) {
        if (molecule.isPresent()) {
            lastMolecule = molecule.get().addTo(script, atoms, places, lastTurn, type, lastMolecule);
        } else {
            // A site at the lower face may be a rounding error below it, which is no other image.
            atoms.add(
                    atomStyle,
                    type,
                    ArrayMath.make(
                            3,
                            axis -> Math.abs(places.getFirst()[axis] - low[axis]) < SEAM * (high[axis] - low[axis])
                                    ? Math.max(low[axis], places.getFirst()[axis])
                                    : places.getFirst()[axis]),
                    Connectivity.alone(0));
        }
    }

    private boolean isInBox(double[] r) {
        return IntStream.range(0, 3).allMatch(axis -> {
            double seam = atoms.box.isPeriodic(axis) ? SEAM * (high[axis] - low[axis]) : 0;
            return r[axis] >= low[axis] - seam && r[axis] < high[axis] - 2 * seam;
        });
    }

    private boolean meetsCondition(double[] r) {
        coordinateVariables.forEach((axis, name) -> script.declared.put(
                "variable", name, args.line.with(List.of("variable", name, "internal", Double.toString(r[axis])))));
        return condition.isEmpty() || view.evaluator.scalar(condition) != 0;
    }

    private void makeRoom(double more) {
        double all = atoms.count() + more * shape.length;
        if (all > 100_000
                && (more % 4096 == 0 || more > 1e6 || args.line.word(2).equals("random"))) {
            HeapEstimate.checkCount(all, view.place);
            HeapEstimate.checkHere(600 * all, view.place + ": " + Words.number(all) + " atoms", "fewer");
        }
    }
}
