package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.formula.Term;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The functions of formulas that sum over a group, or the part of it in a region. */
final class GroupFunctions {
    private static final Map<String, ToDoubleFunction<AtomSet>> SCALARS = Map.of(
            "count", body -> body.slots().length,
            "mass", AtomSet::mass,
            "charge", body -> body.sum(body.view().atoms()::charge),
            "gyration", body -> Math.sqrt(AtomSet.trace(body.gyration())),
            "ke", body -> AtomSet.trace(body.kinetic()) / 2);

    private static final Map<String, Function<AtomSet, double[]>> VECTORS = Map.of(
            "xcm",
            AtomSet::centre,
            "vcm",
            AtomSet::velocity,
            "fcm",
            AtomSet::force,
            "angmom",
            AtomSet::angularMomentum,
            "omega",
            AtomSet::spin,
            "torque",
            AtomSet::torque);

    static final Set<String> NAMES = Stream.of(
                    SCALARS.keySet(), VECTORS.keySet(), Set.of("gmask", "rmask", "grmask", "bound", "inertia"))
            .flatMap(Set::stream)
            .collect(Collectors.toUnmodifiableSet());

    private GroupFunctions() {}

    static double[] call(Term.Call call, SystemView view) {
        String name = call.function();
        List<String> words = call.arguments();
        if (name.matches("gmask|rmask|grmask")) {
            Functions.expect(call, name.equals("grmask") ? 2 : 1, view);
            double[] mask = new double[view.atoms().count()];
            Arrays.stream(body(
                                    view,
                                    name.equals("rmask") ? Groups.ALL : words.getFirst(),
                                    name.equals("gmask") ? "" : words.getLast())
                            .slots())
                    .forEach(slot -> mask[slot] = 1);
            return mask;
        } else if (!NAMES.contains(name)) {
            throw LammpsNames.refusal(
                    view.place, "function", name, "the function", "Compute the value in another way.", Functions.NAMES);
        }
        int own = SCALARS.containsKey(name) ? 1 : 2;
        Functions.expect(call, words.size() == own + 1 ? own + 1 : own, view);
        AtomSet body = body(view, words.getFirst(), words.size() > own ? words.get(own) : "");
        if (SCALARS.containsKey(name)) {
            return ArrayMath.of(SCALARS.get(name).applyAsDouble(body));
        }
        List<String> parts = name.equals("bound")
                ? List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax")
                : name.equals("inertia") ? TermSums.COMPONENTS : Args.AXES;
        int part = parts.indexOf(words.get(1));
        if (part < 0) {
            throw view.error(
                    "the function " + name + " needs one of " + String.join(", ", parts) + " as its second argument.");
        }
        return ArrayMath.of(
                VECTORS.containsKey(name)
                        ? VECTORS.get(name).apply(body)[part]
                        : name.equals("inertia") ? body.inertia()[part] : body.bound(part / 2, part % 2));
    }

    private static AtomSet body(SystemView view, String group, String region) {
        int[] slots = view.members(group);
        return new AtomSet(
                view, region.isEmpty() ? slots : Region.named(region, view).filter(slots, view));
    }
}
