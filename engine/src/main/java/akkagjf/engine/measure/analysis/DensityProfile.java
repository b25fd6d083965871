package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Particles and mass per volume along an axis, or against the distance from a point or a line.
 *
 * @param axes those that count for a particle's place: one for a profile along it
 * @param radius the end of a radial profile, or zero
 * @param followed the kinds on whose centre it is centred in each sample; if none, a radial one is about {@code centre}
 */
public record DensityProfile(
        String name,
        long frameEvery,
        List<Integer> axes,
        double radius,
        int bins,
        List<String> groups,
        BitSet followed,
        double[] centre)
        implements Analysis {
    /** The block {@code measure.profile}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(
                    value = "`plane` for layers across an axis; `sphere` or `cylinder` for shells",
                    usual = "plane",
                    words = {"plane", "sphere", "cylinder"})
            String shape,

            @Key(
                    value = "That across the layers, or along the cylinder",
                    usual = "the longest",
                    ignoredWith = "shape = sphere")
            Optional<Axis> axis,

            @Key(value = "That of the outermost shell", usual = "half the box", sign = Key.Sign.POSITIVE)
            Optional<Double> radius,

            @Key(value = "That of the shells", usual = "the box's middle")
            Optional<double[]> center,

            @Key(
                    value =
                            "`true`, or the name of a group, centres each sample on where that mass is gathered, also across a periodic boundary",
                    usual = "`false`")
            Optional<String> follow,

            @Key(value = "The layers or shells", usual = "100", least = 1, most = Histograms.MOST_BINS)
            long bins,

            @Key("Groups that get columns of their own") Optional<List<String>> groups) {}

    public static final Feature<Spec> FEATURE =
            Feature.of("measure.profile", Spec.class, (spec, _, model) -> List.of(of("profile", spec, model)));

    static DensityProfile of(String name, Spec spec, Model model) {
        Box box = model.system().beforeGrowth(model.box());
        boolean flat = spec.shape.equals("plane");
        int axis = spec.shape.equals("sphere")
                ? -1
                : spec.axis.map(given -> given.index).orElse(box.longestAxis());
        List<Integer> axes = IntStream.range(0, box.dimension())
                .filter(each -> flat == (each == axis))
                .boxed()
                .toList();
        double half =
                axes.stream().mapToDouble(each -> box.length(each) / 2).min().orElseThrow();
        double radius = flat ? 0 : spec.radius.orElse(half);
        if (axes.stream().anyMatch(each -> box.isPeriodic(each) && 2 * radius > box.length(each) * (1 + 1e-9))) {
            throw new KeyException("radius", "is over half the box. Lower it.");
        } else if (flat && (spec.radius.isPresent() || spec.center.isPresent())) {
            throw new KeyException("shape", "must be sphere or cylinder, for a radius or a center. Set it.");
        } else if (spec.follow.isPresent() && spec.center.isPresent()) {
            throw new KeyException("center", "and measure.profile.follow exclude each other. Remove one.");
        }
        BitSet followed = spec.follow.orElse("false").matches("(?i)false|no|off")
                ? new BitSet()
                : model.population().members("follow", spec.follow.filter(word -> !word.matches("(?i)true|yes|on")));
        double[] centre = spec.center.orElseGet(() -> IntStream.range(0, 3)
                .mapToDouble(each -> box.origin(each) + box.length(each) / 2)
                .toArray());
        return new DensityProfile(
                name,
                spec.interval.in(model),
                axes,
                radius,
                (int) spec.bins,
                Analysis.groups(spec.groups, model),
                followed,
                centre);
    }

    @Override
    public Analyser start(Model model) {
        return new Bins(this, model);
    }

    /** Along a periodic axis the bins are shares of the box as it is in each sample; along others they are those of the start. */
    static class Bins extends Histograms {
        final DensityProfile profile;
        final Model model;

        private final int perGroup;

        Bins(DensityProfile profile, Model model) {
            this(profile, model, List.of("density", "mass_density"));
        }

        /** Each group has a curve for each of some quantities. */
        Bins(DensityProfile profile, Model model, List<String> quantities) {
            super(
                    profile.name,
                    profile.groups.stream()
                            .map(Analysis::suffix)
                            .flatMap(suffix -> quantities.stream().map(quantity -> quantity + suffix))
                            .toList(),
                    profile.bins,
                    1);
            this.profile = profile;
            this.model = model;
            perGroup = quantities.size();
        }

        /** What a particle adds to one of the quantities, in a bin of some volume. */
        double share(int quantity, Snapshot state, int slot, double volume) {
            return quantity == 0 ? 1 / volume : model.units().density(state.mass(slot) / volume);
        }

        @Override
        public void record(Snapshot state, Results results) {
            Box box = model.system().beforeGrowth(state.box);
            double[] about = profile.centre.clone();
            int[] followed = state.members(profile.followed);
            int axis = profile.axes.getFirst();
            about[axis] = profile.radius > 0 ? about[axis] : box.origin(axis) + box.length(axis) / 2;
            profile.axes.stream()
                    .filter(_ -> followed.length > 0)
                    .forEach(each -> about[each] = state.gathering(followed, each));
            double width = (profile.radius > 0 ? profile.radius : box.length(axis)) / profile.bins;
            double across = profile.axes.stream()
                    .mapToDouble(state.box::length)
                    .reduce(state.box.volume(), (left, length) -> left / length);
            accumulators().series(0).add(width);
            for (int group = 0; group < profile.groups.size(); group++) {
                double[][] sums = new double[perGroup][profile.bins];
                for (int slot : state.members(model.population().members(profile.groups.get(group)))) {
                    double place = place(state, slot, about) / width + (profile.radius > 0 ? 0 : profile.bins / 2.0);
                    int bin = profile.radius == 0 && place > -1e-6 && place < profile.bins + 1e-6
                            ? Math.clamp((long) place, 0, profile.bins - 1)
                            : (int) Math.floor(place);
                    if (bin >= 0 && bin < profile.bins) {
                        double volume = across
                                * (profile.radius > 0
                                        ? RadialBins.ball(profile.axes.size(), (bin + 1) * width)
                                                - RadialBins.ball(profile.axes.size(), bin * width)
                                        : width);
                        for (int quantity = 0; quantity < perGroup; quantity++) {
                            sums[quantity][bin] += share(quantity, state, slot, volume);
                        }
                    }
                }
                for (int quantity = 0; quantity < perGroup; quantity++) {
                    curve(perGroup * group + quantity).add(sums[quantity]);
                }
            }
        }

        private double place(Snapshot state, int slot, double[] about) {
            double square = 0;
            double offset = 0;
            for (int axis : profile.axes) {
                offset = state.box.nearestImage(axis, state.particles.coordinate(state.box, axis, slot) - about[axis]);
                square += offset * offset;
            }
            return profile.radius > 0 ? Math.sqrt(square) : offset;
        }

        final double width() {
            return accumulators().series(0).estimate().mean();
        }

        @Override
        public void finish(Results results) {
            int axis = profile.axes.getFirst();
            double width = width();
            if (profile.radius == 0 && model.box().boundary(axis) == Boundary.GROWING) {
                results.warn(
                        "The bins of measure." + name()
                                + " are as long together as the box was at the start, and leave out what has gone further along that growing axis. Start with a longer box to see it.");
            }
            double middle = profile.followed.isEmpty() ? profile.centre[axis] : 0;
            String across = profile.radius > 0 ? "r" : Box.AXES.substring(axis, axis + 1);
            IntToDoubleFunction place =
                    bin -> profile.radius > 0 ? (bin + 0.5) * width : middle + (bin + 0.5 - profile.bins / 2.0) * width;
            writeTable(results, name(), across, place, _ -> true);
            if (name().matches("slab|profile")) {
                writeBlocks(results, across, place, nth -> profile.nextFrame(model, 0) + nth * profile.frameEvery);
            }
        }
    }
}
