package akkagjf.actors.ensemble;

import static java.util.Objects.requireNonNull;

import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.run.Seat;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.random.Draws;
import akkagjf.engine.domain.ensemble.Offer;
import akkagjf.engine.domain.ensemble.Rendezvous;
import akkagjf.engine.sweep.plan.Ladder;
import akkagjf.engine.sweep.results.Round;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Decides the meetings of a ladder's replicas. A meeting is held when each replica has arrived or ended, and its result follows from their
 * states and the seed, so it does not matter which was first. A seat is a replica's coordinator, and a place is a point of the ladder.
 */
final class Exchanges {
    private final Ladder ladder;
    private final MemberFiles.Opened opened;

    /** By place: the seat that writes there, and the number of its replica. */
    private final List<Integer> seats;

    private final List<Integer> replicas;

    /** By seat. */
    private final Map<Integer, Offer> offers = new TreeMap<>();

    private final StringBuilder unrecorded = new StringBuilder();

    Exchanges(Ladder ladder, MemberFiles.Opened opened) {
        this.ladder = ladder;
        this.opened = opened;
        seats = IntStream.range(0, ladder.points().size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        replicas = new ArrayList<>(opened.cut().replicas());
    }

    void add(Seat.Arrival arrival) {
        offers.put(arrival.seat(), arrival.offer());
    }

    /** Those of the replicas that are waiting. */
    Collection<Offer> offers() {
        return offers.values();
    }

    int placeOf(int seat) {
        return seats.indexOf(seat);
    }

    List<Integer> replicas() {
        return List.copyOf(replicas);
    }

    int unrecordedBytes() {
        return unrecorded.length();
    }

    /** The lines of the rounds since this was last asked. */
    String takeRounds() {
        String rounds = unrecorded.toString();
        unrecorded.setLength(0);
        return rounds;
    }

    /** The same order for all that are waiting, by seat. */
    Map<Integer, Coordinator.Answer> order(Coordinator.Order order) {
        return release(order, _ -> true, Map.of());
    }

    /**
     * Holds the meeting, and returns the answers by seat. Replicas that must swap wait for any that a script has led another way.
     *
     * @throws BadInputException if they must swap and cannot
     */
    Map<Integer, Coordinator.Answer> decide() {
        Predicate<Offer> bound = offer -> offer.duty() == Rendezvous.Duty.SWAP;
        boolean together = offers.size() == seats.size()
                && offers.values().stream()
                                .map(offer -> List.of(offer.step(), bound.test(offer)))
                                .distinct()
                                .count()
                        == 1;
        if (together) {
            return release(
                    Coordinator.Order.GO_ON,
                    _ -> true,
                    offers.values().stream().allMatch(offer -> offer.duty() == Rendezvous.Duty.NONE)
                            ? Map.of()
                            : swap());
        } else if (offers.values().stream().allMatch(bound)) {
            throw new BadInputException(
                    "The replicas cannot swap, since they have not made the same number of steps. Give all points the same stages; a minimiser stops sooner with some forces than with others, so use max-move in its place.");
        }
        return release(Coordinator.Order.GO_ON, bound.negate(), Map.of());
    }

    private Map<Integer, Seat.Adoption> swap() {
        List<Offer> byPlace =
                seats.stream().map(seat -> requireNonNull(offers.get(seat))).toList();
        Offer first = byPlace.getFirst();
        boolean bound = first.duty() == Rendezvous.Duty.SWAP;
        int pairing = (int) (first.round() % ladder.pairings().size());
        Draws draws = first.draws();
        Map<Integer, Seat.Adoption> adoptions = new HashMap<>();
        DoubleStream.Builder works = DoubleStream.builder();
        for (Ladder.Pair pair : ladder.pairings().get(pairing)) {
            Offer lower = byPlace.get(pair.lower());
            Offer upper = byPlace.get(pair.upper());
            Optional<String> objection = lower.objection(upper);
            if (objection.isPresent() && bound) {
                throw new BadInputException(ladder.points().get(pair.lower()).name() + " and "
                        + ladder.points().get(pair.upper()).name() + " cannot swap replicas: " + objection.get()
                        + ". Change that, or run without exchange.");
            }
            double work = objection.isPresent() ? Double.POSITIVE_INFINITY : lower.work(upper);
            works.add(work);
            if (work <= -StrictMath.log(draws.uniform())) {
                adoptions.put(seats.get(pair.lower()), adoption(lower, upper, pair.upper()));
                adoptions.put(seats.get(pair.upper()), adoption(upper, lower, pair.lower()));
                Collections.swap(seats, pair.lower(), pair.upper());
                Collections.swap(replicas, pair.lower(), pair.upper());
            }
        }
        unrecorded.append(new Round(
                        first.step(),
                        bound ? pairing : -1,
                        replicas.stream().mapToInt(Integer::intValue).toArray(),
                        bound ? works.build().toArray() : new double[0])
                .line());
        return adoptions;
    }

    private Seat.Adoption adoption(Offer own, Offer other, int place) {
        return new Seat.Adoption(
                new CellActor.Swap(opened.timelines().get(place), own.speedUpIn(other)), own.stateIn(other));
    }

    private Map<Integer, Coordinator.Answer> release(
            Coordinator.Order order, Predicate<Offer> which, Map<Integer, Seat.Adoption> adoptions) {
        Map<Integer, Coordinator.Answer> answers = new TreeMap<>();
        offers.forEach((seat, offer) -> {
            if (which.test(offer)) {
                answers.put(
                        seat,
                        new Coordinator.Answer(
                                order, opened.folders().get(placeOf(seat)), Optional.ofNullable(adoptions.get(seat))));
            }
        });
        offers.keySet().removeAll(answers.keySet());
        return answers;
    }
}
