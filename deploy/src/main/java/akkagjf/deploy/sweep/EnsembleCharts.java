package akkagjf.deploy.sweep;

import akkagjf.deploy.report.Chart;
import akkagjf.deploy.report.SettlingCharts;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.output.Labels;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.FreeEnergies;
import akkagjf.engine.sweep.results.Mixing;
import akkagjf.engine.sweep.results.PhaseDiagram;
import akkagjf.engine.sweep.results.Round;
import akkagjf.engine.sweep.results.Survey;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/** The plots of what a sweep's points give together: phase diagrams, free energies and the exchange of replicas. */
final class EnsembleCharts {
    private static final int CURVE_POINTS = 80;
    private static final int REPLICAS_SHOWN = 3;
    private static final int ROUNDS_SHOWN = 300;

    private EnsembleCharts() {}

    /** Each binodal, and the course in time of each slab's concentrations. */
    static List<Chart> ofPhases(Conclusions conclusions) {
        Survey survey = conclusions.survey();
        Labels labels = survey.labels();
        List<Chart> charts = new ArrayList<>();
        for (PhaseDiagram diagram : ResultCharts.some(conclusions.diagrams().stream()
                .filter(each -> !each.ties().isEmpty())
                .toList())) {
            List<Chart.Curve> curves = new ArrayList<>(List.of(
                    phase("dense", diagram, PhaseDiagram.Tie::dense),
                    phase("dilute", diagram, PhaseDiagram.Tie::dilute)));
            diagram.critical().ifPresent(point -> {
                double top = point.temperature().mean();
                double span = top
                        - diagram.ties().stream()
                                .mapToDouble(PhaseDiagram.Tie::temperature)
                                .min()
                                .orElse(top);
                curves.add(new Chart.Curve(
                        "critical point",
                        List.of(new double[] {
                            point.density().mean(),
                            top,
                            point.temperature().stderr(),
                            point.density().stderr()
                        }),
                        true));
                curves.add(new Chart.Curve(
                        "fit",
                        IntStream.rangeClosed(-CURVE_POINTS, CURVE_POINTS)
                                .mapToObj(nth -> {
                                    double temperature =
                                            top - span * Math.pow(Math.abs((double) nth / CURVE_POINTS), 3);
                                    return new double[] {point.binodal(temperature, Integer.signum(nth)), temperature};
                                })
                                .toList(),
                        false));
            });
            charts.add(new Chart(
                    "Binodal" + (diagram.label().isEmpty() ? "" : ", " + diagram.label()),
                    labels.density("particles per volume"),
                    labels.temperature("temperature"),
                    curves,
                    List.of()));
        }
        for (String phase : conclusions.diagrams().isEmpty() ? List.<String>of() : List.of("dense", "dilute")) {
            List<Chart.Curve> courses = ResultCharts.some(survey.findings()).stream()
                    .flatMap(finding -> SettlingCharts.course(survey.folderOf(finding.point()), phase).stream()
                            .map(points -> new Chart.Curve(finding.point().name(), points, false)))
                    .toList();
            if (!courses.isEmpty()) {
                charts.add(new Chart(
                        "The " + phase + " phase in time, which is flat once the slab has settled",
                        "step",
                        labels.density("particles per volume"),
                        courses,
                        List.of()));
            }
        }
        return charts;
    }

    static List<Chart> ofFreeEnergies(Conclusions conclusions) {
        Survey survey = conclusions.survey();
        FreeEnergies free = conclusions.freeEnergies();
        List<Chart> charts = new ArrayList<>();
        charts.add(new Chart(
                "Free energy along the spring's coordinate",
                survey.labels().length("coordinate"),
                survey.labels().energy("free energy"),
                ResultCharts.some(free.profiles).stream()
                        .map(profile -> new Chart.Curve(
                                StringUtils.abbreviate(
                                        profile.others().isEmpty()
                                                ? "MBAR"
                                                : String.join(
                                                        ", ", profile.others().values()),
                                        60),
                                profile.bins().stream()
                                        .flatMap(bin -> Chart.point(
                                                bin.coordinate(),
                                                bin.freeEnergy().mean(),
                                                bin.freeEnergy().stderr())
                                                .stream())
                                        .toList(),
                                false))
                        .toList(),
                List.of()));
        for (int axis : survey.axes().stream()
                .filter(axis -> survey.plan().roles().get(axis).links())
                .toList()) {
            Abscissa across = new Abscissa(survey, axis);
            charts.add(across.named(new Chart(
                    "Free energy of the points",
                    across.key,
                    "free energy (kT)",
                    ResultCharts.curves(
                            across,
                            survey.along(axis),
                            "MBAR",
                            pool -> pool.counted().stream()
                                    .flatMap(finding -> free.fromFirst(finding.point()).stream())
                                    .findFirst()),
                    List.of())));
            charts.add(across.named(new Chart(
                    "Overlap of neighbours",
                    across.key,
                    "overlap",
                    List.of(new Chart.Curve(
                            "between two points",
                            free.neighbours.stream()
                                    .filter(pair -> across.of(pair.lower()) != across.of(pair.upper()))
                                    .map(pair ->
                                            new double[] {across.between(pair.lower(), pair.upper()), pair.overlap()})
                                    .toList(),
                            true)),
                    List.of(new Chart.Level("too little", FreeEnergies.POOR)))));
        }
        return charts.stream()
                .filter(chart -> chart.curves().stream()
                                .mapToInt(curve -> curve.points().size())
                                .sum()
                        > (chart.levels().isEmpty() ? 1 : 0))
                .toList();
    }

    /** The acceptance along each key, and where a few replicas of the first ladder have been. */
    static List<Chart> ofExchange(Conclusions conclusions) {
        Survey survey = conclusions.survey();
        List<Mixing> ladders = conclusions.ladders().stream()
                .filter(ladder -> !ladder.swaps.isEmpty())
                .toList();
        List<Chart> charts = new ArrayList<>();
        for (int axis : survey.axes().stream()
                .filter(axis -> !ladders.isEmpty() && survey.plan().swapsAlong(axis))
                .toList()) {
            Abscissa across = new Abscissa(survey, axis);
            charts.add(across.named(new Chart(
                    "Swaps accepted",
                    across.key,
                    "share",
                    ResultCharts.some(ladders).stream()
                            .map(ladder -> new Chart.Curve(
                                    StringUtils.defaultIfEmpty(ladder.label(), "between two points"),
                                    ladder.swaps.stream()
                                            .filter(pair -> pair.axis() == axis)
                                            .map(pair -> new double[] {
                                                across.between(pair.lower(), pair.upper()), pair.acceptance()
                                            })
                                            .toList(),
                                    true))
                            .toList(),
                    List.of(new Chart.Level("too few", Mixing.POOR)))));
            List<Point> points = ladders.getFirst().ladder.points();
            List<Round> rounds = ladders.getFirst().rounds;
            List<Round> last = rounds.subList(Math.max(0, rounds.size() - ROUNDS_SHOWN), rounds.size());
            charts.add(new Chart(
                    "Where some replicas were in the last rounds",
                    "step",
                    across.key,
                    points.stream()
                            .limit(REPLICAS_SHOWN)
                            .map(Point::number)
                            .map(replica -> new Chart.Curve(
                                    "replica " + replica,
                                    last.stream()
                                            .map(round -> new double[] {
                                                (double) round.step(),
                                                across.of(points.get(ArrayUtils.indexOf(round.replicas(), replica)))
                                            })
                                            .toList(),
                                    false))
                            .toList(),
                    List.of()));
        }
        return charts;
    }

    private static Chart.Curve phase(String name, PhaseDiagram diagram, Function<PhaseDiagram.Tie, Estimate> density) {
        return new Chart.Curve(
                name,
                diagram.ties().stream()
                        .map(tie -> new double[] {
                            density.apply(tie).mean(),
                            tie.temperature(),
                            0,
                            density.apply(tie).stderr()
                        })
                        .toList(),
                true);
    }
}
