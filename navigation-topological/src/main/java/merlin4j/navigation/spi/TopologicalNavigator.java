package merlin4j.navigation.spi;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.input.spi.Names;
import merlin4j.navigation.Waypoint;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.reactive.Run;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Subscription;
import merlin4j.reactive.spi.Watchers;
import org.jspecify.annotations.Nullable;

/** Drives a base from waypoint to waypoint over open edges, and says truly where it has ended up. */
public final class TopologicalNavigator implements Navigator {
    /** The edge that the robot is on, in the direction in which it entered it. */
    private record Leg(String from, String to) {}

    /** A localiser reports only after some movement, so its last pose may trail the robot by this many metres. */
    private static final double POSE_LAG = 0.3;

    private static final int NEAREST_TRIED = 4;

    private final WaypointGraph graph;
    private final Base base;
    private final double tolerance;
    private final Watchers<Consumer<News>> watchers = new Watchers<>();
    private Leg leg;
    private @Nullable String place;
    private @Nullable Pose stop;
    private boolean located = true;
    private Subscription poses = () -> {};

    public TopologicalNavigator(WaypointGraph graph, Base base, double tolerance, String start) {
        this.graph = graph;
        this.base = base;
        this.tolerance = tolerance;
        this.leg = new Leg(start, start);
        this.place = start;
    }

    public WaypointGraph graph() {
        return graph;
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
        if (place != null && located) {
            comeToRest();
        }
    }

    public void setBlocked(String first, String second, boolean blocked) {
        if (graph.setBlocked(first, second, blocked)) {
            tell(News.LAYOUT);
        }
    }

    @Override
    public Skill<Done> goTo(String waypoint) {
        String target = Names.fold(waypoint);
        return run -> {
            if (target.equals(STOP) && STOP.equals(place)) {
                run.succeed(Done.DONE);
            } else if (graph.has(target)) {
                // Searching again at every waypoint would cost the whole graph each time.
                Deque<String> route = new ArrayDeque<>();
                run.keep(watch(news -> {
                    if (news == News.LAYOUT) {
                        route.clear();
                    }
                }));
                advance(target, route, run);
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
            if (place == null) {
                throw new AbortException(Cause.UNAVAILABLE, "the robot is already driving");
            }
            place = null;
            tell(News.PLACE);
            run.onEnd(this::locate);
            run.start(motion, run::end);
        };
    }

    private void advance(String target, Deque<String> route, Run<Done> run) {
        String from = place().orElseThrow(() -> new AbortException(Cause.UNAVAILABLE, "the robot is already driving"));
        String next = nextStop(from, target, route);
        run.report("driving to " + next);
        run.start(drive(from, graph.get(next), next.equals(target)), outcome -> {
            if (outcome.succeeded() && !next.equals(target)) {
                advance(target, route, run);
            } else {
                run.end(outcome);
            }
        });
    }

    /** Takes it from the rest of the route, which is found afresh unless it goes on from here. */
    private String nextStop(String from, String target, Deque<String> route) {
        List<String> near = neighbours(from);
        if (from.equals(target) || near.contains(target)) {
            return target;
        } else if (route.isEmpty() || !near.contains(route.element())) {
            Map<String, WaypointGraph.Way> ways = ways(from);
            if (!ways.containsKey(target)) {
                throw new AbortException(Cause.BLOCKED, "no open route leads from " + from + " to " + target);
            }
            route.clear();
            for (String at = target;
                    at != null;
                    at = Objects.requireNonNull(ways.get(at)).previous()) {
                route.push(at);
            }
        }
        return route.pop();
    }

    private Skill<Done> drive(String from, Waypoint to, boolean last) {
        return run -> {
            if (!from.equals(STOP)) {
                leg = new Leg(from, to.name());
            } else if (!to.name().equals(leg.from())) {
                leg = new Leg(leg.from(), to.name());
            }
            if (!from.equals(to.name())) {
                place = null;
                tell(News.PLACE);
            }
            AtomicBoolean arrived = new AtomicBoolean();
            run.onEnd(() -> {
                if (arrived.get()) {
                    restAt(to.name());
                } else {
                    comeToRest();
                }
            });
            run.keep(watch(news -> {
                if (!to.name().equals(leg.from()) && !graph.isOpen(leg.from(), leg.to())) {
                    run.abort(Cause.BLOCKED, "the way from " + leg.from() + " to " + leg.to() + " is blocked");
                }
            }));
            run.start(base.driveTo(to.x(), to.y(), last ? to.yaw() : OptionalDouble.empty()), outcome -> {
                arrived.set(outcome.succeeded());
                run.end(outcome);
            });
        };
    }

    /** Only the ends of the edge count: another waypoint that is as near may lie behind a wall. */
    private void comeToRest() {
        Pose pose = base.pose();
        Stream.of(leg.from(), leg.to())
                .min(Comparator.comparingDouble(end -> graph.get(end).pose().distanceTo(pose)))
                .filter(end -> graph.get(end).pose().distanceTo(pose) <= tolerance + 1e-9)
                .ifPresentOrElse(this::restAt, () -> {
                    stop = pose;
                    place = STOP;
                    tell(News.PLACE);
                });
    }

    /** Finds a sensed robot that was not driven to where it is. Until it has a pose, it is at no real waypoint. */
    private void locate() {
        Pose pose = base.pose();
        located = base.isLocated();
        if (located) {
            String nearest = graph.names().stream()
                    .sorted(Comparator.comparingDouble(
                            name -> graph.get(name).pose().distanceTo(pose)))
                    .limit(NEAREST_TRIED)
                    .min(Comparator.comparingDouble(name -> graph.length(pose, name)))
                    .orElse(leg.from());
            leg = new Leg(nearest, nearest);
            comeToRest();
        } else {
            stop = pose;
            place = STOP;
        }
    }

    private void poseCame() {
        if (place != null) {
            Pose believed = stop != null ? stop : graph.get(place).pose();
            if (!located || believed.distanceTo(base.pose()) > tolerance + (stop != null ? 0 : POSE_LAG)) {
                locate();
            }
        }
    }

    /** A real robot may stand nearer to a wall than the map allows, and still get away. */
    private double lengthFrom(Pose stopped, String next) {
        double length = graph.length(stopped, next);
        return Double.isInfinite(length) && base.isSensed()
                ? stopped.distanceTo(graph.get(next).pose())
                : length;
    }

    private void restAt(String waypoint) {
        leg = new Leg(waypoint, waypoint);
        stop = null;
        place = waypoint;
        tell(News.PLACE);
    }

    private void tell(News news) {
        watchers.tell(watcher -> watcher.accept(news));
    }

    @Override
    public List<String> neighbours(String waypoint) {
        if (!waypoint.equals(STOP)) {
            return graph.neighbours(waypoint);
        } else if (stop == null) {
            return List.of();
        } else if (!graph.isOpen(leg.from(), leg.to())) {
            return List.of(leg.from());
        }
        List<String> ahead = graph.isComplete() ? graph.neighbours(leg.from()) : List.of(leg.to());
        return Stream.concat(Stream.of(leg.from()), ahead.stream()).toList();
    }

    private Map<String, WaypointGraph.Way> ways(String from) {
        Map<String, Double> direct = new LinkedHashMap<>();
        Pose stopped = stop;
        for (String next : neighbours(from)) {
            direct.put(
                    next, from.equals(STOP) && stopped != null ? lengthFrom(stopped, next) : graph.length(from, next));
        }
        if (!from.equals(STOP)) {
            direct.put(from, 0.0);
        }
        return graph.ways(direct);
    }

    @Override
    public Map<String, Double> distancesFrom(String waypoint) {
        Map<String, Double> distances = new LinkedHashMap<>();
        ways(waypoint).forEach((name, way) -> distances.put(name, way.metres()));
        return distances;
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
        return Optional.ofNullable(place);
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
            poses = base.watchPose(this::poseCame);
            locate();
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
