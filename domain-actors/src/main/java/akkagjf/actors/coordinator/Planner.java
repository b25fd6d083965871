package akkagjf.actors.coordinator;

import akkagjf.actors.log.EventLog;
import akkagjf.engine.balance.LoadProfile;
import akkagjf.engine.space.Grid;
import akkagjf.engine.space.Shape;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** Decides how many cells to make, which node gets each, and where to cut. */
final class Planner {
    private final RunEnvironment run;

    /** Lowered when more nodes have proved slower. */
    private int nodeLimit = Integer.MAX_VALUE;

    Planner(RunEnvironment run) {
        this.run = run;
    }

    /** The nodes worth using, out of those that are willing. */
    List<Node> select(List<Node> workers) {
        Wishes wishes = run.wishes();
        long worthwhile =
                Math.max(worthwhileCells(), wishes.shape().map(Shape::cells).orElse(1));
        int count = (int) Math.min(workers.size(), Math.max(wishes.minNodes(), Math.min(worthwhile, nodeLimit)));
        return workers.subList(
                0, Math.min(count, shape(workers.subList(0, count)).cells()));
    }

    Placement place(List<Node> workers, LoadProfile profile) {
        List<Node> nodes = select(workers);
        Shape shape = shape(workers.subList(
                0, Math.max(nodes.size(), Math.min(workers.size(), run.wishes().minNodes()))));
        int[] counts = shareOut(nodes, shape.cells());
        List<Node> nodeOfCell = IntStream.range(0, nodes.size())
                .boxed()
                .flatMap(nth -> Collections.nCopies(counts[nth], nodes.get(nth)).stream())
                .toList();
        double usualSpeed = nodes.stream()
                .mapToDouble(node -> node.speed)
                .filter(speed -> speed > 0)
                .average()
                .orElse(1);
        Grid grid = profile.cut(shape, cell -> {
            Node node = nodeOfCell.get(cell);
            return (node.speed > 0 ? node.speed : usualSpeed)
                    * Math.min(1, (double) node.threads / counts[nodes.indexOf(node)]);
        });
        return new Placement(grid, nodeOfCell);
    }

    /** Says so if some of what is on offer stays unused. */
    void explain(List<Node> workers, Placement placement) {
        int offered = workers.stream().mapToInt(node -> node.threads).sum();
        if (placement.nodes().size() < workers.size()
                || (run.wishes().shape().isEmpty() && placement.grid().cells() < offered)) {
            run.log().log(EventLog.info(
                    "thin",
                    "Using " + Math.min(offered, placement.grid().cells()) + " of " + offered + " threads on "
                            + placement.nodes().size() + " of " + workers.size() + " nodes: spread any thinner, "
                            + run.model().particles() + " particles would run slower"));
        }
    }

    void limitNodes(int limit) {
        nodeLimit = limit;
    }

    private long worthwhileCells() {
        return Math.max(1, run.model().particles() / run.node().settings().particlesPerCell());
    }

    /** The user's grid while it has a cell for every node, and else one cell to a thread. */
    private Shape shape(List<Node> nodes) {
        Optional<Shape> given = run.wishes().shape();
        if (given.isPresent()
                && (given.get().cells() >= nodes.size()
                        || nodes.size() <= run.wishes().minNodes())) {
            return given.get();
        }
        long cells = Math.max(
                nodes.size(),
                Math.min(
                        worthwhileCells(),
                        nodes.stream().mapToLong(node -> node.threads).sum()));
        return Shape.leastSurface(
                run.model().box(), run.model().thinnestCell(), (int) Math.min(cells, Shape.MAX_CELLS));
    }

    /** One cell each, and then each further cell to the node with the fewest per thread. */
    private static int[] shareOut(List<Node> nodes, int cells) {
        int[] counts = new int[nodes.size()];
        Arrays.fill(counts, 1);
        Queue<Integer> next = new PriorityQueue<>(
                Comparator.comparingDouble((Integer nth) -> (counts[nth] + 1.0) / nodes.get(nth).threads)
                        .thenComparing(nth -> nth));
        IntStream.range(0, counts.length).forEach(next::add);
        for (int given = counts.length; given < cells; given++) {
            int nth = next.remove();
            counts[nth]++;
            next.add(nth);
        }
        return counts;
    }
}
