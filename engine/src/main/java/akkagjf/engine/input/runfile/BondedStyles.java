package akkagjf.engine.input.runfile;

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
import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.Smooth;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The styles of bonds, angles, dihedrals and impropers. To add one, write its potential and list it here. */
final class BondedStyles {
    static final List<Style<BondPotential>> BONDS = List.of(
            new Style<>("fene", List.of("k", "r0", "epsilon", "sigma"), BondedStyles::fene),
            new Style<>(
                    "harmonic",
                    List.of("k", "r0", "max-length"),
                    p -> new HarmonicBond(p.nonNegative("k"), p.nonNegative("r0"), longest(p, p.nonNegative("k")))),
            new Style<>(
                    "morse",
                    List.of("d0", "alpha", "r0", "max-length"),
                    p -> new Smooth.Bond(
                            new MorseBond(p.nonNegative("d0"), p.nonNegative("alpha"), p.nonNegative("r0")),
                            longest(p, p.nonNegative("d0") * p.nonNegative("alpha") * p.nonNegative("alpha")),
                            Double.POSITIVE_INFINITY)),
            new Style<>(
                    "fene-expand",
                    List.of("k", "r0", "epsilon", "sigma", "delta"),
                    p -> new Smooth.Bond(
                            new Expanded(fene(p), p.any("delta")),
                            withinBox(p, "r0", p.positive("r0") + p.any("delta")),
                            p.positive("r0") + p.any("delta"))),
            new Style<>(
                    "formula",
                    Style.with(Style.with(Style.FORMULA, "max-length"), "range"),
                    p -> new Smooth.Bond(
                            p.formula("r"),
                            withinBox(p, "max-length"),
                            p.positive(p.has("range") ? "range" : "max-length"))),
            new Style<>("table", Style.with(Style.TABLE, "max-length"), BondedStyles::bondTable));

    static final List<Style<AnglePotential>> ANGLES = List.of(
            new Style<>(
                    "harmonic",
                    List.of("k", "theta0"),
                    p -> new HarmonicAngle(p.nonNegative("k"), Math.toRadians(p.nonNegative("theta0")))),
            new Style<>("cosine", List.of("k"), p -> new CosineAngle(p.any("k"))),
            new Style<>(
                    "cosine-squared",
                    List.of("k", "theta0"),
                    p -> new CosineSquaredAngle(p.any("k"), StrictMath.cos(p.radians("theta0")))),
            new Style<>(
                    "cosine-delta",
                    List.of("k", "theta0"),
                    p -> new Smooth.Angle(new CosineWave(p.any("k"), -p.any("k"), 1, p.radians("theta0")))),
            new Style<>(
                    "cosine-shift",
                    List.of("umin", "theta0"),
                    p -> new Smooth.Angle(
                            new CosineWave(-p.any("umin") / 2, -p.any("umin") / 2, 1, p.radians("theta0")))),
            new Style<>("formula", Style.FORMULA, p -> new Smooth.Angle(p.formula("theta"))),
            new Style<>("table", Style.TABLE, BondedStyles::angleTable));

    static final List<Style<Smooth>> DIHEDRALS = List.of(
            new Style<>("harmonic", List.of("k", "d", "n"), BondedStyles::harmonicDihedral),
            new Style<>(
                    "opls",
                    List.of("k1", "k2", "k3", "k4"),
                    p -> CosineSeries.opls(p.any("k1"), p.any("k2"), p.any("k3"), p.any("k4"))),
            new Style<>(
                    "multi-harmonic",
                    List.of("a1", "a2", "a3", "a4", "a5"),
                    p -> new CosineSeries(
                            Stream.of("a1", "a2", "a3", "a4", "a5").map(p::any).toList())),
            new Style<>("formula", Style.FORMULA, p -> p.formula("phi")),
            new Style<>("table", Style.TABLE, BondedStyles::dihedralTable));

    static final List<Style<Smooth>> IMPROPERS = List.of(
            new Style<>(
                    "harmonic", List.of("k", "chi0"), p -> new HarmonicImproper(p.nonNegative("k"), p.radians("chi0"))),
            new Style<>("formula", Style.FORMULA, p -> p.formula("phi")));

    private BondedStyles() {}

    private static BondPotential bondTable(Parameters p) {
        LammpsTable table = p.table();
        double last = table.r()[table.r().length - 1];
        return new Smooth.Bond(
                new TabulatedCurve(table.r(), table.energy(), table.force()),
                Math.min(last, p.has("max-length") ? withinBox(p, "max-length") : p.context.longestDistance()),
                last);
    }

    private static AnglePotential angleTable(Parameters p) {
        LammpsTable table = inRadians(p.table());
        if (table.r()[0] > 1e-6 || table.r()[table.r().length - 1] < Math.PI - 1e-6) {
            throw p.source("r").error("r", "or the table's file must run from 0 to 180 degrees. Extend it.");
        }
        return new Smooth.Angle(new TabulatedCurve(table.r(), table.energy(), table.force()));
    }

    private static Smooth dihedralTable(Parameters p) {
        LammpsTable table = inRadians(p.table());
        double span = table.r()[table.r().length - 1] - table.r()[0];
        if (span > 2 * Math.PI - 1e-9 || span < Math.PI) {
            throw p.source("r")
                    .error(
                            "r",
                            "or the table's file must span most of 360 degrees, but less. If its last row repeats the first, remove it.");
        }
        return TabulatedCurve.periodic(table.r(), table.energy(), table.force());
    }

    private static LammpsTable inRadians(LammpsTable table) {
        return new LammpsTable(
                Arrays.stream(table.r()).map(Math::toRadians).toArray(),
                table.energy(),
                Arrays.stream(table.force()).map(Math::toDegrees).toArray());
    }

    private static Smooth harmonicDihedral(Parameters p) {
        if (Math.abs(p.any("d")) != 1) {
            throw p.source("d").error("d", "must be 1 or -1.");
        }
        return new CosineWave(p.any("k"), p.any("k") * p.any("d"), p.whole("n", 0, 1000), 0);
    }

    private static BondPotential fene(Parameters p) {
        return new Fene(p.nonNegative("k"), withinBox(p, "r0"), p.nonNegative("epsilon"), p.nonNegative("sigma"));
    }

    /** By default halos allow for twice its rest length and eight thermal standard deviations more. */
    private static double longest(Parameters p, double k) {
        double r0 = p.nonNegative("r0");
        double kT = Math.max(p.context.kT(), p.context.units().everydayEnergy());
        double usual = Math.min(2 * r0 + 8 * Math.sqrt(kT / (2 * k)), p.context.longestDistance());
        return p.has("max-length") ? withinBox(p, "max-length") : usual;
    }

    private static double withinBox(Parameters p, String key) {
        return withinBox(p, key, p.positive(key));
    }

    private static double withinBox(Parameters p, String key, double length) {
        if (length > p.context.longestDistance()) {
            throw p.source(key)
                    .error(
                            key,
                            "is over half the box's shortest side. Enlarge the box, with system.replicate for one.");
        }
        return length;
    }
}
