package akkagjf.actors.wire;

/** A message that may go to another node. It is never changed once it is sent. */
public interface Message {}
