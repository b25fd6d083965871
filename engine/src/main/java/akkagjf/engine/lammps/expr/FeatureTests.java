package akkagjf.engine.lammps.expr;

import akkagjf.engine.lammps.commands.Commands;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.fixes.PluginStyles;
import akkagjf.engine.lammps.output.Dump;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.styles.Kspace;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.List;

/** The functions {@code is_defined}, {@code is_active} and {@code is_available}. They answer for this program. */
final class FeatureTests {
    private FeatureTests() {}

    /** The words are a category and a name. */
    static boolean holds(String function, List<String> words, SystemView view) {
        Args args = new Args(
                Line.builtIn(view.script, "")
                        .at(
                                view.place,
                                List.of(
                                        function,
                                        function.equals("is_available")
                                                ? words.get(0).replace("_style", "")
                                                : words.get(0))),
                1);
        String name = words.get(1);
        return switch (function) {
            case "is_defined" -> isDefined(view.script, args.choice("compute dump fix group region variable"), name);
            case "is_active" -> isActive(view.script, args, name);
            default -> isAvailable(args, name);
        };
    }

    private static boolean isDefined(Script script, String category, String name) {
        return script.declared.get(category, name).isPresent()
                || (category.equals("group") && script.groups.has(name))
                || (category.equals("compute") && name.matches("thermo_(temp|press|pe)"));
    }

    private static boolean isActive(Script script, Args args, String name) {
        String category = args.refusing("newton|pair|comm_style", "Decide with a variable, and give that with --var.")
                .choice(
                        "package min_style run_style atom_style pair_style bond_style angle_style dihedral_style improper_style kspace_style");
        String usual = switch (category) {
            case "package" -> "";
            case "min_style" -> "cg";
            case "run_style" -> "verlet";
            case "atom_style" -> "atomic";
            default -> "none";
        };
        return LammpsStyle.plain(script.declared.setting(category, usual)).equals(name);
    }

    private static boolean isAvailable(Args args, String name) {
        String category = args.choice("command compute fix dump pair bond angle dihedral improper kspace feature");
        return PluginStyles.has(category, name)
                || switch (category) {
                    case "command" -> Commands.ALL.containsKey(name) && LammpsNames.has(category, name);
                    case "compute" -> Computes.STYLES.containsKey(name);
                    case "fix" -> Fixes.ACTING.containsKey(name) || Fixes.REPORTING.containsKey(name);
                    case "dump" -> Dump.has(name);

                    case "kspace" -> Kspace.STYLES.contains(name);
                    case "feature" -> name.equals("gzip");
                    default ->
                        name.matches(category.equals("pair") ? "hybrid(/overlay)?" : "hybrid")
                                || Styles.inScripts(category).stream()
                                        .anyMatch(style -> style.name().equals(name));
                };
    }
}
