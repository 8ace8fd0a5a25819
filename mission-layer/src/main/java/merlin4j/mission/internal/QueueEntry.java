package merlin4j.mission.internal;

import java.util.Optional;
import merlin4j.executive.spi.Intent;

/** What the queue knows of a lane. */
abstract class QueueEntry {
    final PriorityScheduler.Rank rank;
    final Optional<Errand> errand;
    Optional<Intent.Forecast> forecast = Optional.empty();

    /** Lanes that came while a tour was under way wait for the next, so that a far one is not put off for ever. */
    int tour;

    private Optional<String> origin = Optional.empty();
    private boolean acting;
    private double worked;
    private double since;

    QueueEntry(PriorityScheduler.Rank rank, Optional<Errand> errand) {
        this.rank = rank;
        this.errand = errand;
    }

    void noteTurn(boolean has, double now, String place) {
        worked = worked(now);
        since = now;
        acting = has;
        origin = origin.or(() -> Optional.of(place));
    }

    boolean isActing() {
        return acting;
    }

    boolean hasBegun() {
        return origin.isPresent();
    }

    /** Where it first had its turn. */
    Optional<String> origin() {
        return origin;
    }

    /** For how many seconds it has had its turn. */
    double worked(double now) {
        return worked + (acting ? now - since : 0);
    }

    Intent.Forecast work() {
        return forecast.orElse(Intent.Forecast.NONE);
    }

    double secondsLeft() {
        return errand.map(own -> own.deadline().secondsLeft()).orElse(Double.POSITIVE_INFINITY);
    }

    /** Whether the two may change places: they are of one group and priority, and have one deadline or were given the same time. */
    boolean isAlike(QueueEntry other) {
        if (errand.isEmpty() || other.errand.isEmpty() || hasBegun() || other.hasBegun()) {
            return false;
        }
        Errand own = errand.get();
        Errand others = other.errand.get();
        return !own.group().isEmpty()
                && own.group().equals(others.group())
                && tour == other.tour
                && rank.priority() == other.rank.priority()
                && own.deadline().givesWay() == others.deadline().givesWay()
                && (rank.equals(other.rank)
                        || own.deadline().within().equals(others.deadline().within()));
    }
}
