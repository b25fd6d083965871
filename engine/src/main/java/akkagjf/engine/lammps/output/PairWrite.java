package akkagjf.engine.lammps.output;

import akkagjf.engine.forces.coulomb.Coulomb;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Types;
import akkagjf.engine.lammps.styles.PairKeys;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** {@code pair_write}. */
public final class PairWrite {
    private static final Printf NUMBER = Printf.of("% -22.15g");

    private PairWrite() {}

    public static void run(Script script, Args args) {
        script.atoms(args.line);
        List<Integer> types =
                List.of(Types.one(script, "atom", args, args.word()), Types.one(script, "atom", args, args.word()));
        int rows = (int) args.whole(args.word(), 2, 10_000_000);
        boolean squares =
                args.refusing("bitmap", "Use r or rsq.").choice("r rsq").equals("rsq");
        double inner = args.positive();
        double outer = args.positive();
        String name = args.word();
        String keyword = args.word();
        double charges = args.has() ? args.number() * args.number() : 1;
        if (inner >= outer) {
            throw args.error("needs an inner distance below the outer. Correct them.");
        }
        Model model = PairKeys.modelOf(script, args.line, types);
        List<Map.Entry<PairPotential, Double>> terms = Stream.concat(
                        model.interactions().pairs().potentials().stream().map(pair -> Map.entry(pair, 1.0)),
                        model.components(Coulomb.class).stream()
                                .map(coulomb -> Map.entry(coulomb.potential(), charges)))
                .toList();
        Printf bound = Printf.of("%.15g");
        StringBuilder text = new StringBuilder(
                script.folders.hasWritten(name)
                        ? ""
                        : "# UNITS: " + script.units().label() + " Created by pair_write\n");
        text.append("# Pair potential " + script.declared.setting("pair_style", "") + " for atom types "
                + (types.get(0) + 1) + " " + (types.get(1) + 1) + ": i,r,energy,force\n\n" + keyword + "\nN " + rows
                + (squares ? " RSQ " : " R ") + bound.format(inner) + " " + bound.format(outer) + "\n\n");
        script.spend(args.line.place(), 20L * rows);
        for (int row = 0; row < rows; row++) {
            double r = squares
                    ? Math.sqrt(inner * inner + (outer * outer - inner * inner) * row / (rows - 1))
                    : inner + (outer - inner) * row / (rows - 1);
            double energy = 0;
            double force = 0;
            for (Map.Entry<PairPotential, Double> term : terms) {
                energy += r < term.getKey().cutoff()
                        ? term.getValue() * term.getKey().energy(r * r)
                        : 0;
                force += r < term.getKey().cutoff()
                        ? term.getValue() * term.getKey().virial(r * r) / r
                        : 0;
            }
            text.append(StringUtils.leftPad(Integer.toString(row + 1), 8) + " " + NUMBER.format(r) + " "
                    + NUMBER.format(energy) + " " + NUMBER.format(force) + "\n");
        }
        String target = script.folders.target(name, args.line.place());
        script.folders.open(target, true);
        script.folders.print(name, target, text.toString());
    }
}
