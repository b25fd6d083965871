package akkagjf.engine.spec.model;

import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spec.styles.Recent;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stages of a run file, and any that bring their own spec. */
public final class Stages implements Timeline {
    /** On the coordinator node the output and the cells each have a timeline, and come to a script's stage in turn. */
    private static final Recent<SimulationSpec, Stage> RECENT = new Recent<>();

    private final SimulationSpec spec;
    private final List<Stage> stages;
    private final List<Model> outline = new ArrayList<>();
    /** The last stage that brought its own spec, by its place in the run. */
    private Map.@Nullable Entry<Integer, Stage> improvised;

    /** Reads and checks them all. */
    public Stages(SimulationSpec spec, Consumer<String> warnings) {
        this.spec = spec;
        SystemSummary system = spec.system();
        stages = spec.stages().stream().map(stage -> new Stage(stage, system)).toList();
        Set<String> said = new HashSet<>();
        Consumer<String> once =
                warning -> Optional.of(warning).filter(said::add).ifPresent(warnings);
        for (Stage stage : stages) {
            RunState state =
                    outline.isEmpty() ? stage.open(RunState.plain(system).opening(), Map.of()) : afterLast();
            outline.add(stage.check(state, once));
        }
    }

    private RunState afterLast() {
        long step = Math.min(
                spec.endOf(outline.size() - 1), outline.getLast().schedule().lastStep());
        Model ended = at(outline.getLast().state(), step);
        return after(ended, step, ended.box(), Optional.empty());
    }

    @Override
    public Model at(RunState state, long step) {
        boolean cut = step >= spec.endOf(state.stage());
        return stage(state.opening()).at(cut ? state.with(RunState.Phase.ENDED) : state, step);
    }

    @Override
    public PairTerms termsAt(RunState state, long step) {
        return stage(state.opening()).termsAt(state, step);
    }

    @Override
    public List<Model> outline() {
        return Collections.unmodifiableList(outline);
    }

    @Override
    public RunState open(RunState.Opening draft, Map<String, Double> memory) {
        return stage(draft).open(draft, memory);
    }

    @Override
    public boolean isLast(RunState state) {
        return state.opening().spec().isEmpty()
                ? state.stage() == stages.size() - 1
                : stage(state.opening()).spec.stepsAfter().isEmpty();
    }

    @Override
    public long stepsAfter(RunState state) {
        return state.opening().spec().isEmpty()
                ? outline.getLast().schedule().lastStep()
                        - outline.get(state.stage()).schedule().lastStep()
                : stage(state.opening()).spec.stepsAfter().orElse(0L);
    }

    private synchronized Stage stage(RunState.Opening opening) {
        if (opening.spec().isEmpty()) {
            return stages.get(opening.stage());
        } else if (improvised == null || improvised.getKey() != opening.stage()) {
            SimulationSpec own = (SimulationSpec) opening.spec().get();
            improvised = Map.entry(
                    opening.stage(),
                    RECENT.get(own, () -> new Stage(own.stages().getFirst(), own.system())));
        }
        return improvised.getValue();
    }
}
