package merlin4j.navigation.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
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

    private static final int MOST_WAYS = 3;
    private static final int STOPS_AHEAD = 8;

    private final WaypointGraph graph;
    private final Base base;

    private final Whereabouts whereabouts;
    private final Helm helm;
    private final Closures closures;
    private final Watchers<Consumer<News>> watchers = new Watchers<>();

    private List<String> ahead = List.of();
    private Optional<String> toldFault = Optional.empty();
    private Subscription poses = () -> {};

    /** {@code attempts} is how often in a row a sensed base may fail on an edge before that counts as closed. */
    public TopologicalNavigator(WaypointGraph graph, Base base, RobotProfile profile, String start, int attempts) {
        this.graph = graph;
        this.base = base;
        closures = new Closures(graph, attempts, () -> tell(News.LAYOUT));
        whereabouts = new Whereabouts(graph, base, profile.tolerance(), start, () -> tell(News.PLACE));
        helm = new Helm(base, () -> whereabouts.floor().paths(), profile);
    }

    public WaypointGraph graph() {
        return graph;
    }

    /** The last that was known. */
    public Floor floor() {
        return whereabouts.floor();
    }

    /** The waypoint that the robot stands at, is nearest to, or last left. */
    public String lastWaypoint() {
        return whereabouts.leg().from();
    }

    /** Until it is {@linkplain #relocate relocated}, the robot is at no waypoint and does not drive. */
    public void loseFloor() {
        whereabouts.loseFloor();
    }

    public boolean knowsFloor() {
        return whereabouts.knowsFloor();
    }

    /** The robot has been carried to the waypoint. */
    public Skill<Done> relocate(String waypoint) {
        return run -> {
            Waypoint place = graph.get(waypoint);
            boolean newMap = !knowsFloor() || !graph.floorOf(waypoint).equals(floor());
            AtomicBoolean arrived = new AtomicBoolean();
            standingPlace();
            whereabouts.leave();
            whereabouts.setDocked(Optional.empty());
            run.onEnd(() -> {
                if (arrived.get()) {
                    whereabouts.restAt(waypoint);
                } else {
                    if (newMap) {
                        loseFloor();
                    }
                    whereabouts.locate();
                }
            });
            run.start(
                    base.relocate(
                            graph.floorOf(waypoint),
                            newMap,
                            new Pose(place.x(), place.y(), place.yaw().orElse(pose().yaw()))),
                    outcome -> {
                        arrived.set(outcome.succeeded());
                        run.end(outcome);
                    });
        };
    }

    /** Finds out anew where the robot stands, after its base was put down elsewhere. */
    public void locate() {
        whereabouts.locate();
    }

    public Base base() {
        return base;
    }

    /** The charger that the robot is on or half on. It counts as at that waypoint, until it is taken away. */
    public Optional<String> docked() {
        return whereabouts.docked();
    }

    public void setDocked(Optional<String> charger) {
        whereabouts.setDocked(charger);
    }

    /** The waypoints that the drive under way has yet to reach. */
    public List<String> ahead() {
        return ahead;
    }

    /** Adds or moves a waypoint and joins it to others; where no edges were declared, to all that it has a path to. */
    public void addWaypoint(Waypoint waypoint, List<String> joinedTo) {
        joinedTo.forEach(graph::get);
        graph.add(waypoint, graph.has(waypoint.name()) ? graph.floorOf(waypoint.name()) : floor());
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
        closures.set(first, second, blocked);
    }

    @Override
    public Skill<Done> goTo(String waypoint) {
        return goTowards(waypoint, Optional.empty()).map(passage -> {
            passage.ifPresent(next -> {
                throw new AbortException(
                        Cause.BLOCKED, "the way from " + next.from() + " to " + next.to() + " is not simply driven");
            });
            return Done.DONE;
        });
    }

    /** A passage, in the direction in which it is crossed. */
    public record Crossing(String from, String to) {}

    /** Drives to the waypoint, or up to the first passage on the way, which it gives. Through {@code open} it drives on. */
    public Skill<Optional<Crossing>> goTowards(String waypoint, Optional<Crossing> open) {
        String target = Names.fold(waypoint);
        return run -> {
            if (target.equals(STOP) && place().equals(Optional.of(STOP))) {
                run.succeed(Optional.empty());
            } else if (!knowsFloor()) {
                run.abort(
                        Cause.CONDITION_UNMET,
                        "the robot does not know which floor it is on; the step 'relocate' tells it");
            } else if (graph.has(target)) {
                Route route = new Route(target, open, whereabouts);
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

    private void advance(Route route, Run<Optional<Crossing>> run) {
        if (!base.isSensed()) {
            setOff(route, run);
            return;
        }
        run.start(base.awaitReady(), ready -> {
            if (ready.succeeded()) {
                whereabouts.poseCame();
                setOff(route, run);
            } else {
                run.fail(ready);
            }
        });
    }

    private void setOff(Route route, Run<Optional<Crossing>> run) {
        String from = standingPlace();
        List<String> stops = route.stopsFrom(from);
        if (stops.isEmpty()) {
            throw new AbortException(Cause.BLOCKED, "no open route leads from " + from + " to " + route.target);
        }
        String next = stops.get(0);
        if (graph.isPassage(from, next) && !route.open.equals(Optional.of(new Crossing(from, next)))) {
            run.succeed(Optional.of(new Crossing(from, next)));
            return;
        }
        run.report("driving to " + next);
        run.start(drive(from, stops, route), outcome -> {
            boolean outage = base.isSensed()
                    && !run.isCanceling()
                    && outcome instanceof Outcome.Aborted<Done> failure
                    && failure.cause() == Cause.UNAVAILABLE;
            if (outage || (outcome.succeeded() && !next.equals(route.target))) {
                advance(route, run);
            } else {
                run.end(outcome.map(done -> Optional.empty()));
            }
        });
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
                    closures.noteCrossing(leg, outcome, run.loop());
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
            if (!graph.isOpen(last, stop) || graph.isPassage(last, stop)) {
                break;
            }
            open.add(graph.get(stop));
            last = stop;
        }
        return open;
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
    public Map<String, Double> distancesAround(String waypoint) {
        Map<String, Double> distances = whereabouts.direct(waypoint);
        distances.values().removeIf(metres -> metres.isInfinite());
        return distances;
    }

    /** The part of {@link #distancesFrom} that stands for rides between floors, where there is one. */
    public Map<String, Double> ridesFrom(String waypoint) {
        return whereabouts.ridden(waypoint);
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
