package akkagjf.engine.lammps.computes;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.ThermoKeywords;
import akkagjf.engine.lammps.fixes.BodyFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.styles.Kspace;
import akkagjf.engine.lammps.styles.PairCommands;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.measure.observable.PairPart;
import akkagjf.engine.measure.observable.ParticleTerms;
import akkagjf.engine.spi.model.ParticleShares;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The computes of each atom's energy and stress, and of one pair style's energy. The engine fills a column for each. */
public final class TermComputes {
    private static final List<String> BONDED_AND_PAIR =
            Stream.concat(Stream.of("pair"), SystemSummary.TERMS.stream()).toList();

    private TermComputes() {}

    /** Asks for the columns that a stage's computes need. */
    public static void shape(StageBuilder builder) {
        List<Map<String, List<String>>> wanted = builder.script.declared.all("compute").stream()
                .filter(line -> line.word(3).matches("(pe|stress)/atom"))
                .map(line -> line.word(3).equals("pe/atom")
                        ? kinds(builder.script, line.words().stream().skip(4).toList())
                        : stressKinds(
                                builder.script, line.words().stream().skip(5).toList()))
                .filter(kinds -> !kinds.isEmpty())
                .distinct()
                .map(kinds -> Map.of("kinds", kinds))
                .toList();
        if (!wanted.isEmpty()) {
            builder.putForEngine(ParticleTerms.OF_SCRIPT.path(), wanted);
        }
    }

    /** None of the fixes that are supported has an energy for each atom in LAMMPS. */
    static Values energy(SystemView view, Args args) {
        List<String> kinds = kinds(view.script, Computes.terms(args, ""));
        Body.Vector energy = kinds.isEmpty()
                ? (_, _) -> 0
                : column(view, ParticleTerms.of(kinds).energy());
        return Computes.ofGroup(view, args, ArrayMath.make(view.atoms().count(), slot -> energy.of(0, slot)));
    }

    static Values stress(SystemView view, Args args) {
        String temperature = args.word();
        List<String> parts = Computes.terms(args, "ke virial");
        List<String> kinds = stressKinds(view.script, parts);
        Body.Vector virial = kinds.isEmpty()
                ? (_, _) -> 0
                : column(view, ParticleTerms.of(kinds).stress());
        Body.Vector velocity = parts.isEmpty() || parts.contains("ke") ? unbiased(view, temperature) : (_, _) -> 0;
        IntToDoubleFunction mass = view.masses();
        double unit = view.script.units().kinetic * view.script.units().pressure;
        double[][] columns = new double[TermSums.COMPONENTS.size()][view.atoms().count()];
        for (int slot = 0; slot < view.atoms().count(); slot++) {
            double[] v = {velocity.of(0, slot), velocity.of(1, slot), velocity.of(2, slot)};
            for (int nth = 0; nth < columns.length; nth++) {
                columns[nth][slot] =
                        virial.of(nth, slot) - unit * mass.applyAsDouble(slot) * TermSums.product(nth, v, v);
            }
        }
        return Computes.ofGroup(view, args, columns);
    }

    static Values pair(SystemView view, Args args) {
        PairCommands.Choice chosen = PairCommands.choose(view.script, args);
        String which = args.has() ? args.choice("epair evdwl ecoul") : "epair";
        double vanDerWaals = 0;
        if (!which.equals("ecoul") && chosen.isWhole()) {
            vanDerWaals = ThermoKeywords.term(view, "pair");
        } else if (!which.equals("ecoul")) {
            Body.Vector energy = column(view, PairPart.columnOf(chosen.name()));
            vanDerWaals = AtomSet.of(view, Groups.ALL).sum(slot -> energy.of(0, slot));
        }
        double coulomb = which.equals("evdwl") || !chosen.hasCharges()
                ? 0
                : chosen.sharesCharges()
                        ? view.unknown("The Coulomb energy of one of several styles that have charges")
                        : ThermoKeywords.term(view, "coulomb");
        return Values.ofScalar(vanDerWaals + coulomb, true);
    }

    /** A stress has the forces that hold bodies together too. */
    private static List<String> stressKinds(Script script, List<String> keywords) {
        boolean held = BodyFixes.hasAny(script)
                && (keywords.isEmpty() || keywords.contains("virial") || keywords.contains("fix"));
        return Stream.concat(
                        kinds(script, keywords).stream(),
                        Stream.of(ParticleShares.BODIES).filter(_ -> held))
                .toList();
    }

    /** The engine's energies for some of LAMMPS's keywords. */
    private static List<String> kinds(Script script, List<String> keywords) {
        return Stream.concat(BONDED_AND_PAIR.stream(), Stream.of("kspace").filter(_ -> Kspace.isOn(script)))
                .filter(kind -> keywords.isEmpty() || keywords.contains("virial") || keywords.contains(kind))
                .flatMap(kind -> kind.equals("pair")
                        ? Stream.of(kind, "coulomb")
                        : Stream.of(kind.equals("kspace") ? ParticleShares.LONG_RANGE : kind))
                .toList();
    }

    private static Body.Vector column(SystemView view, Column column) {
        view.sums();
        return view.places().column(column).orElseGet(() -> {
            if (view.expectsResults()) {
                throw view.error(
                        "the energies and stresses of atoms are not known since the last change. Put run 0 before this line.");
            }
            return (_, _) -> 0;
        });
    }

    /** The velocities less what a compute of the temperature does not count. */
    private static Body.Vector unbiased(SystemView view, String temperature) {
        Body.Vector velocity = view.velocities();
        if (temperature.equals("NULL")) {
            return velocity;
        }
        Computes.tensor(view, temperature);
        Line line = Computes.line(view.script, temperature, view.place);
        Args args = new Args(line, 4);
        return switch (line.word(3)) {
            case "temp/com" -> {
                double[] drift = AtomSet.of(view, line.word(2)).velocity();
                yield (axis, slot) -> velocity.of(axis, slot) - drift[axis];
            }
            case "temp/partial" -> {
                double[] counted = args.triple();
                yield (axis, slot) -> counted[axis] * velocity.of(axis, slot);
            }
            case "temp/region" -> {
                int[] inside = Region.named(args.word(), view).filter(view.members(Groups.ALL), view);
                yield (axis, slot) -> Arrays.binarySearch(inside, slot) < 0 ? 0 : velocity.of(axis, slot);
            }
            default -> velocity;
        };
    }
}
