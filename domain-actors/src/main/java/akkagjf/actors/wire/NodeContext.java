package akkagjf.actors.wire;

/** What all actors on one node share. */
public record NodeContext(String address, NodeSettings settings, Network network) {}
