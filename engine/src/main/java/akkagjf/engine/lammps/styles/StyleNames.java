package akkagjf.engine.lammps.styles;

import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.List;
import java.util.Optional;

/** Finds the pair or bonded style that a script names. */
public final class StyleNames {

    private StyleNames() {}

    /** The kind is "pair", or a kind of bonded term. */
    public static Optional<LammpsStyle> find(String kind, String name) {
        String plain = LammpsStyle.plain(name);
        return of(kind).stream().filter(style -> style.name().equals(plain)).findFirst();
    }

    /** The same, where one that is not supported is refused. */
    public static LammpsStyle named(Args args, String kind, String name) {
        List<String> names = of(kind).stream().map(LammpsStyle::name).toList();
        Vocabulary.note(kind + "_style", names, name);
        return find(kind, name)
                .orElseThrow(() -> LammpsNames.refusal(
                        args.line.place(),
                        kind + "_style",
                        name,
                        "the " + kind + " style",
                        kind.equals("pair") ? inPlaceOf(name) : "Choose from " + String.join(", ", names) + "."));
    }

    private static List<LammpsStyle> of(String kind) {
        return Styles.inScripts(kind);
    }

    private static String inPlaceOf(String pairStyle) {
        return pairStyle.matches(".*(long|msm|wolf).*")
                ? "For point charges, lay coul/long over the style without them, with hybrid/overlay and kspace_style pppm."
                : pairStyle.startsWith("dpd")
                        ? "Use a soft potential, such as harmonic/cut, with fix langevin."
                        : "If it is a function of the distance of two points, write it out with LAMMPS's pair_write and use pair_style table.";
    }
}
