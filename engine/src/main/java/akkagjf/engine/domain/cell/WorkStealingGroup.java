package akkagjf.engine.domain.cell;

import akkagjf.engine.forces.pair.SharedLoop;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The cells that share a node's threads. They take pair tiles from each other, which changes no bit since the sums are
 * integers. A cell that is ahead helps before it goes on, and a thread that has nothing to do helps anyone.
 */
public final class WorkStealingGroup {
    /** A cell's place in the work-stealing group. */
    final class Member {
        final SharedLoop loop = new SharedLoop(WorkStealingGroup.this::callIdleThread);

        /** The step whose forces the cell is at. */
        private volatile long step;

        private Member() {}

        void reach(long newStep) {
            step = newStep;
        }

        /** Helps slower cells now. Once this cell is idle, they have no tiles left to share. */
        void helpThoseBehind() {
            for (Member other : members) {
                if (other.step < step) {
                    other.loop.help();
                }
            }
        }
    }

    private final Executor threads;
    private final List<Member> members = new CopyOnWriteArrayList<>();
    private final AtomicInteger callsToSpare;

    /** @param helpers how many of the threads may be idle at a time */
    public WorkStealingGroup(Executor threads, int helpers) {
        this.threads = threads;
        callsToSpare = new AtomicInteger(helpers);
    }

    /** For cells that take turns on one thread. */
    public static WorkStealingGroup ofOneThread() {
        return new WorkStealingGroup(Runnable::run, 0);
    }

    Member join() {
        Member member = new Member();
        members.add(member);
        return member;
    }

    /** A call stays in the threads' queue until one of them has no cell to run. */
    private void callIdleThread() {
        if (callsToSpare.get() > 0 && callsToSpare.getAndUpdate(calls -> Math.max(0, calls - 1)) > 0) {
            threads.execute(() -> {
                callsToSpare.incrementAndGet();
                members.forEach(member -> member.loop.help());
            });
        }
    }
}
