package akkagjf.engine.input;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.model.Kind;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.RunState;
import akkagjf.engine.model.Timeline;
import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The stages of a run file. */
final class Stages implements Timeline {
    private final Inventory inventory;
    private final List<Stage> stages;
    private final List<Model> outline = new ArrayList<>();

    /** Reads and checks them all. */
    Stages(Config settings, Inventory inventory, Consumer<String> warnings) {
        this.inventory = inventory;
        stages = StageKeys.of(settings).stream()
                .map(keys -> new Stage(keys, inventory))
                .toList();
        Set<String> said = new HashSet<>();
        Consumer<String> once =
                warning -> Optional.of(warning).filter(said::add).ifPresent(warnings);
        for (Stage stage : stages) {
            RunState state =
                    outline.isEmpty() ? stage.open(RunState.plain(inventory).opening(), Map.of()) : afterLast();
            outline.add(stage.check(state, once));
        }
    }

    private RunState afterLast() {
        long step = outline.getLast().schedule().lastStep();
        return after(at(outline.getLast().state(), step), step);
    }

    @Override
    public Model at(RunState state, long step) {
        return stages.get(state.stage()).at(state, step);
    }

    @Override
    public PairTerms termsAt(RunState state, long step) {
        return stages.get(state.stage()).termsAt(state, step);
    }

    @Override
    public List<Model> outline() {
        return Collections.unmodifiableList(outline);
    }

    @Override
    public RunState after(Model ended, long step) {
        RunState state = ended.state();
        double hottest = Math.max(state.opening().hottest(), ended.hottest());
        return stages.get(state.stage() + 1)
                .open(
                        new RunState.Opening(
                                state.stage() + 1,
                                step,
                                ended.time(step),
                                hottest,
                                ended.box(),
                                Kind.ofTypes(inventory)),
                        state.memory());
    }
}
