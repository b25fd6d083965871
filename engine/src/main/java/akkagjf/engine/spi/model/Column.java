package akkagjf.engine.spi.model;

/**
 * Three numbers that travel with each particle, one for each axis.
 *
 * @param anchor whether they start as the particle's position, and last for as long as successive stages have the
 *     column. Others start each stage at zero.
 */
public record Column(String name, boolean anchor) {
    public static final int WIDTH = 3;
}
