package akkagjf.engine.core.random;

/** Every use of random numbers. The tags are part of the counter, so they must never change. */
public enum Purpose {
    THERMOSTAT(1),
    STARTING_VELOCITY(2),
    VOLUME_MOVE(3),
    BUILDER(4),
    EXCHANGE(5),
    ROTATION(6);

    private final int tag;

    Purpose(int tag) {
        this.tag = tag;
    }

    public int tag() {
        return tag;
    }
}
