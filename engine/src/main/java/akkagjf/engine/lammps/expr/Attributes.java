package akkagjf.engine.lammps.expr;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.spec.styles.Plugins;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What each atom has, by the names of dumps and formulas. */
public final class Attributes {
    private static final Pattern ALONG_AXIS = Pattern.compile("([vfi]?)([xyz])(s?u?)");

    private Attributes() {}

    public static boolean isWhole(String name) {
        return name.matches("id|mol|type|i[xyz]|proc|procp1|element");
    }

    public static Optional<double[]> of(String name, SystemView view) {
        return reader(name, view).map(value -> ArrayMath.make(view.atoms().count(), value));
    }

    private static Optional<IntToDoubleFunction> reader(String name, SystemView view) {
        Matcher parts = ALONG_AXIS.matcher(name);
        if (parts.matches() && (parts.group(1).isEmpty() || parts.group(3).isEmpty())) {
            int axis = Args.AXES.indexOf(parts.group(2));
            Atoms atoms = view.places();
            Body.Vector vector = switch (parts.group(1) + parts.group(3).replace("s", "")) {
                case "v" -> view.ownVelocities();
                case "f" -> view.forces();
                case "i" -> atoms::image;
                case "u" -> atoms::unwrapped;
                default -> atoms::wrapped;
            };
            double low = name.contains("s") ? view.corner(0)[axis] : 0;
            double length = name.contains("s") ? view.lengths()[axis] : 1;
            return Optional.of(slot -> (vector.of(axis, slot) - low) / length);
        } else if (name.matches("d_\\w+|d2_\\w+\\[[1-9]\\d?]")
                && !Plugins.current().added.isEmpty()) {
            return Optional.of(declared(name, view));
        } else if (name.matches("(mu|omega|tq)[xyz]")) {
            int axis = Args.AXES.indexOf(StringUtils.right(name, 1));
            Particles particles = view.places().particles;
            Body.Vector vector = name.startsWith("tq")
                    ? view.torques()
                    : (along, slot) -> particles.get(name.startsWith("mu") ? Column.DIPOLE : Column.OMEGA, along, slot);
            return Optional.of(slot -> vector.of(axis, slot));
        } else if (!name.matches("id|mol|type|element|mass|q|proc|procp1|radius|diameter|mu")) {
            return Optional.empty();
        }
        Atoms atoms = view.atoms();
        return Optional.of(
                switch (name) {
                    case "id" -> atoms::id;
                    case "mol" -> atoms::molecule;
                    case "type", "element" -> slot -> atoms.particles.type[slot] + 1;
                    case "mass" -> view.masses();
                    case "q" -> atoms::charge;
                    case "diameter" -> atoms::diameter;
                    case "radius" -> slot -> atoms.diameter(slot) / 2;
                    case "mu" ->
                        slot -> atoms.particles.get(Column.DIPOLE, slot).length();
                    default -> _ -> name.equals("proc") ? 0 : 1;
                });
    }

    /** A plug-in's column, by the name that LAMMPS gives a custom property. It is not there before its first run. */
    private static IntToDoubleFunction declared(String name, SystemView view) {
        view.sums();
        Particles particles = view.places().particles;
        String own = name.replaceAll("^d2?_|\\[.*", "");
        int component = name.endsWith("]") ? Integer.parseInt(name.replaceAll(".*\\[|]", "")) - 1 : 0;
        Optional<Column> column = particles.columns().stream()
                .filter(each -> each.heading().equals(own) && component < each.width())
                .findFirst();
        if (column.isEmpty() && view.expectsResults()) {
            throw view.error(
                    "no fix or compute of a plug-in has the column " + Words.quoted(name) + ". Check its name.");
        }
        return slot -> column.isEmpty() ? 0 : particles.get(column.get(), component, slot);
    }
}
