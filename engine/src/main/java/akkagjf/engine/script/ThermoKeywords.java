package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.force.TermSums;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.model.Units;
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
final class ThermoKeywords {
    /** @param extensive whether it is divided by the number of atoms, where output is normalised */
    private record Keyword(String heading, boolean extensive, ToDoubleFunction<View> value) {}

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
        energy("evdwl", "E_vdwl", view -> term(view, "pair") + view.sums()[View.TAIL_ENERGY]);
        energy("ecoul", "E_coul", view -> term(view, "coulomb"));
        energy("epair", "E_pair", view -> potential(view, List.of("pair")));
        energy("ebond", "E_bond", view -> term(view, "bond"));
        energy("eangle", "E_angle", view -> term(view, "angle"));
        energy("edihed", "E_dihed", view -> term(view, "dihedral"));
        energy("eimp", "E_impro", view -> term(view, "improper"));
        energy("emol", "E_mol", view -> potential(view, Inventory.TERMS));
        energy("etail", "E_tail", view -> view.sums()[View.TAIL_ENERGY]);
        plain("ecouple", "Ecouple", view -> view.unknown("ecouple"));
        plain("econserve", "Econserve", view -> view.unknown("econserve"));
        plain("vol", "Volume", View::volume);
        plain("density", "Density", view -> view.script.units().density(view.totals()[1] / view.volume()));
        plain("fmax", "Fmax", view -> forces(view).map(Math::abs).max().orElse(0));
        plain(
                "fnorm",
                "Fnorm",
                view -> Math.sqrt(forces(view).map(force -> force * force).sum()));
        plain("atoms", "Atoms", view -> view.totals()[0]);
        IntStream.range(0, 4)
                .forEach(nth -> plain(
                        List.of("bonds", "angles", "dihedrals", "impropers").get(nth),
                        List.of("Bonds", "Angles", "Diheds", "Impros").get(nth),
                        view -> view.totals()[2 + nth]));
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
            plain(name + "lat", "", view -> Crystal.spacing(view.script)[axis]);
        });
        Stream.of("Alpha", "Beta", "Gamma")
                .forEach(angle -> plain("cell" + angle.toLowerCase(Locale.ROOT), "Cell" + angle, _ -> 90));
        Stream.of("xy", "xz", "yz", "part", "ndanger").forEach(name -> plain(name, "", _ -> 0));
        plain("elong", "E_long", _ -> 0);
        plain("timeremain", "TimeoutLeft", _ -> 0);
        plain("nbuild", "", view -> view.unknown("nbuild"));
    }

    private ThermoKeywords() {}

    static Set<String> names() {
        return ALL.keySet();
    }

    static boolean has(String name) {
        return ALL.containsKey(name);
    }

    static boolean isWhole(String name) {
        return name.matches("step|elapsed|elaplong|atoms|bonds|angles|dihedrals|impropers|part|nbuild|ndanger");
    }

    static String heading(String name) {
        return has(name) ? requireNonNull(ALL.get(name)).heading : name;
    }

    static double value(String name, View view) {
        Keyword keyword = requireNonNull(ALL.get(name));
        return keyword.value.applyAsDouble(view) / (keyword.extensive ? norm(view) : 1);
    }

    /** What extensive values are divided by. */
    static double norm(View view) {
        return Modify.isOn(view.script, "thermo", "", "norm", view.script.units() == Units.LJ)
                ? Math.max(1, view.totals()[0])
                : 1;
    }

    /** The sum of some kinds of potential energy, or of all if none is named. */
    static double potential(View view, List<String> kinds) {
        return Stream.concat(Stream.of("pair", "fix"), Inventory.TERMS.stream())
                .filter(kind -> kinds.isEmpty() || kinds.contains(kind))
                .mapToDouble(kind -> kind.equals("fix")
                        ? Fixes.energy(view)
                        : term(view, kind)
                                + (kind.equals("pair") ? term(view, "coulomb") + view.sums()[View.TAIL_ENERGY] : 0))
                .sum();
    }

    static double term(View view, String kind) {
        return view.sums()[TermSums.ENERGIES.indexOf(kind)];
    }

    static String temperatureId(Script script) {
        return Modify.value(script, "thermo", "", "temp").orElse("thermo_temp");
    }

    private static Values temperature(View view) {
        return Computes.tensor(view, temperatureId(view.script));
    }

    private static Values pressure(View view) {
        return Computes.tensor(
                view, Modify.value(view.script, "thermo", "", "press").orElse("thermo_press"));
    }

    private static double kinetic(View view) {
        return Body.trace(temperature(view).vector()) / 2;
    }

    private static DoubleStream forces(View view) {
        Body.Vector force = view.forces();
        return IntStream.range(0, 3 * view.atoms().count()).mapToDouble(nth -> force.of(nth % 3, nth / 3));
    }

    private static Stopwatch clock(View view) {
        view.needs.add(View.Need.CLOCK);
        return view.script.stopwatch;
    }

    private static void plain(String name, String heading, ToDoubleFunction<View> value) {
        ALL.put(name, new Keyword(heading.isEmpty() ? StringUtils.capitalize(name) : heading, false, value));
    }

    private static void energy(String name, String heading, ToDoubleFunction<View> value) {
        ALL.put(name, new Keyword(heading, true, value));
    }
}
