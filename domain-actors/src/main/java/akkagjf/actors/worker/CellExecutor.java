package akkagjf.actors.worker;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import akka.dispatch.MonitorableThreadFactory;
import akkagjf.actors.wire.NodeSettings;
import com.typesafe.config.Config;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The cells' fixed thread pool. An idle thread polls briefly before it sleeps: a neighbour's halo is usually
 * microseconds away, and waking a sleeping core takes longer than that.
 */
public final class CellExecutor extends ExecutorServiceConfigurator {
    private final int threads;
    private final long pollNanos;

    public CellExecutor(Config config, DispatcherPrerequisites prerequisites) {
        super(config, prerequisites);
        threads = NodeSettings.threads(prerequisites.settings().config().getInt("gjf.threads"));
        pollNanos = config.getDuration("poll-before-sleep").toNanos();
    }

    @Override
    public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
        ThreadFactory named =
                factory instanceof MonitorableThreadFactory own ? own.withName(own.name() + "-" + id) : factory;
        return () -> new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new PollingQueue(pollNanos), named);
    }

    private static final class PollingQueue extends LinkedBlockingQueue<Runnable> {
        private final long pollNanos;

        PollingQueue(long pollNanos) {
            this.pollNanos = pollNanos;
        }

        @Override
        public Runnable take() throws InterruptedException {
            for (long start = System.nanoTime(); System.nanoTime() - start < pollNanos; ) {
                Runnable task = poll();
                if (task != null) {
                    return task;
                }
                giveWay();
            }
            return super.take();
        }

        /** Where cores are few, the thread that delivers the halo may need this one. */
        @SuppressWarnings("ThreadPriorityCheck")
        private static void giveWay() {
            Thread.yield();
        }
    }
}
