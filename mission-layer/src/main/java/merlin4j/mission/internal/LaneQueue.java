package merlin4j.mission.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import merlin4j.executive.spi.Intent;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.reactive.Skills;

/** The order in which lanes have their turn: by priority, then by deadline, and among errands that tie so as to spare driving. */
final class LaneQueue<L extends LaneQueue.Entry> {
    /** What the queue knows of a lane. */
    abstract static class Entry {
        final PriorityScheduler.Rank rank;
        final Optional<Tours.Errand> errand;
        boolean begun;
        /** Lanes that came while a tour was under way wait for the next, so that a far one is not put off for ever. */
        int tour;

        Entry(PriorityScheduler.Rank rank, Optional<Tours.Errand> errand) {
            this.rank = rank;
            this.errand = errand;
        }
    }

    private final List<L> lanes = new ArrayList<>();
    private final RobotComponents components;
    private final Runnable ordered;
    private Optional<L> chosen = Optional.empty();
    private boolean ordering;
    private int tours;

    /** {@code ordered} is told when {@link #first} has an answer again. */
    LaneQueue(RobotComponents components, Runnable ordered) {
        this.components = components;
        this.ordered = ordered;
    }

    List<L> all() {
        return List.copyOf(lanes);
    }

    void add(L lane) {
        PriorityScheduler.Rank rank = lane.rank;
        int position = 0;
        for (int i = 0; i < lanes.size(); i++) {
            L other = lanes.get(i);
            boolean equalGoesFirst = !rank.jumpsQueue() && (other.begun || other.rank.deadline() <= rank.deadline());
            position = other.rank.priority() > rank.priority()
                            || (other.rank.priority() == rank.priority() && equalGoesFirst)
                    ? i + 1
                    : position;
        }
        lanes.add(position, lane);
    }

    void remove(L lane) {
        lanes.remove(lane);
    }

    /** Empty if there is none, and while the errands that tie for first are being put in order. */
    Optional<L> first() {
        if (lanes.isEmpty()) {
            return Optional.empty();
        }
        L first = lanes.get(0);
        List<L> tied = first.begun
                        || chosen.equals(Optional.of(first))
                        || first.errand.isEmpty()
                        || components.navigator().isEmpty()
                ? List.of()
                : lanes.stream()
                        .filter(other -> !other.begun
                                && other.rank.equals(first.rank)
                                && other.tour == first.tour
                                && other.errand.map(Tours.Errand::group).equals(first.errand.map(Tours.Errand::group)))
                        .toList();
        if (tied.size() < 2) {
            return Optional.of(first);
        }
        if (!ordering) {
            order(tied);
        }
        return Optional.empty();
    }

    private void order(List<L> tied) {
        List<Intent.Forecast> forecasts = new ArrayList<>();
        int tour = ++tours;
        ordering = true;
        tied.forEach(lane -> lane.tour = tour);
        components
                .loop()
                .start(
                        Skills.sequence(
                                tied.size(),
                                i -> tied.get(i).errand.orElseThrow().forecast().map(forecasts::add)),
                        outcome -> {
                            List<L> tourOrder = !outcome.succeeded()
                                    ? tied
                                    : Tours.order(
                                                    forecasts,
                                                    components.navigator().orElseThrow())
                                            .stream()
                                            .map(tied::get)
                                            .toList();
                            List<L> left =
                                    tourOrder.stream().filter(lanes::contains).toList();
                            Iterator<L> next = left.iterator();
                            lanes.replaceAll(lane -> left.contains(lane) ? next.next() : lane);
                            chosen = left.stream().findFirst();
                            ordering = false;
                            ordered.run();
                        });
    }
}
