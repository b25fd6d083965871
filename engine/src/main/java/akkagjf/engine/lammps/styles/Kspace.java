package akkagjf.engine.lammps.styles;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.LammpsNames;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Vocabulary;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.util.List;
import java.util.Optional;

/** {@code kspace_style} and {@code kspace_modify}. Every style is the one mesh sum, which chooses its own parameters for the accuracy. */
public final class Kspace {
    public static final List<String> STYLES = List.of("ewald", "pppm", "pppm/cg", "pppm/stagger");

    private static final Keywords MODIFY = new Keywords(
            "slab WORD, force POSITIVE, compute FLAG, gewald NUMBER, mesh COUNT COUNT COUNT, kmax/ewald COUNT COUNT COUNT, order WHOLE, minorder WHOLE,"
                    + " diff ad|ik, overlap FLAG, collective FLAG, fftbench FLAG, cutoff/adjust FLAG");

    private Kspace() {}

    public static boolean isOn(Script script) {
        return !script.declared.setting("kspace_style", "none").equals("none");
    }

    /** As in LAMMPS, a new style has none of the old one's settings. */
    public static void style(Script script, Args args) {
        String name = LammpsStyle.plain(args.word());
        Vocabulary.note("kspace_style", STYLES, name);
        if (STYLES.contains(name)) {
            args.number();
            if (name.equals("pppm/cg") && args.has()) {
                args.number();
            }
        } else if (!name.equals("none")) {
            throw LammpsNames.refusal(
                    args.line.place(),
                    "kspace_style",
                    name,
                    "the kspace style",
                    "Use pppm or ewald, which serve point charges.");
        }
        script.declared.forget("kspace_modify"::equals);
        script.declared.set(args.whole());
    }

    public static void modify(Script script, Args args) {
        args.expect(MODIFY).end();
        if (!isOn(script)) {
            throw args.error("needs a kspace_style before it.");
        } else if (!args.flag("compute", true)) {
            throw args.unsupported("compute no", "Use the pair style coul/dsf for a damped force alone.");
        } else if (args.has("slab") && !(Numbers.parse(args.option("slab")) > 1)) {
            throw args.unsupported("slab " + args.option("slab"), "Give it a factor above 1, such as 3.");
        }
        script.declared.add("kspace_modify", args.line.text(), args.line);
    }

    /** Refuses a long-range sum without its pairs, and the reverse. */
    static void checkBoth(Script script, Line pairStyle, boolean hasPairs) {
        if (hasPairs && !isOn(script)) {
            throw new Args(pairStyle, 1).error("needs a long-range sum. Add kspace_style pppm 1e-4.");
        } else if (!hasPairs && isOn(script)) {
            throw script.declared
                    .setting("kspace_style")
                    .orElseThrow()
                    .error("needs a pair style with coul/long. Use one, or kspace_style none.");
        }
    }

    /** Gives a stage whose charges have the style {@code ewald} the rest of its keys. */
    static void shape(StageBuilder builder) {
        Script script = builder.script;
        Args style = script.declared.setting("kspace_style").orElseThrow();
        style.word();
        double relative = Math.abs(style.number());
        double accuracy = last(script, "force")
                .map(force -> force / script.units().elementaryForce())
                .orElse(relative);
        Optional<Double> slab = last(script, "slab");
        if (slab.isPresent() == builder.atoms.box.isPeriodic(2)) {
            throw style.error(
                    "needs either a periodic z, or boundary p p f with kspace_modify slab 3. Correct one of them.");
        }
        // A script that sets the mesh and the splitting itself may have any number for the accuracy.
        boolean byHand = last(script, "gewald").orElse(0.0) > 0;
        builder.put(style.line, "coulomb.accuracy", byHand && !(accuracy > 0 && accuracy < 1e-5) ? 1e-5 : accuracy);
        slab.ifPresent(factor -> builder.put(style.line, "coulomb.slab", factor));
        script.log.substitute(
                style.line,
                "The long-range sum is smooth particle-mesh Ewald, with a splitting and a mesh of its own. So ecoul and elong differ from LAMMPS's, and their sum agrees within the accuracy.");
        if (slab.isPresent()
                || Math.abs(AtomSet.of(SystemView.between(script, style.line.place()), Groups.ALL)
                                .sum(builder.atoms::charge))
                        > 1e-5) {
            script.log.substitute(
                    style.line,
                    "The pressure has the virial of the slab correction and of a neutralising background, which LAMMPS leaves out.");
        }
    }

    private static Optional<Double> last(Script script, String keyword) {
        return script.declared.all("kspace_modify").stream()
                .map(line -> new Args(line, 1).expect(MODIFY))
                .filter(args -> args.has(keyword))
                .map(args -> Numbers.parse(args.option(keyword)))
                .reduce((_, later) -> later);
    }
}
