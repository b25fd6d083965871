package akkagjf.actors.wire;

import com.typesafe.config.Config;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Runs an actor on the thread that tells it something, unless another thread is running it already. That spares each
 * halo two hand-overs between threads. It suits an actor that never blocks and does little for each message.
 */
public final class InlineExecutor extends akka.dispatch.ExecutorServiceConfigurator {
    public InlineExecutor(Config config, akka.dispatch.DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
    }

    @Override
    public akka.dispatch.ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
        return () -> new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>(), factory) {
            @Override
            public void execute(Runnable mailbox) {
                mailbox.run();
            }
        };
    }
}
