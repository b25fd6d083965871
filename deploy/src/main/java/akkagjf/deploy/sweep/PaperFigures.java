package akkagjf.deploy.sweep;

import static java.util.Objects.requireNonNull;

import akkagjf.api.Simulation;
import akkagjf.api.Sweep;
import akkagjf.deploy.report.Chart;
import akkagjf.deploy.report.Page;
import akkagjf.deploy.report.Panels;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.results.Conclusions;
import akkagjf.engine.sweep.results.Pool;
import akkagjf.engine.sweep.results.Survey;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/** The runs behind Figures 1 to 6 of Phys. Rev. E 101, 022123 (2020), and the figures themselves. */
public final class PaperFigures {
    /** The paper's two states, of 864 particles each. */
    public enum State {
        CRYSTAL(0.3, 617.2558),
        LIQUID(0.7, 824.9801);

        private final double temperature;
        private final double volume;

        State(double temperature, double volume) {
            this.temperature = temperature;
            this.volume = volume;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Where the run that equilibrates this state goes. */
        public Path start(Path folder) {
            return folder.resolve("start-" + label());
        }

        /** Melting is slow at high friction and fails at large steps, so all points start from this run's end. */
        public Simulation preparation(Path folder) {
            return base().set("system.lattice { kind = fcc, cells = [6, 6, 6], volume = " + volume + " }")
                    .set("thermostat { friction = 1, temperature = " + temperature
                            + " }, run { dt = 0.01, steps = 10000 }")
                    .set("run.melt { temperature = 1.2, steps = " + (this == LIQUID ? 4000 : 0) + " }")
                    .output(start(folder))
                    .overwrite(true);
        }
    }

    private static final List<String> KEYS = List.of("state", "thermostat.friction", Plan.STEP_KEY);
    private static final List<Integer> FRICTIONS = List.of(1, 10, 100);

    /** They go past the stability limit, which the runs then find for themselves. */
    private static final List<Double> STEPS = List.of(
            0.005, 0.0075, 0.01, 0.015, 0.02, 0.0225, 0.025, 0.0275, 0.03, 0.035, 0.04, 0.045, 0.05, 0.06, 0.07, 0.08);

    private static final double SAMPLE_TIME = 0.2;

    private PaperFigures() {}

    public static Simulation base() {
        return Simulation.create()
                .set("pair.style = lj-spline, output { checkpoint-every = 200000, final-data = false }");
    }

    static boolean describes(Plan plan) {
        return plan.keys().equals(KEYS);
    }

    /** Each point has its own seed, so that their errors are independent. */
    public static Sweep sweep(Simulation base, Path folder, double time, double equilibration) {
        Sweep sweep = Sweep.of(base);
        int seed = 2;
        for (double dt : STEPS) {
            for (int friction : FRICTIONS) {
                for (State state : State.values()) {
                    List<Object> values = List.of(state.label(), friction, dt);
                    SequencedMap<String, String> labels = new LinkedHashMap<>();
                    IntStream.range(0, KEYS.size())
                            .forEach(nth ->
                                    labels.put(KEYS.get(nth), values.get(nth).toString()));
                    sweep = sweep.point(
                            labels,
                            "seed = " + seed++,
                            "system.file = "
                                    + ConfigUtil.quoteString(state.start(folder)
                                            .resolve("final.xyz")
                                            .toString()),
                            "thermostat { temperature = " + state.temperature + ", friction = " + friction + " }",
                            "run { dt = " + dt + ", equilibrate = " + Math.round(equilibration / dt) + ", steps = "
                                    + Math.round(time / dt) + " }",
                            "output.thermo-every = " + Math.round(SAMPLE_TIME / dt));
                }
            }
        }
        return sweep;
    }

    /** Writes {@code report.html} with all figures and numbers, and a page {@code figure-N.html} for each figure alone. */
    static Path write(Conclusions conclusions) throws IOException {
        Path folder = conclusions.survey().folder();
        Page page = new Page("The figures of Phys. Rev. E 101, 022123 (2020), redrawn");
        page.paragraph(
                "864 particles with the splined Lennard-Jones potential: a crystal at kT = 0.3 and a liquid at kT = 0.7. Bars are one standard error."
                        + " Steps at which a run became unstable are missing from the plots, and listed below.");
        for (int figure = 1; figure <= 2 * FRICTIONS.size(); figure++) {
            int friction = FRICTIONS.get((figure - 1) / 2);
            boolean kinetic = figure % 2 == 0;
            String title = "Figure " + figure + ": " + (kinetic ? "temperature" : "potential energy")
                    + " against the time step, α = " + friction;
            List<Chart> charts = charts(conclusions.survey(), friction, kinetic);
            page.heading(title);
            page.charts(charts);
            Page alone = new Page(title);
            alone.charts(charts);
            alone.writeTo(folder.resolve("figure-" + figure + ".html"));
        }
        page.heading("The largest good step");
        conclusions.stepVerdicts().forEach(page::paragraph);
        SweepReport.addTables(conclusions, page);
        return page.writeTo(folder.resolve(Page.FILE));
    }

    private static List<Chart> charts(Survey survey, int friction, boolean kinetic) {
        int step = KEYS.indexOf(Plan.STEP_KEY);
        List<Chart> charts = new ArrayList<>();
        for (boolean spread : List.of(false, true)) {
            for (State state : State.values()) {
                List<Pool> row = requireNonNull(
                        survey.along(step).get("state = " + state.label() + ", thermostat.friction = " + friction));
                Panels.of("time step ω₀·dt", new Abscissa(survey, step).runs(row), ", " + state.label())
                        .ifPresent(panels ->
                                charts.add(kinetic ? panels.temperature(spread) : panels.energy(spread, true)));
            }
        }
        return charts;
    }
}
