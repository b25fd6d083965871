package akkagjf.engine.domain.halo;

import java.nio.ByteBuffer;

/**
 * What a cell shows one neighbour in one exchange, as little-endian numbers. It stays as it is until its sender has had
 * the neighbour's message of the next exchange.
 *
 * @param members all ids, all types, and the columns that ghosts have; empty except when the halos are chosen
 * @param values all x, then all y, then all z, in ticks, and the columns that ghosts get in every step; or those of a
 *     further phase
 */
public record HaloData(ByteBuffer members, ByteBuffer values) {
    public static final ByteBuffer NOTHING = ByteBuffer.allocate(0);
}
