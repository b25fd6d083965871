package akkagjf.engine.sweep.results;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.output.Labels;
import akkagjf.engine.measure.observable.Thermo;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The results of all points of a sweep, as its folder has them. */
public record Survey(Plan plan, Path folder, Discard discard, List<Finding> findings, List<Pool> pools) {
    public static Survey of(Plan plan, Path folder, Discard discard) {
        return of(
                plan,
                folder,
                discard,
                plan.points().stream()
                        .map(point -> Finding.of(point, folder))
                        .map(found -> new Finding(
                                found.point(),
                                found.status(),
                                found.reason(),
                                found.run()
                                        .map(run -> run.without(
                                                discard,
                                                folder.resolve(found.point().name())))))
                        .toList());
    }

    /** There is a finding for each point, in the plan's order. */
    public static Survey of(Plan plan, Path folder, Discard discard, List<Finding> findings) {
        Map<Point, Finding> byPoint = findings.stream().collect(Collectors.toMap(Finding::point, finding -> finding));
        return new Survey(
                plan,
                folder,
                discard,
                findings,
                plan.alike(plan.points(), plan::isSeed).stream()
                        .map(seeds -> Pool.of(seeds.stream()
                                .map(point -> requireNonNull(byPoint.get(point)))
                                .toList()))
                        .toList());
    }

    /** Those of all results that any point has. */
    public List<String> names() {
        return findings.stream()
                .flatMap(finding -> finding.results().keySet().stream())
                .distinct()
                .toList();
    }

    public Labels labels() {
        return findings.stream()
                .flatMap(finding -> finding.run().stream())
                .findFirst()
                .map(RunResults::labels)
                .orElse(new Labels("", 3));
    }

    public Path folderOf(Point point) {
        return folder.resolve(point.name());
    }

    /** The places of the keys other than seeds. */
    public List<Integer> axes() {
        return IntStream.range(0, plan.keys().size())
                .filter(axis -> !plan.isSeed(axis))
                .boxed()
                .toList();
    }

    /** The pools that differ in just one key, in its order, by the values of the other keys in words. */
    public Map<String, List<Pool>> along(int axis) {
        Map<Point, Pool> byPoint = pools.stream().collect(Collectors.toMap(Pool::point, pool -> pool));
        Map<String, List<Pool>> rows = new LinkedHashMap<>();
        plan.chains(pools.stream().map(Pool::point).toList(), axis)
                .forEach(chain -> rows.put(
                        plan.label(chain.getFirst(), other -> other != axis && !plan.isSeed(other)),
                        chain.stream()
                                .map(point -> requireNonNull(byPoint.get(point)))
                                .toList()));
        return rows;
    }

    /** Writes {@code sweep.csv} and {@code pooled.csv}. */
    public void writeTables() throws IOException {
        List<String> names = names();
        Estimate unknown = Estimate.of(Double.NaN, Double.NaN);
        Csv points = new Csv()
                .row(
                        plan.keys(),
                        "status",
                        "folder",
                        "state_sha256",
                        Thermo.COLUMNS.stream()
                                .flatMap(column -> Stream.of("_mean", "_stderr", "_stddev", "_stddev_error")
                                        .map(field -> column + field))
                                .toList(),
                        Csv.withErrors(names));
        for (Finding finding : findings) {
            points.row(
                    finding.point().values(),
                    finding.status().label(),
                    finding.point().name(),
                    finding.run().map(RunResults::stateSha256).orElse(""),
                    Thermo.COLUMNS.stream()
                            .map(column -> finding.results().getOrDefault(RunResults.AVERAGES + column, unknown))
                            .map(own -> List.of(own, own.stddev(), own.stddevError()))
                            .toList(),
                    names.stream()
                            .map(name -> finding.results().getOrDefault(name, unknown))
                            .toList());
        }
        Csv.write(Optional.of(points), folder.resolve("sweep.csv"));
        Csv pooled = new Csv().row(axes().stream().map(plan.keys()::get).toList(), "seeds", Csv.withErrors(names));
        pools.forEach(pool -> pooled.row(
                pool.point().values(axis -> !plan.isSeed(axis)),
                pool.counted().size(),
                names.stream().map(pool::result).toList()));
        Csv.write(Optional.of(pooled), folder.resolve("pooled.csv"));
    }
}
