package akkagjf.engine.lammps.computes;

import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.BodyFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Totals;
import akkagjf.engine.lammps.styles.Kspace;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.measure.observable.RequestedSamples;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The computes of temperatures and pressures. Those of all atoms need just the engine's sums. */
public final class ThermalComputes {
    private static final Keywords SPHERE = new Keywords("dof all|rotate");

    private ThermalComputes() {}

    static Values temperature(SystemView view, Args args) {
        String style = args.line.word(3);
        int dimension = view.script.dimension();
        double[] flags = style.equals("temp/partial") ? args.triple() : new double[] {1, 1, 1};
        double count;
        double[] tensor;
        if (args.line.word(2).equals(Groups.ALL) && style.matches("temp|temp/partial") && view.hasKineticSums()) {
            count = (double) view.totals().atoms();
            tensor = Arrays.copyOfRange(view.sums(), RequestedSamples.KINETIC, RequestedSamples.KINETIC + 6);
        } else {
            int[] members = view.members(args.line.word(2));
            AtomSet body = new AtomSet(
                    view,
                    style.equals("temp/region")
                            ? Region.named(args.word(), view).filter(members, view)
                            : members);
            double[] drift = style.equals("temp/com")
                    ? ArrayMath.times(AtomSet.square(body.velocity()), body.mass() * view.script.units().kinetic)
                    : ArrayMath.of(0);
            count = body.slots().length;
            tensor = ArrayMath.zip(body.kinetic(), drift, (whole, part) -> whole - part);
        }
        args.end();
        double extra = extra(view, args, dimension)
                + (style.equals("temp/region") ? 0 : BodyFixes.lostFreedom(view, args.line.word(2)));
        double freedom = Arrays.stream(flags).limit(dimension).sum() * (count - extra / dimension);
        double[] counted = ArrayMath.zip(tensor, AtomSet.square(flags), (value, flag) -> value * flag);
        return Values.of(
                freedom > 0 ? AtomSet.trace(counted) / (freedom * view.script.units().boltzmann) : 0,
                counted,
                false,
                true);
    }

    private static double extra(SystemView view, Args args, double usual) {
        return view.script.declared.all(ModifyCommands.kind("compute", args.line.word(1))).reversed().stream()
                .filter(line -> line.word(1).startsWith("extra"))
                .mapToDouble(line -> new Args(line, 2).number())
                .findFirst()
                .orElse(usual);
    }

    /** {@code temp/sphere}. */
    static Values ofSpheres(SystemView view, Args args) {
        if (args.line.words().contains("bias")) {
            return Values.UNKNOWN;
        }
        boolean moving = !args.expect(SPHERE).option("dof").equals("rotate");
        int dimension = view.script.dimension();
        AtomSet body = Computes.body(view, args);
        double[] tensor = ArrayMath.zip(moving ? body.kinetic() : new double[6], body.rotation(), Double::sum);
        double freedom = body.sum(slot ->
                        (moving ? dimension : 0) + (view.atoms().diameter(slot) == 0 ? 0 : dimension == 3 ? 3 : 1))
                - extra(view, args, moving ? dimension : 0)
                - BodyFixes.lostFreedom(view, args.line.word(2));
        return Values.of(
                freedom > 0 ? AtomSet.trace(tensor) / (freedom * view.script.units().boltzmann) : 0,
                tensor,
                false,
                true);
    }

    static Values rotationOfEachAtom(SystemView view, Args args) {
        return Computes.ofGroup(
                view,
                args,
                ArrayMath.make(
                        view.atoms().count(),
                        slot -> AtomSet.trace(new AtomSet(view, new int[] {slot}).rotation()) / 2));
    }

    static Values pressure(SystemView view, Args args) {
        String own = args.word();
        String temperature =
                ModifyCommands.temperatureOf(view.script, args.line.word(1)).orElse(own);
        if (args.line.words().contains("pair/hybrid")) {
            return Values.UNKNOWN;
        }
        List<String> parts = Computes.terms(args, "ke virial");
        Totals totals = view.totals();
        // The engine has the virial of all terms together.
        List<String> present = Stream.concat(Stream.of("pair", "fix", "kspace"), SystemSummary.TERMS.stream())
                .filter(kind -> switch (kind) {
                    case "pair" -> true;
                    case "fix" -> BodyFixes.hasAny(view.script);
                    case "kspace" -> Kspace.isOn(view.script);
                    default -> totals.terms(kind) > 0;
                })
                .toList();
        boolean whole = parts.isEmpty() || parts.contains("virial") || parts.containsAll(present);
        if (!whole && parts.stream().anyMatch(present::contains)) {
            return Values.UNKNOWN;
        }
        double[] sums = view.sums();
        double[] kinetic = !temperature.equals("NULL") && (parts.isEmpty() || parts.contains("ke"))
                ? Computes.tensor(view, temperature).vector()
                : new double[6];
        double perVolume = view.script.units().pressure / view.volume();
        double[] tensor = ArrayMath.make(
                6,
                nth -> perVolume
                        * (kinetic[nth]
                                + (whole
                                        ? sums[RequestedSamples.VIRIAL + nth]
                                                + (nth < 3 ? sums[SystemView.TAIL_VIRIAL] / 3 : 0)
                                        : 0)));
        return Values.of(AtomSet.trace(tensor) / view.script.dimension(), tensor, false, false);
    }

    static Values ofEachAtom(SystemView view, Args args) {
        return Computes.ofGroup(view, args, ArrayMath.times(twiceKinetic(view), 0.5));
    }

    /** m·v² of each atom, as an energy. */
    public static double[] twiceKinetic(SystemView view) {
        Body.Vector velocity = view.velocities();
        IntToDoubleFunction mass = view.masses();
        double unit = view.script.units().kinetic;
        return ArrayMath.make(
                view.atoms().count(),
                slot -> unit
                        * mass.applyAsDouble(slot)
                        * (velocity.of(0, slot) * velocity.of(0, slot)
                                + velocity.of(1, slot) * velocity.of(1, slot)
                                + velocity.of(2, slot) * velocity.of(2, slot)));
    }
}
