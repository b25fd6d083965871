package akkagjf.engine.lammps.computes;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Attributes;
import akkagjf.engine.lammps.expr.ThermoKeywords;
import akkagjf.engine.lammps.fixes.PluginStyles;
import akkagjf.engine.lammps.fixes.RigidFix;
import akkagjf.engine.lammps.output.Restarts;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code compute}. To add a style, write what it gives for a group and list it here. */
public final class Computes {
    /** Reads a style's arguments, and works its values out. */
    interface Style {
        Values of(SystemView view, Args args);
    }

    private static final Keywords TENSOR = new Keywords("tensor");
    private static final Keywords REDUCE = new Keywords("replace WHOLE WHOLE, inputs peratom|local");

    public static final Map<String, Style> STYLES = Map.ofEntries(
            Map.entry("temp", ThermalComputes::temperature),
            Map.entry("temp/partial", ThermalComputes::temperature),
            Map.entry("temp/com", ThermalComputes::temperature),
            Map.entry("temp/region", ThermalComputes::temperature),
            Map.entry("temp/sphere", ThermalComputes::ofSpheres),
            Map.entry(
                    "erotate/sphere",
                    (view, args) ->
                            Values.ofScalar(AtomSet.trace(body(view, args).rotation()) / 2, true)),
            Map.entry("erotate/sphere/atom", ThermalComputes::rotationOfEachAtom),
            Map.entry(
                    "ke/rigid",
                    (view, args) -> Values.ofScalar(RigidFix.named(view, args).twiceEnergies(view)[0] / 2, true)),
            Map.entry(
                    "erotate/rigid",
                    (view, args) -> Values.ofScalar(RigidFix.named(view, args).twiceEnergies(view)[1] / 2, true)),
            Map.entry("pressure", ThermalComputes::pressure),
            Map.entry("pe", (view, args) -> Values.ofScalar(ThermoKeywords.potential(view, terms(args, "")), true)),
            Map.entry(
                    "ke",
                    (view, args) ->
                            Values.ofScalar(AtomSet.trace(body(view, args).kinetic()) / 2, true)),
            Map.entry(
                    "momentum",
                    (view, args) -> Values.ofVector(
                            ArrayMath.times(
                                    body(view, args).velocity(),
                                    body(view, args).mass()),
                            true)),
            Map.entry("com", (view, args) -> Values.ofVector(body(view, args).centre(), false)),
            Map.entry("gyration", (view, args) -> {
                double[] tensor = body(view, args).gyration();
                return Values.of(Math.sqrt(AtomSet.trace(tensor)), tensor, false, false);
            }),
            Map.entry("msd", DisplacementComputes::squareDisplacement),
            Map.entry("vacf", DisplacementComputes::velocityCorrelation),
            Map.entry("displace/atom", DisplacementComputes::displacements),
            Map.entry("rdf", NeighborComputes::radialDistribution),
            Map.entry("coord/atom", NeighborComputes::coordination),
            Map.entry("cluster/atom", NeighborComputes::clusters),
            Map.entry("reduce", Computes::reduce),
            Map.entry("reduce/region", Computes::reduce),
            Map.entry("ke/atom", ThermalComputes::ofEachAtom),
            Map.entry("pe/atom", TermComputes::energy),
            Map.entry("stress/atom", TermComputes::stress),
            Map.entry("pair", TermComputes::pair),
            Map.entry("reduce/chunk", Chunks::reduce),
            Map.entry(
                    "property/atom",
                    (view, args) -> args.line.words().stream()
                                    .skip(4)
                                    .anyMatch(name -> Attributes.of(name, view).isEmpty())
                            ? Values.UNKNOWN
                            : ofGroup(
                                    view,
                                    args,
                                    args.rest().stream()
                                            .map(view.evaluator::ofAtoms)
                                            .toArray(double[][]::new))),
            Map.entry(
                    "chunk/atom",
                    (view, args) -> Chunks.of(view, args.whole().word(1)).values()),
            Map.entry("com/chunk", (view, args) -> Chunks.means(view, args, AtomSet::centre)),
            Map.entry("vcm/chunk", (view, args) -> Chunks.means(view, args, AtomSet::velocity)),
            Map.entry(
                    "inertia/chunk",
                    (view, args) -> Chunks.rows(view, args, 6, body -> AtomSet.reordered(body.inertia()))),
            Map.entry(
                    "gyration/chunk",
                    (view, args) -> args.expect(TENSOR).has("tensor")
                            ? Chunks.rows(view, args, 6, AtomSet::gyration)
                            : Chunks.rows(
                                    view, args, 1, body -> ArrayMath.of(Math.sqrt(AtomSet.trace(body.gyration()))))),
            Map.entry("msd/chunk", DisplacementComputes::ofChunks),
            Map.entry("property/chunk", Chunks::properties));

    private Computes() {}

    public static void define(Script script, Args args) {
        String id = args.word();
        script.atoms(args.line);
        script.groups.known(args.word(), args.line.place());
        String style = LammpsStyle.plain(args.word());
        Vocabulary.note("compute", STYLES.keySet(), style);
        if (!LammpsNames.has("compute", style) && !PluginStyles.has("compute", style)) {
            throw LammpsNames.refusal(args.line.place(), "compute", style, "compute", "");
        } else if (script.declared.get("compute", id).isPresent()) {
            throw args.error("defines " + Words.quoted(id) + " a second time. Put uncompute before it.");
        }
        Line line =
                args.line.with(Stream.concat(Stream.of("compute", id, args.line.word(2), style), args.rest().stream())
                        .toList());
        script.declared.put("compute", id, line);
        DisplacementComputes.set(script, line);
        if (script.memory.get(Restarts.lost("compute", id))) {
            script.log.warn(line.place() + ": compute " + Words.quoted(id)
                    + " starts anew from where the atoms are, since a restart file does not keep its origins.");
        }
    }

    public static Line line(Script script, String id, String place) {
        return script.declared
                .get("compute", id)
                .orElseGet(() -> Line.builtIn(
                        script,
                        "compute " + id + " all "
                                + switch (id) {
                                    case "thermo_temp" -> "temp";
                                    case "thermo_pe" -> "pe";
                                    case "thermo_press" -> "pressure " + ThermoKeywords.temperatureId(script);
                                    default ->
                                        script.declared
                                                .get("fix", id.replaceFirst("_(temp|press)$", ""))
                                                .filter(fix -> id.contains("_")
                                                        && fix.word(3).matches("n[pv][ht]|(temp|press)/.*"))
                                                .map(_ -> id.endsWith("temp") ? "temp" : "pressure thermo_temp")
                                                .orElseThrow(
                                                        () -> new BadInputException(place + ": there is no compute "
                                                                + Words.quoted(id) + ". Define it before it is used."));
                                }));
    }

    public static Values values(SystemView view, String id) {
        Line line = line(view.script, id, view.place);
        Args args = new Args(line, 4);
        Values values = PluginStyles.has("compute", line.word(3))
                ? PluginStyles.values(view, args)
                : STYLES.getOrDefault(line.word(3), (_, _) -> Values.UNKNOWN).of(view, args);
        if (!values.isUnknown()) {
            args.end();
        }
        return values;
    }

    /**
     * Is called as each run begins. The first one fixes some chunks and their origins. A dry run also has each compute
     * read its words, whether anything uses it or not.
     */
    public static void setUp(Script script, RunSpan span, Line compute) {
        if (compute.word(3).equals("chunk/atom")) {
            Chunks.setUp(script, compute);
        }
        if (script.memory.once(Slots.HAS_RUN.of(compute))
                && (script.folders.isDryRun() || compute.word(3).matches("chunk/atom|msd/chunk"))) {
            try {
                script.log.unspoken(
                        () -> values(SystemView.ahead(script, compute.place(), span.first(), true), compute.word(1)));
            } catch (UnsupportedException _) {
                // Whatever uses the compute is refused.
            }
        }
    }

    /** Reads the kinds of energy that a compute is to count, of which it may know some more. */
    static List<String> terms(Args args, String more) {
        List<String> terms = new ArrayList<>();
        args.keywords("pair bond angle dihedral improper kspace fix " + more, terms::add);
        return terms;
    }

    /** Those of a temperature or a pressure. */
    public static Values tensor(SystemView view, String id) {
        Values values = view.values("c_" + id);
        if (values.isUnknown()) {
            return Values.of(Double.NaN, ArrayMath.make(6, _ -> Double.NaN), false, false);
        } else if (values.vector().length != 6) {
            throw view.error(
                    "the compute " + Words.quoted(id) + " gives no temperature or pressure. Name one that does.");
        }
        return values;
    }

    /** Whether a reference to a compute or a fix is to something that grows with the number of atoms. */
    public static boolean isExtensive(SystemView view, String reference) {
        String name = reference.replaceFirst("\\[.*", "");
        if (!name.matches("[cf]_.*")) {
            return false;
        }
        Values values = view.values(name);
        String index = reference.replaceFirst(".*\\[(\\d{1,9})]$", "$1");
        return (name.equals(reference) && values.scalar().isPresent())
                ? values.extensive()
                : ArrayMath.at(
                                values.extensiveParts(),
                                index.equals(reference)
                                        ? 0
                                        : Math.clamp(Long.parseLong(index) - 1, 0, values.extensiveParts().length - 1))
                        > 0;
    }

    /** The same as 1 or 0 for each of some. */
    public static double[] areExtensive(SystemView view, List<String> references) {
        return references.stream()
                .mapToDouble(reference -> isExtensive(view, reference) ? 1 : 0)
                .toArray();
    }

    static AtomSet body(SystemView view, Args args) {
        return AtomSet.of(view, args.line.word(2));
    }

    /** Values for each atom, which are zero outside a compute's group. */
    public static Values ofGroup(SystemView view, Args args, double[]... columns) {
        int[] slots = view.members(args.line.word(2));
        return Values.ofAtoms(Stream.of(columns)
                .map(column -> {
                    double[] own = new double[column.length];
                    Arrays.stream(slots).forEach(slot -> own[slot] = column[slot]);
                    return own;
                })
                .toArray(double[][]::new));
    }

    private static Values reduce(SystemView view, Args args) {
        int[] slots = args.line.word(3).equals("reduce")
                ? view.members(args.line.word(2))
                : Region.named(args.word(), view).filter(view.members(args.line.word(2)), view);
        String mode = args.choice("sum min max ave sumsq avesq sumabs aveabs minabs maxabs");
        List<String> references = args.expect(REDUCE).some();
        if (mode.equals("minabs")) {
            view.script.log.substitute(
                    args.line, "reduce minabs gives the least absolute value, where LAMMPS always gives 0.");
        }
        if (references.stream()
                .map(word -> word.replaceFirst("\\[.*", ""))
                .anyMatch(name -> name.matches("[cf]_.+") && view.values(name).isUnknown())) {
            return Values.UNKNOWN;
        }
        List<double[]> inputs = view.evaluator.expanded(references, true).stream()
                .map(view.evaluator::ofAtoms)
                .map(all -> Arrays.stream(slots)
                        .mapToDouble(slot -> mode.endsWith("sq")
                                ? all[slot] * all[slot]
                                : mode.endsWith("abs") ? Math.abs(all[slot]) : all[slot])
                        .toArray())
                .toList();
        double[] results = inputs.stream()
                .map(Arrays::stream)
                .mapToDouble(each -> switch (mode.substring(0, 3)) {
                    case "sum" -> each.sum();
                    case "ave" -> each.average().orElse(0);
                    case "min" -> each.min().orElse(Region.FAR);
                    default -> each.max().orElse(-Region.FAR);
                })
                .toArray();
        args.all("replace").forEach(pair -> {
            int replaced = (int) pair.whole(pair.word(), 1, results.length) - 1;
            int by = (int) pair.whole(pair.word(), 1, results.length) - 1;
            results[replaced] = IntStream.range(0, slots.length)
                    .filter(nth -> inputs.get(by)[nth] == results[by])
                    .mapToDouble(nth -> inputs.get(replaced)[nth])
                    .findFirst()
                    .orElse(results[replaced]);
        });
        return results.length == 1
                ? Values.ofScalar(results[0], mode.startsWith("sum"))
                : Values.ofVector(results, mode.startsWith("sum"));
    }
}
