package akkagjf.actors.codec;

import akka.actor.typed.ActorRef;
import akkagjf.actors.worker.RunAgent;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.core.space.Subdomain;
import akkagjf.proto.Protocol;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The protocol of {@link RunAgent}, to and from protobuf. */
record AgentCodec(Parts parts) {
    Protocol.AgentCommand.Builder encode(RunAgent.RemoteCommand command) {
        Protocol.AgentCommand.Builder out = Protocol.AgentCommand.newBuilder();
        return switch (command) {
            case RunAgent.Prove prove -> out.setProve(prove.warmUp());
            case RunAgent.Reach reach ->
                out.setReach(Protocol.Actors.newBuilder()
                        .addAllActors(reach.peers().stream().map(parts::name).toList()));
            case RunAgent.Ping ping -> out.setPing(parts.name(ping.replyTo()));
            case RunAgent.Pong pong -> out.setPong(parts.name(pong.peer()));
            case RunAgent.Heartbeat _ -> out.setHeartbeat(Parts.EMPTY);
            case RunAgent.SpawnCells spawn ->
                out.setSpawnCells(spawn.settings()
                        .map(parts.timelines()::encode)
                        .map(Protocol.SpawnCells.newBuilder()::setSettings)
                        .orElseGet(Protocol.SpawnCells::newBuilder)
                        .setEpoch(spawn.epoch())
                        .setStep(spawn.step())
                        .setState(States.encode(spawn.state()))
                        .setGrid(Parts.encode(spawn.grid()))
                        .addAllCells(spawn.cells()));
            case RunAgent.Mirror mirror -> out.setMirror(parts.encode(mirror.piece()));
            case RunAgent.Fetch fetch ->
                out.setFetch(Protocol.Fetch.newBuilder()
                        .setPiece(parts.encode(fetch.piece()))
                        .setRegion(Parts.ticks(IntStream.range(0, 3)
                                .mapToObj(fetch.region()::along)
                                .flatMapToLong(interval -> LongStream.of(interval.start(), interval.end()))
                                .toArray()))
                        .setFromSlot(fetch.fromSlot())
                        .setReplyTo(parts.name(fetch.replyTo())));
            case RunAgent.ReadRange range ->
                out.setReadRange(Protocol.ReadRange.newBuilder()
                        .setExport(range.export())
                        .setCapture(range.capture())
                        .addAllCells(range.cells())
                        .setFromId(range.fromId())
                        .setToId(range.toId()));
            case RunAgent.Release release -> out.setRelease(release.capture());
            case RunAgent.Dismiss _ -> out.setDismiss(Parts.EMPTY);
            case RunAgent.LeaveOut leaveOut -> out.setLeaveOut(leaveOut.reason());
            case RunAgent.TurnAway turnAway -> out.setTurnAway(turnAway.reason());
        };
    }

    RunAgent.RemoteCommand decode(Protocol.AgentCommand in) {
        return switch (in.getCommandCase()) {
            case PROVE -> new RunAgent.Prove(in.getProve());
            case REACH ->
                new RunAgent.Reach(in.getReach().getActorsList().stream()
                        .map(parts::<RunAgent.Command>actor)
                        .toList());
            case PING -> new RunAgent.Ping(parts.actor(in.getPing()));
            case PONG -> new RunAgent.Pong(parts.actor(in.getPong()));
            case HEARTBEAT -> new RunAgent.Heartbeat();
            case SPAWN_CELLS -> {
                Protocol.SpawnCells spawn = in.getSpawnCells();
                yield new RunAgent.SpawnCells(
                        spawn.getEpoch(),
                        spawn.getStep(),
                        Optional.of(spawn.getSettings())
                                .filter(_ -> spawn.hasSettings())
                                .map(parts.timelines()::decode),
                        States.decode(spawn.getState()),
                        Parts.decode(spawn.getGrid()),
                        spawn.getCellsList());
            }
            case MIRROR -> new RunAgent.Mirror(parts.decode(in.getMirror()));
            case FETCH -> {
                Protocol.Fetch fetch = in.getFetch();
                IntFunction<Interval> along = axis -> new Interval(
                        fetch.getRegion().getTicks(2 * axis), fetch.getRegion().getTicks(2 * axis + 1));
                yield new RunAgent.Fetch(
                        parts.decode(fetch.getPiece()),
                        new Subdomain(along.apply(0), along.apply(1), along.apply(2)),
                        fetch.getFromSlot(),
                        parts.actor(fetch.getReplyTo()));
            }
            case READ_RANGE -> {
                Protocol.ReadRange range = in.getReadRange();
                yield new RunAgent.ReadRange(
                        range.getExport(),
                        range.getCapture(),
                        range.getCellsList(),
                        range.getFromId(),
                        range.getToId());
            }
            case RELEASE -> new RunAgent.Release(in.getRelease());
            case DISMISS -> new RunAgent.Dismiss();
            case LEAVE_OUT -> new RunAgent.LeaveOut(in.getLeaveOut());
            case TURN_AWAY -> new RunAgent.TurnAway(in.getTurnAway());
            case COMMAND_NOT_SET -> throw new IllegalArgumentException("An empty command for an agent");
        };
    }

    Protocol.AgentEvent.Builder encode(RunAgent.Event event) {
        Protocol.AgentEvent.Builder out = Protocol.AgentEvent.newBuilder();
        if (event instanceof RunAgent.NodeEvent named) {
            out.setAgent(parts.name(named.agent()));
        }
        return switch (event) {
            case RunAgent.Enlisted enlisted ->
                out.setEnlisted(Protocol.Enlisted.newBuilder()
                        .setTicket(enlisted.ticket())
                        .setThreads(enlisted.threads())
                        .setHeapBytes(enlisted.heapBytes())
                        .setFma(enlisted.fma())
                        .putAllPlugins(enlisted.plugins()));
            case RunAgent.Proved proved -> out.setProved(proved.proof());
            case RunAgent.Reached reached -> out.setReached(parts.name(reached.peer()));
            case RunAgent.CannotReach cut -> out.setCannotReach(cut.address());
            case RunAgent.Leaving _ -> out.setLeaving(Parts.EMPTY);
            case RunAgent.BrokeDown breakdown -> out.setBrokeDown(breakdown.reason());
            case RunAgent.CellsSpawned spawned ->
                out.setCellsSpawned(Protocol.CellsSpawned.newBuilder()
                        .setEpoch(spawned.epoch())
                        .setReducer(parts.name(spawned.reducer()))
                        .putAllCells(parts.names(spawned.cells())));
            case RunAgent.Mirrored mirrored -> out.setMirrored(parts.encode(mirrored.piece()));
            case RunAgent.Slice slice ->
                out.setSlice(Protocol.Slice.newBuilder()
                        .setExport(slice.export())
                        .setFromId(slice.fromId())
                        .addAllParticles(
                                slice.particles().stream().map(Parts::encode).toList())
                        .setNextId(slice.nextId()));
            case RunAgent.Logged logged -> out.setLogged(logged.event());
        };
    }

    RunAgent.Event decode(Protocol.AgentEvent in) {
        Supplier<ActorRef<RunAgent.Command>> agent = () -> parts.actor(in.getAgent());
        return switch (in.getEventCase()) {
            case ENLISTED ->
                new RunAgent.Enlisted(
                        agent.get(),
                        in.getEnlisted().getTicket(),
                        in.getEnlisted().getThreads(),
                        in.getEnlisted().getHeapBytes(),
                        in.getEnlisted().getFma(),
                        in.getEnlisted().getPluginsMap());
            case PROVED -> new RunAgent.Proved(agent.get(), in.getProved());
            case REACHED -> new RunAgent.Reached(agent.get(), parts.actor(in.getReached()));
            case CANNOT_REACH -> new RunAgent.CannotReach(agent.get(), in.getCannotReach());
            case LEAVING -> new RunAgent.Leaving(agent.get());
            case BROKE_DOWN -> new RunAgent.BrokeDown(agent.get(), in.getBrokeDown());
            case CELLS_SPAWNED ->
                new RunAgent.CellsSpawned(
                        in.getCellsSpawned().getEpoch(),
                        parts.actor(in.getCellsSpawned().getReducer()),
                        parts.cells(in.getCellsSpawned().getCellsMap()));
            case MIRRORED -> new RunAgent.Mirrored(parts.decode(in.getMirrored()));
            case SLICE ->
                new RunAgent.Slice(
                        in.getSlice().getExport(),
                        in.getSlice().getFromId(),
                        in.getSlice().getParticlesList().stream()
                                .map(Parts::decode)
                                .toList(),
                        in.getSlice().getNextId());
            case LOGGED -> new RunAgent.Logged(in.getLogged());
            case EVENT_NOT_SET -> throw new IllegalArgumentException("An empty event from an agent");
        };
    }
}
