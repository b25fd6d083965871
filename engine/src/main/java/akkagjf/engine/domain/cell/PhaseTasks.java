package akkagjf.engine.domain.cell;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.core.sums.SlotSums;
import akkagjf.engine.domain.halo.Halos;
import akkagjf.engine.measure.observable.SampleTotal;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.StepPhase;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns the phases that components bring into a cell's tasks. */
record PhaseTasks(CellState cell, Halos halos) {
    List<CellTask> of(List<StepPhase> phases) {
        return phases.stream().flatMap(this::of).toList();
    }

    private Stream<CellTask> of(StepPhase phase) {
        return switch (phase) {
            case StepPhase.Local(Runnable work) -> Stream.of(new CellTask.Compute(work));
            case StepPhase.Forward(Column column) ->
                Stream.of(
                        new CellTask.Compute(() -> cell.sites.take(column, cell.particles, 0)),
                        new CellTask.SendHalos(() -> halos.packForward(column)),
                        new CellTask.ReceiveHalos((halo, nth) -> halos.takeForward(nth, halo, column)));
            case StepPhase.Reverse(SlotSums sums) ->
                Stream.of(
                        new CellTask.SendHalos(() -> halos.packReverse(sums)),
                        new CellTask.ReceiveHalos((halo, nth) -> halos.addReverse(nth, halo, sums)));
            case StepPhase.AllToAll all ->
                Stream.of(new CellTask.SendToAll(all.pack()), new CellTask.ReceiveFromAll(all.unpack()));
            case StepPhase.Sum(Supplier<ExactSum[]> share, Consumer<double[]> totals) ->
                Stream.of(
                        new CellTask.SendShare(() -> SampleTotal.packed(List.<ExactSum[]>of(share.get()))),
                        new CellTask.ReceiveTotals(groups -> totals.accept(groups.getFirst())));
        };
    }
}
