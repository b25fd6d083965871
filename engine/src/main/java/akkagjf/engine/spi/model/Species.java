package akkagjf.engine.spi.model;

/** A type of particle, with its mass and its friction α in mass per time. */
public record Species(String name, long count, double mass, double friction) {}
