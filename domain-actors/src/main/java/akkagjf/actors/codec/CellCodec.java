package akkagjf.actors.codec;

import akkagjf.actors.worker.CellActor;
import akkagjf.engine.domain.cell.Costs;
import akkagjf.engine.domain.halo.HaloData;
import akkagjf.engine.domain.neighbor.NeighborSettings;
import akkagjf.proto.Protocol;
import com.google.protobuf.UnsafeByteOperations;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/** The protocol of {@link CellActor}, to and from protobuf. {@link EnvelopeCodec} adds a halo's values. */
record CellCodec(Parts parts) {
    Protocol.CellCommand.Builder encode(CellActor.RemoteCommand command) {
        Protocol.CellCommand.Builder out = Protocol.CellCommand.newBuilder();
        return switch (command) {
            case CellActor.Load load -> out.setLoad(Parts.encode(load.particles()));
            case CellActor.Begin begin ->
                out.setBegin(Protocol.Begin.newBuilder()
                        .putAllNeighbours(parts.names(begin.neighbours()))
                        .addAllPieces(begin.pieces().stream().map(parts::encode).toList())
                        .setSettings(encode(begin.settings())));
            case CellActor.StepGrant grant -> out.setStepGrant(encodeGrant(grant));
            case CellActor.Totals totals ->
                out.setTotals(Protocol.Totals.newBuilder()
                        .addAllGroups(
                                totals.groups().stream().map(States::encode).toList()));
            case CellActor.Halt halt -> out.setHalt(halt.step());
            case CellActor.Migrants migrants ->
                out.setMigrants(Protocol.Migrants.newBuilder()
                        .setFrom(migrants.from())
                        .setParticles(Parts.encode(migrants.particles())));
            case CellActor.Halo halo ->
                out.setHalo(Protocol.Halo.newBuilder()
                        .setFrom(halo.from())
                        .setStep(halo.step())
                        .setMembers(UnsafeByteOperations.unsafeWrap(halo.data().members())));
        };
    }

    CellActor.RemoteCommand decode(Protocol.CellCommand in) {
        return switch (in.getCommandCase()) {
            case LOAD -> new CellActor.Load(Parts.decode(in.getLoad()));
            case BEGIN ->
                new CellActor.Begin(
                        parts.cells(in.getBegin().getNeighboursMap()),
                        in.getBegin().getPiecesList().stream()
                                .map(parts::decode)
                                .toList(),
                        decode(in.getBegin().getSettings()));
            case STEP_GRANT -> {
                Protocol.StepGrant grant = in.getStepGrant();
                yield new CellActor.StepGrant(
                        grant.getTo(),
                        decode(grant.getSettings()),
                        grant.getCapture(),
                        grant.getSurvey(),
                        grant.getCheck(),
                        Optional.of(grant.getState())
                                .filter(_ -> grant.hasState())
                                .map(States::decode),
                        grant.hasPoll() ? OptionalInt.of(grant.getPoll()) : OptionalInt.empty(),
                        grant.hasCuts() ? Optional.of(Parts.decode(grant.getCuts())) : Optional.empty(),
                        grant.hasSwap()
                                ? Optional.of(new CellActor.Swap(
                                        parts.timelines().decode(grant.getSwap()), grant.getSpeedUp()))
                                : Optional.empty());
            }
            case TOTALS ->
                new CellActor.Totals(in.getTotals().getGroupsList().stream()
                        .map(States::decode)
                        .toList());
            case HALT -> new CellActor.Halt(in.getHalt());
            case MIGRANTS ->
                new CellActor.Migrants(
                        in.getMigrants().getFrom(),
                        Parts.decode(in.getMigrants().getParticles()));
            case HALO -> {
                Protocol.Halo halo = in.getHalo();
                yield new CellActor.Halo(
                        halo.getFrom(),
                        halo.getStep(),
                        new HaloData(
                                halo.getMembers().asReadOnlyByteBuffer(),
                                halo.getValues().asReadOnlyByteBuffer()));
            }
            case COMMAND_NOT_SET -> throw new IllegalArgumentException("An empty command for a cell");
        };
    }

    Protocol.CellEvent.Builder encode(CellActor.Event event) {
        Protocol.CellEvent.Builder out = Protocol.CellEvent.newBuilder().setEpoch(event.epoch());
        return switch (event) {
            case CellActor.Loaded _ -> out.setLoaded(Parts.EMPTY);
            case CellActor.PartialSums sums ->
                out.setPartialSums(Protocol.PartialSums.newBuilder()
                        .addAllSamples(sums.samples().stream()
                                .map(sample -> Protocol.Sums.newBuilder()
                                        .setStep(sample.step())
                                        .addAllSums(Parts.boxed(sample.sums()))
                                        .build())
                                .toList()));
            case CellActor.Contribution share ->
                out.setContribution(Protocol.Sums.newBuilder().addAllSums(Parts.boxed(share.sums())));
            case CellActor.Reports reports ->
                out.setReports(Protocol.Reports.newBuilder()
                        .setStep(reports.step())
                        .addAllCells(reports.cells().stream()
                                .map(CellCodec::encodeReport)
                                .toList())
                        .addAllCheck(Parts.boxed(reports.check()))
                        .addAllPoll(Parts.boxed(reports.poll()))
                        .setAwaitingCuts(reports.awaitingCuts()));
            case CellActor.Outrun outrun -> out.setOutrun(outrun.step());
            case CellActor.Stretched stretched -> out.setStretched(stretched.step());
            case CellActor.Unstable unstable ->
                out.setUnstable(Protocol.Unstable.newBuilder()
                        .setStep(unstable.step())
                        .setParticle(unstable.particle())
                        .setReason(unstable.reason())
                        .setCure(unstable.cure()));
            case CellActor.Halted _ -> out.setHalted(Parts.EMPTY);
        };
    }

    CellActor.Event decode(Protocol.CellEvent in) {
        int epoch = in.getEpoch();
        return switch (in.getEventCase()) {
            case LOADED -> new CellActor.Loaded(epoch);
            case PARTIAL_SUMS ->
                new CellActor.PartialSums(
                        epoch,
                        in.getPartialSums().getSamplesList().stream()
                                .map(sample ->
                                        new CellActor.Sample(sample.getStep(), Parts.unboxed(sample.getSumsList())))
                                .toList());
            case CONTRIBUTION ->
                new CellActor.Contribution(
                        epoch, Parts.unboxed(in.getContribution().getSumsList()));
            case REPORTS -> {
                Protocol.Reports reports = in.getReports();
                yield new CellActor.Reports(
                        epoch,
                        reports.getStep(),
                        reports.getCellsList().stream()
                                .map(CellCodec::decodeReport)
                                .toList(),
                        Parts.unboxed(reports.getCheckList()),
                        Parts.unboxed(reports.getPollList()),
                        reports.getAwaitingCuts());
            }
            case OUTRUN -> new CellActor.Outrun(epoch, in.getOutrun());
            case STRETCHED -> new CellActor.Stretched(epoch, in.getStretched());
            case UNSTABLE ->
                new CellActor.Unstable(
                        epoch,
                        in.getUnstable().getStep(),
                        in.getUnstable().getParticle(),
                        in.getUnstable().getReason(),
                        in.getUnstable().getCure());
            case HALTED -> new CellActor.Halted(epoch);
            case EVENT_NOT_SET -> throw new IllegalArgumentException("An empty event from a cell");
        };
    }

    private Protocol.StepGrant.Builder encodeGrant(CellActor.StepGrant grant) {
        Protocol.StepGrant.Builder out = Protocol.StepGrant.newBuilder()
                .setTo(grant.to())
                .setSettings(encode(grant.settings()))
                .setCapture(grant.capture())
                .setSurvey(grant.survey())
                .setCheck(grant.check());
        grant.state().map(States::encode).ifPresent(out::setState);
        grant.poll().ifPresent(out::setPoll);
        grant.cuts().map(Parts::encode).ifPresent(out::setCuts);
        grant.swap()
                .ifPresent(
                        swap -> out.setSwap(parts.timelines().encode(swap.to())).setSpeedUp(swap.speedUp()));
        return out;
    }

    private static Protocol.Report encodeReport(CellActor.Report report) {
        Costs.Tally costs = report.costs();
        return Protocol.Report.newBuilder()
                .setCell(report.cell())
                .setParticles(report.particles())
                .setSteps(costs.steps())
                .addAllNanos(Parts.boxed(costs.nanos()))
                .setWork(costs.work())
                .setSorts(costs.sorts())
                .setHaloBytes(costs.haloBytes())
                .setTravel(costs.travel())
                .setTravelSteps(costs.travelSteps())
                .addAllProfile(Arrays.stream(report.profile()).boxed().toList())
                .build();
    }

    private static CellActor.Report decodeReport(Protocol.Report in) {
        return new CellActor.Report(
                in.getCell(),
                in.getParticles(),
                new Costs.Tally(
                        in.getSteps(),
                        Parts.unboxed(in.getNanosList()),
                        in.getWork(),
                        in.getSorts(),
                        in.getHaloBytes(),
                        in.getTravel(),
                        in.getTravelSteps()),
                in.getProfileList().stream().mapToInt(Integer::intValue).toArray());
    }

    private static Protocol.NeighborSettings.Builder encode(NeighborSettings settings) {
        return Protocol.NeighborSettings.newBuilder()
                .setSkin(settings.skin())
                .setInterval(settings.interval())
                .setMargin(settings.margin());
    }

    private static NeighborSettings decode(Protocol.NeighborSettings in) {
        return new NeighborSettings(in.getSkin(), in.getInterval(), in.getMargin());
    }
}
