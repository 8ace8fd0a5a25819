package merlin4j.navigation.spi;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Driving;
import merlin4j.reactive.spi.Watchers;

/** Drives a base from waypoint to waypoint over open edges, and says truly where it has ended up. */
public final class TopologicalNavigator implements Navigator {
    /** For how long an edge counts as closed, once a sensed base has failed to cross it. */
    private static final Duration SHUNNED = Duration.ofMinutes(1);

    private static final int MOST_WAYS = 3;
    private static final int STOPS_AHEAD = 8;

    private final WaypointGraph graph;
    private final Base base;
    private final int attempts;
    private final Whereabouts whereabouts;
    private final Helm helm;
    private final Watchers<Consumer<News>> watchers = new Watchers<>();
    private final Map<Set<String>, Integer> failures = new HashMap<>();
    private final Map<Set<String>, Subscription> reopenings = new HashMap<>();
    private List<String> ahead = List.of();
    private Optional<String> toldFault = Optional.empty();
    private Subscription poses = () -> {};

    /** {@code attempts} is how often in a row a sensed base may fail on an edge before that counts as closed. */
    public TopologicalNavigator(WaypointGraph graph, Base base, RobotProfile profile, String start, int attempts) {
        this.graph = graph;
        this.base = base;
        this.attempts = attempts;
        whereabouts = new Whereabouts(graph, base, profile.tolerance(), start, () -> tell(News.PLACE));
        helm = new Helm(base, graph.paths(), profile);
    }

    public WaypointGraph graph() {
        return graph;
    }

    /** The waypoints that the drive under way has yet to reach. */
    public List<String> ahead() {
        return ahead;
    }

    /** Adds or moves a waypoint and joins it to others; where no edges were declared, to all that it has a path to. */
    public void addWaypoint(Waypoint waypoint, List<String> joinedTo) {
        joinedTo.forEach(graph::get);
        graph.add(waypoint);
        try {
            joinedTo.forEach(other -> graph.join(waypoint.name(), other));
        } finally {
            tell(News.LAYOUT);
        }
        if (place().isPresent()) {
            whereabouts.comeToRest();
        }
    }

    public void setBlocked(String first, String second, boolean blocked) {
        boolean changed = graph.setBlocked(first, second, blocked);
        Optional.ofNullable(reopenings.remove(Set.of(first, second))).ifPresent(Subscription::close);
        if (changed) {
            tell(News.LAYOUT);
        }
    }

    @Override
    public Skill<Done> goTo(String waypoint) {
        String target = Names.fold(waypoint);
        return run -> {
            if (target.equals(STOP) && place().equals(Optional.of(STOP))) {
                run.succeed(Done.DONE);
            } else if (graph.has(target)) {
                Route route = new Route(target, whereabouts);
                run.keep(watch(news -> {
                    if (news == News.LAYOUT) {
                        route.forget();
                    }
                }));
                advance(route, run);
            } else {
                run.abort(
                        Cause.CONDITION_UNMET,
                        ("unknown waypoint '" + target + "'. " + Names.suggest(target, graph.names())).strip());
            }
        };
    }

    /** Lets the skill move the base off the edges, and finds out afterwards where it is. */
    public Skill<Done> roam(Skill<Done> motion) {
        return run -> {
            standingPlace();
            Runnable requirePose = () -> {
                if (!base.isLocated()) {
                    run.abort(Cause.UNAVAILABLE, base.fault().orElse("the robot does not know where it is"));
                }
            };
            requirePose.run();
            if (base.isLocated()) {
                run.keep(base.watchPose(requirePose));
                whereabouts.leave();
                run.onEnd(whereabouts::locate);
                run.start(motion, run::end);
            }
        };
    }

    private String standingPlace() {
        return place().orElseThrow(() -> new AbortException(Cause.UNAVAILABLE, "the robot is already driving"));
    }

    private void advance(Route route, Run<Done> run) {
        if (!base.isSensed()) {
            setOff(route, run);
            return;
        }
        run.start(base.awaitReady(), ready -> {
            if (ready.succeeded()) {
                whereabouts.poseCame();
                setOff(route, run);
            } else {
                run.end(ready);
            }
        });
    }

    private void setOff(Route route, Run<Done> run) {
        String from = standingPlace();
        List<String> stops = route.stopsFrom(from);
        if (stops.isEmpty()) {
            throw new AbortException(Cause.BLOCKED, "no open route leads from " + from + " to " + route.target);
        }
        String next = stops.get(0);
        run.report("driving to " + next);
        run.start(drive(from, stops, route), outcome -> {
            boolean outage = base.isSensed() && !run.isCanceling() && isAborted(outcome, Cause.UNAVAILABLE);
            if (outage || (outcome.succeeded() && !next.equals(route.target))) {
                advance(route, run);
            } else {
                run.end(outcome);
            }
        });
    }

    private static boolean isAborted(Outcome<Done> outcome, Cause cause) {
        return outcome instanceof Outcome.Aborted<Done> failure && failure.cause() == cause;
    }

    private Skill<Done> drive(String from, List<String> stops, Route route) {
        return run -> {
            Waypoint to = graph.get(stops.get(0));
            ahead = stops;
            whereabouts.setOff(from, to.name());
            Whereabouts.Leg leg = whereabouts.leg();
            boolean crossing = !to.name().equals(leg.from());
            AtomicReference<Outcome<Done>> ended = new AtomicReference<>(new Outcome.Canceled<>());
            run.onEnd(() -> {
                Outcome<Done> outcome = Objects.requireNonNull(ended.get());
                ahead = List.of();
                if (outcome.succeeded()) {
                    whereabouts.restAt(to.name());
                } else {
                    whereabouts.comeToRest();
                }
                if (crossing && base.isSensed() && !graph.isComplete()) {
                    noteCrossing(leg, outcome, run.loop());
                }
            });
            run.keep(watch(news -> {
                if (crossing && !graph.isOpen(leg.from(), leg.to())) {
                    run.abort(Cause.BLOCKED, "the way from " + leg.from() + " to " + leg.to() + " is blocked");
                }
            }));
            Skill<Done> motion = base.isSensed()
                    ? helm.leg(to, () -> onward(to.name(), route, run))
                    : base.driveTo(to.x(), to.y(), stops.size() == 1 ? to.yaw() : OptionalDouble.empty());
            run.start(motion, outcome -> {
                ended.set(outcome);
                run.end(outcome);
            });
        };
    }

    /** The rest of the route, and then of the plan, for as far as open edges lead on. */
    private List<Waypoint> onward(String next, Route route, Run<?> run) {
        List<String> rest = next.equals(route.target) ? List.of() : route.stopsFrom(next);
        boolean arrives = next.equals(route.target) || !rest.isEmpty();
        List<String> planned = run.attached(Driving.Onward.class)
                .filter(plan -> arrives)
                .map(plan -> plan.waypoints().get())
                .orElse(List.of());
        List<Waypoint> open = new ArrayList<>();
        String last = next;
        for (String stop : Stream.concat(rest.stream(), planned.stream())
                .limit(STOPS_AHEAD)
                .toList()) {
            if (!graph.isOpen(last, stop)) {
                break;
            }
            open.add(graph.get(stop));
            last = stop;
        }
        return open;
    }

    /** Nobody tells a real robot that a door is shut, so it finds out by trying. */
    private void noteCrossing(Whereabouts.Leg leg, Outcome<Done> outcome, EventLoop loop) {
        Set<String> edge = Set.of(leg.from(), leg.to());
        if (outcome.succeeded()) {
            failures.remove(edge);
        } else if (isAborted(outcome, Cause.BLOCKED)
                && graph.isOpen(leg.from(), leg.to())
                && failures.merge(edge, 1, Integer::sum) >= attempts) {
            failures.remove(edge);
            setBlocked(leg.from(), leg.to(), true);
            reopenings.put(edge, loop.after(SHUNNED, () -> setBlocked(leg.from(), leg.to(), false)));
        }
    }

    private void baseChanged() {
        whereabouts.poseCame();
        if (!base.fault().equals(toldFault)) {
            toldFault = base.fault();
            tell(News.PLACE);
        }
    }

    private void tell(News news) {
        watchers.tell(watcher -> watcher.accept(news));
    }

    @Override
    public List<String> neighbours(String waypoint) {
        return whereabouts.neighbours(waypoint);
    }

    @Override
    public Map<String, Double> distancesFrom(String waypoint) {
        Map<String, Double> distances = new LinkedHashMap<>();
        whereabouts.ways(waypoint).forEach((name, way) -> distances.put(name, way.metres()));
        return distances;
    }

    @Override
    public boolean waitsOutFaults() {
        return base.isSensed();
    }

    @Override
    public int waysTo(String waypoint) {
        return !base.isSensed()
                ? Integer.MAX_VALUE
                : graph.isComplete()
                        ? 1
                        : Math.max(
                                1, Math.min(MOST_WAYS, graph.joinedTo(waypoint).size()));
    }

    @Override
    public Skill<Done> halt() {
        return base.halt();
    }

    @Override
    public Pose pose() {
        return base.pose();
    }

    @Override
    public double odometer() {
        return base.odometer();
    }

    @Override
    public Optional<String> place() {
        return whereabouts.place();
    }

    @Override
    public List<String> waypoints() {
        return graph.names();
    }

    @Override
    public Subscription watch(Consumer<News> watcher) {
        return watchers.add(watcher);
    }

    @Override
    public Optional<String> fault() {
        return base.fault();
    }

    @Override
    public void configure() {
        base.configure();
        if (base.isSensed()) {
            poses = base.watchPose(this::baseChanged);
            whereabouts.locate();
        }
    }

    @Override
    public void activate() {
        base.activate();
    }

    @Override
    public void deactivate() {
        base.deactivate();
    }

    @Override
    public void cleanUp() {
        poses.close();
        base.cleanUp();
    }
}
