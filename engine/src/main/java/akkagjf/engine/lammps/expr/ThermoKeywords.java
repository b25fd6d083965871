package akkagjf.engine.lammps.expr;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.lammps.commands.ModifyCommands;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.ScriptLattice;
import akkagjf.engine.lammps.state.Stopwatch;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.styles.Kspace;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.TermSums;
import akkagjf.engine.spi.model.Units;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The keywords of thermo output, which formulas can use too. */
public final class ThermoKeywords {
    /** @param extensive whether it is divided by the number of atoms, where output is normalised */
    private record Keyword(String heading, boolean extensive, ToDoubleFunction<SystemView> value) {}

    private static final Map<String, Keyword> ALL = new HashMap<>();

    static {
        plain("step", "Step", view -> (double) view.step());
        plain("elapsed", "Elapsed", view -> (double) (view.step - view.span().first()));
        plain("elaplong", "Elaplong", view -> (double) (view.step - view.span().begin()));
        plain("dt", "Dt", view -> view.script.dt());
        plain("time", "Time", view -> view.script.time(view.step()));
        plain("cpu", "CPU", view -> clock(view).seconds());
        plain("spcpu", "S/CPU", view -> clock(view).stepsPerSecond(view.step));
        plain("tpcpu", "T/CPU", view -> clock(view).stepsPerSecond(view.step) * view.script.dt());
        plain(
                "cpuremain",
                "CPULeft",
                view -> view.step > view.span().first()
                        ? (view.span().last() - view.step)
                                / Math.max(1e-9, clock(view).stepsPerSecond(view.step))
                        : 0);
        plain("temp", "Temp", view -> temperature(view).scalar().orElse(0));
        plain("press", "Press", view -> pressure(view).scalar().orElse(0));
        energy("pe", "PotEng", view -> potential(view, List.of()));
        energy("ke", "KinEng", ThermoKeywords::kinetic);
        energy("etotal", "TotEng", view -> potential(view, List.of()) + kinetic(view));
        energy(
                "enthalpy",
                "Enthalpy",
                view -> potential(view, List.of())
                        + kinetic(view)
                        + pressure(view).scalar().orElse(0) * view.volume() / view.script.units().pressure);
        energy("evdwl", "E_vdwl", view -> term(view, "pair") + view.sums()[SystemView.TAIL_ENERGY]);
        energy("ecoul", "E_coul", view -> term(view, "coulomb"));
        energy("epair", "E_pair", view -> potential(view, List.of("pair", "kspace")));
        energy("ebond", "E_bond", view -> term(view, "bond"));
        energy("eangle", "E_angle", view -> term(view, "angle"));
        energy("edihed", "E_dihed", view -> term(view, "dihedral"));
        energy("eimp", "E_impro", view -> term(view, "improper"));
        energy("emol", "E_mol", view -> potential(view, SystemSummary.TERMS));
        energy("etail", "E_tail", view -> view.sums()[SystemView.TAIL_ENERGY]);
        plain("ecouple", "Ecouple", view -> view.unknown("ecouple"));
        plain("econserve", "Econserve", view -> view.unknown("econserve"));
        plain("vol", "Volume", SystemView::volume);
        plain(
                "density",
                "Density",
                view -> view.script.units().density(view.totals().mass() / view.volume()));
        plain("fmax", "Fmax", view -> forces(view).map(Math::abs).max().orElse(0));
        plain(
                "fnorm",
                "Fnorm",
                view -> Math.sqrt(forces(view).map(force -> force * force).sum()));
        plain("atoms", "Atoms", view -> (double) view.totals().atoms());
        IntStream.range(0, 4)
                .forEach(nth -> plain(
                        List.of("bonds", "angles", "dihedrals", "impropers").get(nth),
                        List.of("Bonds", "Angles", "Diheds", "Impros").get(nth),
                        view -> (double) view.totals().terms(SystemSummary.TERMS.get(nth))));
        IntStream.range(0, 6)
                .forEach(nth -> plain(
                        "p" + TermSums.COMPONENTS.get(nth),
                        "",
                        view -> pressure(view).vector()[nth]));
        IntStream.range(0, 3).forEach(axis -> {
            String name = Args.AXES.get(axis);
            plain("l" + name, "", view -> view.lengths()[axis]);
            plain("cell" + "abc".charAt(axis), "", view -> view.lengths()[axis]);
            plain(name + "lo", "", view -> view.corner(0)[axis]);
            plain(name + "hi", "", view -> view.corner(1)[axis]);
            plain(name + "lat", "", view -> ScriptLattice.spacing(view.script)[axis]);
        });
        Stream.of("Alpha", "Beta", "Gamma")
                .forEach(angle -> plain("cell" + angle.toLowerCase(Locale.ROOT), "Cell" + angle, _ -> 90));
        Stream.of("xy", "xz", "yz", "part", "ndanger").forEach(name -> plain(name, "", _ -> 0));
        energy("elong", "E_long", view -> Kspace.isOn(view.script) ? term(view, "kspace") : 0);
        plain("timeremain", "TimeoutLeft", _ -> 0);
        plain("nbuild", "", view -> view.unknown("nbuild"));
    }

    private ThermoKeywords() {}

    public static Set<String> names() {
        return ALL.keySet();
    }

    public static boolean has(String name) {
        return ALL.containsKey(name);
    }

    public static boolean isWhole(String name) {
        return name.matches("step|elapsed|elaplong|atoms|bonds|angles|dihedrals|impropers|part|nbuild|ndanger");
    }

    public static String heading(String name) {
        return has(name) ? requireNonNull(ALL.get(name)).heading : name;
    }

    static double value(String name, SystemView view) {
        Keyword keyword = requireNonNull(ALL.get(name));
        return keyword.value.applyAsDouble(view) / (keyword.extensive ? norm(view) : 1);
    }

    /** What extensive values are divided by. */
    public static double norm(SystemView view) {
        return ModifyCommands.isOn(view.script, "thermo", "", "norm", view.script.units() == Units.LJ)
                ? Math.max(1, (double) view.totals().atoms())
                : 1;
    }

    /** The sum of some kinds of potential energy, or of all if none is named. */
    public static double potential(SystemView view, List<String> kinds) {
        return Stream.concat(Stream.of("pair", "fix", "kspace"), SystemSummary.TERMS.stream())
                .filter(kind -> kinds.isEmpty() || kinds.contains(kind))
                .mapToDouble(kind -> kind.equals("fix")
                        ? Fixes.energy(view)
                        : term(view, kind)
                                + (kind.equals("pair")
                                        ? term(view, "coulomb") + view.sums()[SystemView.TAIL_ENERGY]
                                        : 0))
                .sum();
    }

    public static double term(SystemView view, String kind) {
        double[] sums = view.sums();
        double longRange = sums.length > SystemView.LONG_RANGE ? sums[SystemView.LONG_RANGE] : 0;
        return kind.equals("kspace")
                ? longRange
                : sums[TermSums.ENERGIES.indexOf(kind)] - (kind.equals("coulomb") ? longRange : 0);
    }

    public static String temperatureId(Script script) {
        return ModifyCommands.value(script, "thermo", "", "temp").orElse("thermo_temp");
    }

    private static Values temperature(SystemView view) {
        return Computes.tensor(view, temperatureId(view.script));
    }

    private static Values pressure(SystemView view) {
        return Computes.tensor(
                view, ModifyCommands.value(view.script, "thermo", "", "press").orElse("thermo_press"));
    }

    private static double kinetic(SystemView view) {
        return AtomSet.trace(temperature(view).vector()) / 2;
    }

    private static DoubleStream forces(SystemView view) {
        Body.Vector force = view.forces();
        return IntStream.range(0, 3 * view.atoms().count()).mapToDouble(nth -> force.of(nth % 3, nth / 3));
    }

    private static Stopwatch clock(SystemView view) {
        view.needs.add(SystemView.Need.CLOCK);
        return view.script.stopwatch;
    }

    private static void plain(String name, String heading, ToDoubleFunction<SystemView> value) {
        ALL.put(name, new Keyword(heading.isEmpty() ? StringUtils.capitalize(name) : heading, false, value));
    }

    private static void energy(String name, String heading, ToDoubleFunction<SystemView> value) {
        ALL.put(name, new Keyword(heading, true, value));
    }
}
