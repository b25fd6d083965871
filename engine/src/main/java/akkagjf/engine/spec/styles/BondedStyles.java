package akkagjf.engine.spec.styles;

import akkagjf.engine.forces.potential.CosineAngle;
import akkagjf.engine.forces.potential.CosineSeries;
import akkagjf.engine.forces.potential.CosineSquaredAngle;
import akkagjf.engine.forces.potential.CosineWave;
import akkagjf.engine.forces.potential.Expanded;
import akkagjf.engine.forces.potential.Fene;
import akkagjf.engine.forces.potential.HarmonicAngle;
import akkagjf.engine.forces.potential.HarmonicBond;
import akkagjf.engine.forces.potential.HarmonicImproper;
import akkagjf.engine.forces.potential.MorseBond;
import akkagjf.engine.forces.potential.TabulatedCurve;
import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The styles of bonds, angles, dihedrals and impropers, in run files and scripts. To add one, write its potential and list it here. */
public final class BondedStyles {
    public static final List<Style<BondPotential>> BONDS = List.of(
            bond("fene", "k r0 epsilon sigma", BondedStyles::fene)
                    .as("fene: k r0 epsilon sigma")
                    .inData("fene/expand", "k r0 epsilon sigma zero"),
            bond(
                            "harmonic",
                            "k r0 max-length",
                            p -> new HarmonicBond(
                                    p.nonNegative("k"), p.nonNegative("r0"), longest(p, p.nonNegative("k"))))
                    .as("harmonic: k r0")
                    .inData("class2", "r0 k zero zero"),
            bond("morse", "d0 alpha r0 max-length", BondedStyles::morse).as("morse: d0 alpha r0"),
            bond("fene-expand", "k r0 epsilon sigma delta", BondedStyles::expandedFene)
                    .as("fene/expand: k r0 epsilon sigma delta"),
            bond("formula", Styles.FORMULA + " max-length range", BondedStyles::bondFormula)
                    .as("class2: r0 k2 k3 k4 = k2 * (r - r0)^2 + k3 * (r - r0)^3 + k4 * (r - r0)^4")
                    .as("nonlinear: epsilon r0 lamda = epsilon * (r - r0)^2 / (lamda^2 - (r - r0)^2)")
                    .as("harmonic/shift: umin r0 rc = umin * ((r - r0)^2 / (rc - r0)^2 - 1)"),
            bond("table", Styles.TABLE + " max-length", BondedStyles::bondTable).as("table:"));

    public static final List<Style<AnglePotential>> ANGLES = List.of(
            angle("harmonic", "k theta0", p -> new HarmonicAngle(p.nonNegative("k"), p.radians("theta0")))
                    .as("harmonic: k theta0")
                    .as("charmm: k theta0 zero unused")
                    .inData("quartic", "theta0 k zero zero"),
            angle("cosine", "k", p -> new CosineAngle(p.any("k"))).as("cosine: k"),
            angle(
                            "cosine-squared",
                            "k theta0",
                            p -> new CosineSquaredAngle(p.any("k"), StrictMath.cos(p.radians("theta0"))))
                    .as("cosine/squared: k theta0"),
            angle("cosine-delta", "k theta0", p -> wave(p.any("k"), -p.any("k"), p))
                    .as("cosine/delta: k theta0"),
            angle("cosine-shift", "umin theta0", p -> wave(-p.any("umin") / 2, -p.any("umin") / 2, p))
                    .as("cosine/shift: umin theta0"),
            angle("formula", Styles.FORMULA, p -> new Smooth.Angle(p.formula("theta")))
                    .as("fourier: k c0 c1 c2 = k * (c0 + c1 * cos(theta) + c2 * cos(2 * theta))")
                    .as(
                            "quartic: theta0 k2 k3 k4 = k2 * (theta - theta0 * pi / 180)^2 + k3 * (theta - theta0 * pi / 180)^3 + k4 * (theta - theta0 * pi / 180)^4"),
            angle("table", Styles.TABLE, BondedStyles::angleTable).as("table:"));

    public static final List<Style<Smooth>> DIHEDRALS = List.of(
            torsion("harmonic", "k d n", BondedStyles::harmonicDihedral).as("harmonic: k d n"),
            torsion("opls", "k1 k2 k3 k4", p -> CosineSeries.opls(p.any("k1"), p.any("k2"), p.any("k3"), p.any("k4")))
                    .as("opls: k1 k2 k3 k4"),
            torsion(
                            "multi-harmonic",
                            "a1 a2 a3 a4 a5",
                            p -> new CosineSeries(Stream.of("a1", "a2", "a3", "a4", "a5")
                                    .map(p::any)
                                    .toList()))
                    .as("multi/harmonic: a1 a2 a3 a4 a5"),
            torsion("formula", Styles.FORMULA, p -> p.formula("phi"))
                    .as("charmm: k n d zero = k * (1 + cos(n * phi - d * pi / 180))"),
            torsion("table", Styles.TABLE, BondedStyles::dihedralTable).as("table:"));

    public static final List<Style<Smooth>> IMPROPERS = List.of(
            torsion("harmonic", "k chi0", p -> new HarmonicImproper(p.nonNegative("k"), p.radians("chi0")))
                    .as("harmonic: k chi0"),
            torsion("formula", Styles.FORMULA, p -> p.formula("phi")).as("cvff: k d n = k * (1 + d * cos(n * phi))"));

    private BondedStyles() {}

    private static Style<BondPotential> bond(String name, String keys, Function<StyleKeys, BondPotential> make) {
        return Style.named(name, keys, p -> make.apply((StyleKeys) p));
    }

    private static Style<AnglePotential> angle(String name, String keys, Function<StyleKeys, AnglePotential> make) {
        return Style.named(name, keys, p -> make.apply((StyleKeys) p));
    }

    private static Style<Smooth> torsion(String name, String keys, Function<StyleKeys, Smooth> make) {
        return Style.named(name, keys, p -> make.apply((StyleKeys) p));
    }

    private static BondPotential morse(StyleKeys p) {
        return new Smooth.Bond(
                new MorseBond(p.nonNegative("d0"), p.nonNegative("alpha"), p.nonNegative("r0")),
                longest(p, p.nonNegative("d0") * p.nonNegative("alpha") * p.nonNegative("alpha")),
                Double.POSITIVE_INFINITY);
    }

    private static BondPotential expandedFene(StyleKeys p) {
        double range = p.positive("r0") + p.any("delta");
        return new Smooth.Bond(new Expanded(fene(p), p.any("delta")), withinBox(p, "r0", range), range);
    }

    private static BondPotential bondFormula(StyleKeys p) {
        return new Smooth.Bond(
                p.formula("r"), withinBox(p, "max-length"), p.positive(p.has("range") ? "range" : "max-length"));
    }

    private static AnglePotential wave(double level, double amplitude, StyleKeys p) {
        return new Smooth.Angle(new CosineWave(level, amplitude, 1, p.radians("theta0")));
    }

    private static BondPotential bondTable(StyleKeys p) {
        StyleKeys.Table table = p.table();
        double last = table.r()[table.r().length - 1];
        return new Smooth.Bond(
                new TabulatedCurve(table.r(), table.energy(), table.force()),
                Math.min(last, p.has("max-length") ? withinBox(p, "max-length") : p.context.longestDistance()),
                last);
    }

    private static AnglePotential angleTable(StyleKeys p) {
        StyleKeys.Table table = inRadians(p.table());
        if (table.r()[0] > 1e-6 || table.r()[table.r().length - 1] < Math.PI - 1e-6) {
            throw p.error("r", "or the table's file must run from 0 to 180 degrees. Extend it.");
        }
        return new Smooth.Angle(new TabulatedCurve(table.r(), table.energy(), table.force()));
    }

    private static Smooth dihedralTable(StyleKeys p) {
        StyleKeys.Table table = inRadians(p.table());
        double span = table.r()[table.r().length - 1] - table.r()[0];
        if (span > 2 * Math.PI - 1e-9 || span < Math.PI) {
            throw p.error(
                    "r",
                    "or the table's file must span most of 360 degrees, but less. If its last row repeats the first, remove it.");
        }
        return TabulatedCurve.periodic(table.r(), table.energy(), table.force());
    }

    private static StyleKeys.Table inRadians(StyleKeys.Table table) {
        return new StyleKeys.Table(
                Arrays.stream(table.r()).map(Math::toRadians).toArray(),
                table.energy(),
                Arrays.stream(table.force()).map(Math::toDegrees).toArray());
    }

    private static Smooth harmonicDihedral(StyleKeys p) {
        if (Math.abs(p.any("d")) != 1) {
            throw p.error("d", "must be 1 or -1.");
        }
        return new CosineWave(p.any("k"), p.any("k") * p.any("d"), p.whole("n", 0, 1000), 0);
    }

    private static BondPotential fene(StyleKeys p) {
        return new Fene(p.nonNegative("k"), withinBox(p, "r0"), p.nonNegative("epsilon"), p.nonNegative("sigma"));
    }

    /** By default halos allow for twice its rest length and eight thermal standard deviations more. */
    private static double longest(StyleKeys p, double k) {
        double r0 = p.nonNegative("r0");
        double kT = Math.max(p.context.kT(), p.context.units().everydayEnergy());
        double usual = Math.min(2 * r0 + 8 * Math.sqrt(kT / (2 * k)), p.context.longestDistance());
        return p.has("max-length") ? withinBox(p, "max-length") : usual;
    }

    private static double withinBox(StyleKeys p, String key) {
        return withinBox(p, key, p.positive(key));
    }

    private static double withinBox(StyleKeys p, String key, double length) {
        if (length > p.context.longestDistance()) {
            throw p.error(key, "is over half the box's shortest side. Enlarge the box, with system.replicate for one.");
        }
        return length;
    }
}
