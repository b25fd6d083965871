package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A configuration that is made from another, which it has taken over. */
abstract class DerivedConfiguration implements Configuration {
    final Configuration original;

    DerivedConfiguration(Configuration original) {
        this.original = original;
    }

    @Override
    public boolean hasVelocities() {
        return original.hasVelocities();
    }

    @Override
    public Configuration source() {
        return original.source();
    }

    @Override
    public Extras extras() {
        return original.extras();
    }

    @Override
    public void close() {
        original.close();
    }

    /** The original's batches, each changed as it is read. */
    final Iterator<Particles> changed(UnaryOperator<Particles> change) {
        Iterator<Particles> source = original.batches();
        return Stream.generate(source::hasNext)
                .takeWhile(more -> more)
                .map(_ -> change.apply(source.next()))
                .iterator();
    }
}
