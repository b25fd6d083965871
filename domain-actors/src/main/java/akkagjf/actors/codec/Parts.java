package akkagjf.actors.codec;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akkagjf.actors.worker.CellActor;
import akkagjf.actors.worker.Piece;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.proto.Protocol;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What several messages are made of, to and from protobuf. */
record Parts(ActorRefResolver resolver, PointTimelines timelines) {
    static final Protocol.Empty EMPTY = Protocol.Empty.getDefaultInstance();

    String name(ActorRef<?> actor) {
        return resolver.toSerializationFormat(actor);
    }

    <T> ActorRef<T> actor(String name) {
        return resolver.resolveActorRef(name);
    }

    Map<Integer, String> names(Map<Integer, ActorRef<CellActor.Command>> cells) {
        return cells.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, cell -> name(cell.getValue())));
    }

    Map<Integer, ActorRef<CellActor.Command>> cells(Map<Integer, String> names) {
        return names.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, cell -> actor(cell.getValue())));
    }

    Protocol.Piece encode(Piece piece) {
        return Protocol.Piece.newBuilder()
                .setCapture(piece.capture())
                .setCell(piece.cell())
                .setHolder(name(piece.holder()))
                .build();
    }

    Piece decode(Protocol.Piece piece) {
        return new Piece(piece.getCapture(), piece.getCell(), actor(piece.getHolder()));
    }

    static Protocol.Batch encode(Particles batch) {
        return Protocol.Batch.newBuilder()
                .setParticles(Blocks.encode(batch))
                .setLinked(batch.linked)
                .build();
    }

    static Particles decode(Protocol.Batch batch) {
        return Blocks.decode(batch.getParticles(), batch.getLinked());
    }

    static Protocol.Grid encode(Grid grid) {
        return Protocol.Grid.newBuilder()
                .addAllPlanes(IntStream.range(0, 3)
                        .mapToObj(axis -> ticks(grid.planes(axis)))
                        .toList())
                .build();
    }

    static Grid decode(Protocol.Grid grid) {
        return new Grid(grid.getPlanesList().stream()
                .map(planes -> unboxed(planes.getTicksList()))
                .toArray(long[][]::new));
    }

    static Protocol.Ticks ticks(long[] values) {
        return Protocol.Ticks.newBuilder().addAllTicks(boxed(values)).build();
    }

    static List<Long> boxed(long... values) {
        return Arrays.stream(values).boxed().toList();
    }

    static long[] unboxed(List<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }
}
