package akkagjf.engine.input;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.model.Inventory;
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
import org.jspecify.annotations.Nullable;

/** The stages of a run file, and any that bring their own recipe. */
final class Stages implements Timeline {
    private final Config settings;
    private final List<Stage> stages;
    private final List<Model> outline = new ArrayList<>();
    /** The last stage that brought its own recipe, by that text. */
    private Map.@Nullable Entry<String, Stage> improvised;

    /** Reads and checks them all. */
    Stages(Config settings, Inventory inventory, Consumer<String> warnings) {
        this.settings = settings;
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
        long step = Resumption.cut(settings, outline.size() - 1)
                .orElse(outline.getLast().schedule().lastStep());
        Model ended = at(outline.getLast().state(), step);
        return after(ended, step, ended.box(), "");
    }

    @Override
    public Model at(RunState state, long step) {
        boolean cut = step >= Resumption.cut(settings, state.stage()).orElse(Long.MAX_VALUE);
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
        return state.opening().recipe().isEmpty()
                ? state.stage() == stages.size() - 1
                : !stage(state.opening()).stepsAfter.isPresent();
    }

    @Override
    public long stepsAfter(RunState state) {
        return state.opening().recipe().isEmpty()
                ? outline.getLast().schedule().lastStep()
                        - outline.get(state.stage()).schedule().lastStep()
                : stage(state.opening()).stepsAfter.orElse(0);
    }

    private synchronized Stage stage(RunState.Opening opening) {
        if (opening.recipe().isEmpty()) {
            return stages.get(opening.stage());
        } else if (improvised == null || !improvised.getKey().equals(opening.recipe())) {
            Recipe own = Recipe.fromText(opening.recipe());
            improvised = Map.entry(
                    opening.recipe(), new Stage(StageKeys.of(own.settings()).getFirst(), own.inventory()));
        }
        return improvised.getValue();
    }
}
