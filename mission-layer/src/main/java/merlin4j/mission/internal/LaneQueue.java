package merlin4j.mission.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Subscription;

/** The order in which lanes have their turn: by priority, then by deadline, and among errands that are alike so as to spare driving. */
final class LaneQueue<L extends QueueEntry> {
    /** Deadlines are looked at again after this part of the least time that is left. */
    private static final double REVIEW_SHARE = 0.1;

    private final List<L> lanes = new ArrayList<>();
    private final RobotComponents components;
    private final Runnable ordered;
    private Optional<L> chosen = Optional.empty();
    private Subscription nextReview = () -> {};
    private double speed = Double.POSITIVE_INFINITY;
    private String lastPlace = "";
    private boolean ordering;
    private boolean reviewing;
    private int tours;

    /** {@code ordered} is told when {@link #first} may have another answer. */
    LaneQueue(RobotComponents components, Runnable ordered) {
        this.components = components;
        this.ordered = ordered;
    }

    /** In metres a second. Until it is set, drives count as taking no time. */
    void setSpeed(double usual) {
        speed = usual;
    }

    List<L> all() {
        return List.copyOf(lanes);
    }

    void add(L lane) {
        PriorityScheduler.Rank rank = lane.rank;
        int position = 0;
        for (int i = 0; i < lanes.size(); i++) {
            L other = lanes.get(i);
            boolean equalGoesFirst =
                    !rank.jumpsQueue() && (other.hasBegun() || other.rank.deadline() <= rank.deadline());
            position = other.rank.priority() > rank.priority()
                            || (other.rank.priority() == rank.priority() && equalGoesFirst)
                    ? i + 1
                    : position;
        }
        lanes.add(position, lane);
        reviewAfter(Duration.ZERO);
    }

    void remove(L lane) {
        lanes.remove(lane);
        reviewAfter(Duration.ZERO);
    }

    /** The waypoint at which the robot stands, or last stood as far as the queue has seen. */
    String place() {
        components.waypoint().ifPresent(waypoint -> lastPlace = waypoint);
        return lastPlace;
    }

    /** Empty if there is none, and while the errands that are alike with the first are being put in order. */
    Optional<L> first() {
        if (lanes.isEmpty()) {
            return Optional.empty();
        }
        L first = lanes.get(0);
        List<L> alike =
                chosen.equals(Optional.of(first)) || components.navigator().isEmpty()
                        ? List.of()
                        : Projection.alikeWithFirst(lanes);
        if (alike.size() < 2) {
            return Optional.of(first);
        }
        if (!ordering) {
            order(alike);
        }
        return Optional.empty();
    }

    private void order(List<L> alike) {
        int tour = ++tours;
        ordering = true;
        alike.forEach(lane -> lane.tour = tour);
        forecast(alike, () -> {
            List<L> left = Projection.inTourOrder(
                    alike.stream().filter(lanes::contains).toList(),
                    components.navigator().flatMap(Navigator::place).orElseGet(this::place),
                    0,
                    times());
            Iterator<L> next = left.iterator();
            lanes.replaceAll(lane -> left.contains(lane) ? next.next() : lane);
            chosen = left.stream().findFirst();
            ordering = false;
            ordered.run();
        });
    }

    private TravelTimes times() {
        return new TravelTimes(components.navigator(), speed);
    }

    private void forecast(List<L> wanted, Runnable then) {
        List<L> errands = wanted.stream()
                .filter(lane -> lane.errand.isPresent() && lane.forecast.isEmpty())
                .toList();
        components
                .loop()
                .start(
                        Skills.sequence(
                                errands.size(),
                                i -> errands.get(i)
                                        .errand
                                        .orElseThrow()
                                        .forecast()
                                        .map(found -> errands.get(i).forecast = Optional.of(found))),
                        outcome -> then.run());
    }

    private double leastTimeOfWaiting() {
        return lanes.stream()
                .filter(lane -> !lane.isActing())
                .mapToDouble(QueueEntry::secondsLeft)
                .filter(left -> left > 0)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Told when lanes may have begun to wait. */
    void reviewAfter(Duration delay) {
        nextReview.close();
        if (!reviewing && Double.isFinite(leastTimeOfWaiting())) {
            nextReview = components.loop().after(delay, () -> {
                reviewing = true;
                forecast(all(), this::review);
            });
        }
    }

    private void review() {
        if (lanes.stream().anyMatch(lane -> lane.errand.isPresent() && lane.forecast.isEmpty())) {
            forecast(all(), this::review);
            return;
        }
        Projection projection = new Projection(components.loop().seconds(), place(), times());
        Optional<Projection.Overtaking<L>> overtaking = projection.overtaking(all());
        overtaking.ifPresentOrElse(
                change -> {
                    lanes.remove(change.begun());
                    lanes.add(lanes.indexOf(change.urgent()) + 1, change.begun());
                    ordered.run();
                },
                () -> projection.warnOfLateness(all()));
        reviewing = false;
        reviewAfter(
                overtaking.isPresent()
                        ? Duration.ZERO
                        : Duration.ofSeconds((long) Math.max(1, REVIEW_SHARE * leastTimeOfWaiting())));
    }
}
