package akkagjf.engine.domain.halo;

import java.nio.ByteBuffer;

/**
 * What a cell shows one neighbour in a step, as little-endian 32-bit integers. It stays as it is until its sender
 * has had the neighbour's halo of the next step.
 *
 * @param members all ids, all types, and all charges if they act; empty except in a step that migrates
 * @param positions all x, then all y, then all z, in ticks
 */
public record HaloData(ByteBuffer members, ByteBuffer positions) {}
