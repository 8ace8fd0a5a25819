package merlin4j.mission.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** When the lanes of a queue would end, by their forecasts, and what that means for their deadlines. Work that has no forecast takes no time. */
record Projection(double now, String place, TravelTimes times) {
    /** Work may take this many times its forecast before the forecast is no longer believed. */
    private static final double SLOW = 1.5;

    /** Behind work of unknown length, a duty waits until it has this many times its need left, or this part of its time is gone. */
    private static final double LAST_CALL = 2;

    /** The lane that has begun is to let its equals go first, up to the urgent one. */
    record Overtaking<L>(L begun, L urgent) {}

    /** Seconds from now, and where the robot then is. */
    private record Moment(double seconds, String place) {}

    /** A lane of another kind between two that are alike keeps them apart, unless all three have one deadline. */
    static <L extends QueueEntry> List<L> alikeWithFirst(List<L> lanes) {
        L first = lanes.get(0);
        return lanes.stream()
                .takeWhile(lane -> lane.rank.equals(first.rank) || first.isAlike(lane))
                .filter(first::isAlike)
                .toList();
    }

    static <L extends QueueEntry> List<L> inTourOrder(List<L> lanes, String start, double after, TravelTimes times) {
        if (lanes.isEmpty()) {
            return lanes;
        }
        // One reading of the clock, so that equal deadlines stay equal.
        L first = lanes.get(0);
        double left = first.secondsLeft() - after;
        List<Tours.Stop> stops = lanes.stream()
                .map(lane -> new Tours.Stop(lane.work(), left + (lane.rank.deadline() - first.rank.deadline()) / 1e9))
                .toList();
        return Tours.order(stops, start, times).stream().map(lanes::get).toList();
    }

    private double whole(QueueEntry lane, String from) {
        return times.seconds(lane.origin().orElse(from), lane.work());
    }

    private Moment after(QueueEntry lane, Moment start) {
        return new Moment(
                start.seconds() + Math.max(0, whole(lane, start.place()) - lane.worked(now)),
                TravelTimes.end(start.place(), lane.work()));
    }

    /** Tells each waiting duty that would end too late. */
    <L extends QueueEntry> void warnOfLateness(List<L> lanes) {
        List<L> left = new ArrayList<>(lanes);
        Moment moment = new Moment(0, place);
        while (!left.isEmpty()) {
            List<L> alike = alikeWithFirst(left);
            List<L> next = alike.isEmpty()
                    ? List.of(left.get(0))
                    : left.get(0).tour > 0 ? alike : inTourOrder(alike, moment.place(), moment.seconds(), times);
            for (L lane : next) {
                moment = after(lane, moment);
                if (!lane.isActing() && moment.seconds() > lane.secondsLeft()) {
                    lane.errand.orElseThrow().deadline().tellRisk(moment.seconds());
                }
            }
            left.removeAll(next);
        }
    }

    /** Finds a lane that has begun, and that would make an equal with an earlier deadline late. */
    <L extends QueueEntry> Optional<Overtaking<L>> overtaking(List<L> lanes) {
        Moment moment = new Moment(0, place);
        for (int i = 0; i < lanes.size(); i++) {
            L begun = lanes.get(i);
            if (begun.hasBegun()) {
                Optional<L> urgent = urgentBehind(begun, lanes.subList(i + 1, lanes.size()), moment);
                if (urgent.isPresent()) {
                    return urgent.map(lane -> new Overtaking<>(begun, lane));
                }
            }
            moment = after(begun, moment);
        }
        return Optional.empty();
    }

    private <L extends QueueEntry> Optional<L> urgentBehind(L begun, List<L> behind, Moment start) {
        Moment ahead = start;
        Moment waiting = after(begun, start);
        for (L lane : behind) {
            if (lane.rank.priority() != begun.rank.priority()) {
                break;
            }
            ahead = after(lane, ahead);
            waiting = after(lane, waiting);
            if (lane.rank.deadline() < begun.rank.deadline()
                    && lane.errand.filter(own -> !own.deadline().givesWay()).isPresent()
                    && ahead.seconds() <= lane.secondsLeft()
                    && cannotWait(lane, begun, ahead.seconds(), waiting.seconds())) {
                return Optional.of(lane);
            }
        }
        return Optional.empty();
    }

    /** The two times are when the lane would end if it went ahead, and if it waited. */
    private boolean cannotWait(QueueEntry lane, QueueEntry begun, double ahead, double waiting) {
        double left = lane.secondsLeft();
        double whole = whole(begun, place);
        if (begun.worked(now) >= SLOW * whole) {
            double given = lane.errand
                    .flatMap(own -> own.deadline().within())
                    .map(Duration::toSeconds)
                    .orElse(0L);
            return left <= Math.max(LAST_CALL * ahead, given / LAST_CALL);
        }
        // An interrupted step starts over, so work that could not afford that keeps its turn while both can be in time.
        boolean canAfford = SLOW * (ahead + whole) <= begun.secondsLeft();
        return (canAfford ? SLOW * waiting : waiting) > left;
    }
}
