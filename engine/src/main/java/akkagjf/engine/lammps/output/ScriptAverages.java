package akkagjf.engine.lammps.output;

import akkagjf.engine.core.statistics.Series;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.Results;
import java.nio.DoubleBuffer;
import java.util.stream.DoubleStream;
import org.apache.commons.lang3.StringUtils;

/** The averages over a run of the numbers that a script prints in its thermo table, or samples with {@code fix ave/time}. */
public final class ScriptAverages {
    /** It is at the section of the summary, a space, and the name there. */
    private static final Slot<double[]> SERIES = Slot.numbers("series of");

    private ScriptAverages() {}

    /** Adds a sample, unless the run has yet to make a step. */
    public static void add(SystemView view, String section, String name, double value) {
        Script script = view.script;
        RunSpan span = script.memory.get(RunSpan.PRESENT);
        if (span.isDynamic() && view.step > span.first()) {
            Slot<double[]> slot = SERIES.at(section + " " + name);
            Series series = seriesIn(script.memory.get(slot));
            series.add(value);
            DoubleStream.Builder state = DoubleStream.builder();
            series.save(state);
            script.memory.set(slot, state.build().toArray());
        }
    }

    /** Gives them, and starts anew. */
    public static void finish(Script script, Results results) {
        for (String index : script.memory.indices(SERIES)) {
            results.estimate(
                    StringUtils.substringBefore(index, ' '),
                    StringUtils.substringAfter(index, ' '),
                    seriesIn(script.memory.get(SERIES.at(index))).estimate());
            script.memory.remove(SERIES.at(index));
        }
    }

    private static Series seriesIn(double[] saved) {
        Series series = new Series();
        if (saved.length > 0) {
            series.restore(DoubleBuffer.wrap(saved));
        }
        return series;
    }
}
