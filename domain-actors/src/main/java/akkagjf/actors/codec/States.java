package akkagjf.actors.codec;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Extent;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.io.output.StageResult;
import akkagjf.engine.spec.stage.SimulationSpec;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.StageDescription;
import akkagjf.proto.Doubles;
import akkagjf.proto.StageRecord;
import akkagjf.proto.StateRecord;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A run's state and the results of its stages, to and from protobuf. */
public final class States {
    private States() {}

    public static StateRecord encode(RunState state) {
        RunState.Opening opening = state.opening();
        StateRecord.Builder record = StateRecord.newBuilder();
        opening.spec().ifPresent(spec -> record.setDescription(SpecCodec.encode((SimulationSpec) spec)));
        return record.setStage(opening.stage())
                .setFirstStep(opening.step())
                .setFirstTime(opening.time())
                .setHottest(opening.hottest())
                .addAllFirstBox(encode(opening.box()))
                .addAllKinds(opening.kinds().stream()
                        .map(kind -> StateRecord.Kind.newBuilder()
                                .setType(kind.type())
                                .setGroups(kind.groups())
                                .setCount(kind.count())
                                .setMassRatios(kind.census().massRatios())
                                .setLostFreedom(kind.census().lostFreedom())
                                .setFollowers(kind.census().followers())
                                .setOverhang(kind.census().overhang())
                                .setSpreadBodies(kind.census().spreadBodies())
                                .build())
                        .toList())
                .addAllBox(encode(state.box()))
                .setPhase(state.phase().name())
                .setPrecise(state.precise())
                .putAllMemory(state.memory())
                .build();
    }

    public static RunState decode(StateRecord in) {
        List<Kind> kinds = in.getKindsList().stream()
                .map(kind -> new Kind(
                        kind.getType(),
                        kind.getGroups(),
                        kind.getCount(),
                        new Kind.Census(
                                kind.getMassRatios(),
                                kind.getLostFreedom(),
                                kind.getFollowers(),
                                kind.getOverhang(),
                                kind.getSpreadBodies())))
                .toList();
        return new RunState(
                new RunState.Opening(
                        in.getStage(),
                        in.getFirstStep(),
                        in.getFirstTime(),
                        in.getHottest(),
                        decode(in.getFirstBoxList()),
                        kinds,
                        description(in)),
                decode(in.getBoxList()),
                RunState.Phase.valueOf(in.getPhase()),
                in.getPrecise(),
                Map.copyOf(in.getMemoryMap()));
    }

    private static Optional<StageDescription> description(StateRecord in) {
        return in.hasDescription()
                ? Optional.of(SpecCodec.decode(in.getDescription()))
                : Optional.of(in.getSpec())
                        .filter(keys -> !keys.isEmpty())
                        .map(keys -> RunSpec.fromText(keys).description());
    }

    public static StageRecord encode(StageResult stage) {
        StageRecord.Builder out = StageRecord.newBuilder()
                .setState(encode(stage.state()))
                .setLastStep(stage.lastStep())
                .addAllWarnings(stage.warnings());
        stage.estimates()
                .forEach((section, entries) ->
                        entries.forEach((name, estimate) -> out.addEstimates(StageRecord.Estimate.newBuilder()
                                .setSection(section)
                                .setName(name)
                                .setSamples(estimate.samples())
                                .setMean(estimate.mean())
                                .setStderr(estimate.stderr())
                                .setStddev(estimate.stddev())
                                .setStddevError(estimate.stddevError())
                                .setIndependent(estimate.independent())
                                .setDrifting(estimate.drifting()))));
        return out.build();
    }

    public static StageResult decode(StageRecord in) {
        Map<String, Map<String, Estimate>> estimates = new LinkedHashMap<>();
        in.getEstimatesList()
                .forEach(each -> estimates
                        .computeIfAbsent(each.getSection(), _ -> new LinkedHashMap<>())
                        .put(
                                each.getName(),
                                new Estimate(
                                        each.getSamples(),
                                        each.getMean(),
                                        each.getStderr(),
                                        each.getStddev(),
                                        each.getStddevError(),
                                        each.getIndependent(),
                                        each.getDrifting())));
        return new StageResult(decode(in.getState()), in.getLastStep(), estimates, List.copyOf(in.getWarningsList()));
    }

    public static Doubles encode(double[] values) {
        return Doubles.newBuilder()
                .addAllValues(Arrays.stream(values).boxed().toList())
                .build();
    }

    public static double[] decode(Doubles values) {
        return values.getValuesList().stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static List<StateRecord.Extent> encode(Box box) {
        return IntStream.range(0, 3)
                .mapToObj(box::extent)
                .map(extent -> StateRecord.Extent.newBuilder()
                        .setBoundary(extent.boundary().name())
                        .setRestOrigin(extent.restOrigin())
                        .setRestLength(extent.restLength())
                        .setLength(extent.length())
                        .setPadding(extent.padding())
                        .build())
                .toList();
    }

    private static Box decode(List<StateRecord.Extent> extents) {
        return new Box(extents.stream()
                .map(in -> new Extent(
                        Boundary.valueOf(in.getBoundary()),
                        in.getRestOrigin(),
                        in.getRestLength(),
                        in.getLength(),
                        in.getPadding()))
                .toList());
    }
}
