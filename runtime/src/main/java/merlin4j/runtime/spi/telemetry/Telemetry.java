package merlin4j.runtime.spi.telemetry;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.navigation.spi.PathFinder;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.WaypointGraph;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.events.Frame;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.team.TeamSpec;

/** Turns what robots do into frames: their events, and pictures of their map, pose, behaviours and knowledge. */
public final class Telemetry {
    private static final Duration POSE_PERIOD = Duration.ofMillis(200);
    private static final Duration SETTLE = Duration.ofMillis(40);
    private static final int CHANGES_SHOWN = 200;

    /** How much of the knowledge is told. */
    public enum Detail {
        /** The first changes of each commit, which is enough for a page. */
        GLIMPSES,
        /** All of it, so that a replay can rebuild it. */
        WHOLE
    }

    private final Fleet fleet;
    private final Scenario scenario;
    private final EventLoop loop;
    private final Detail detail;
    private final Consumer<Frame> screen;
    private final Optional<SitePicture> picture;
    private final Set<String> pending = new HashSet<>();
    private final Map<String, Map<String, ?>> last = new HashMap<>();
    private final List<Runnable> lastLooks = new ArrayList<>();

    public Telemetry(Session session, Detail detail, Consumer<Frame> screen) {
        this.fleet = session.fleet();
        this.scenario = session.scenario();
        this.loop = session.loop();
        this.detail = detail;
        this.screen = screen;
        picture = scenario.world().map(world -> SitePicture.of(world.layout().site()));
    }

    public void start() {
        fleet.events().subscribe((time, event) -> {
            if (event instanceof MissionFinished) {
                lastLooks.forEach(Runnable::run);
            }
            Event plain = event instanceof Event.ByRobot by ? by.event() : event;
            // A page that joins however much later must still learn that the robot is held.
            String kind = plain instanceof Event.Paused
                    ? "paused"
                    : plain instanceof Event.EmergencyStop
                            ? "stopped"
                            : plain instanceof Event.StepInDoubt doubt
                                    ? "doubt " + doubt.step()
                                    : plain instanceof Event.StepSettled settled ? "doubt " + settled.step() : "";
            screen.accept(new Frame(kind, "", time, Frame.of(time, event).json()));
        });
        picture.ifPresent(site -> show(
                "site",
                "",
                Map.of(
                        "box",
                        List.of(site.left(), site.top(), site.width(), site.height()),
                        "floor",
                        site.floor(),
                        "walls",
                        site.walls(),
                        "radius",
                        scenario.world().orElseThrow().layout().profile().radius())));
        fleet.robots().forEach(this::follow);
        followKnowledge(fleet.first().robot().knowledge());
        if (fleet.first().part(Equipment::person).isPresent()) {
            repeat("people", POSE_PERIOD, this::showPerson, () -> true);
        }
        if (TeamSpec.of(scenario).isPresent()) {
            repeat("moods", POSE_PERIOD, () -> show("moods", "", Map.of("moods", fleet.motivations())), () -> true);
        }
    }

    private void follow(String name, AssembledRobot robot) {
        Runnable behaviours = () ->
                show("behaviours", name, Map.of("behaviours", robot.robot().behaviours()));
        robot.robot().watchBehaviours(() -> repeat("behaviours " + name, SETTLE, behaviours, () -> false));
        lastLooks.add(behaviours);
        robot.navigator().ifPresent(navigator -> {
            Runnable pose = () ->
                    show("pose", name, Map.of("pose", picture.orElseThrow().place(navigator.pose())));
            navigator.watch(news -> {
                if (news == Navigator.News.LAYOUT) {
                    showEdges(navigator);
                }
                repeat(
                        "pose " + name,
                        POSE_PERIOD,
                        pose,
                        () -> navigator.place().isEmpty());
            });
            showEdges(navigator);
            pose.run();
            lastLooks.add(pose);
        });
    }

    private void showPerson() {
        Pose at = picture.orElseThrow()
                .place(fleet.first().part(Equipment::person).orElseThrow());
        show("people", "", Map.of("people", List.of(Map.of("name", "person", "x", at.x(), "y", at.y()))));
    }

    private void showEdges(TopologicalNavigator navigator) {
        WaypointGraph graph = navigator.graph();
        List<String> names = graph.names();
        SitePicture site = picture.orElseThrow();
        PathFinder paths = scenario.world().orElseThrow().layout().paths();
        List<Object> edges = new ArrayList<>();
        // Among many waypoints that are all joined, the edges would hide the map.
        boolean legible =
                !scenario.world().orElseThrow().layout().site().edges().isEmpty() || names.size() <= 12;
        for (int i = 0; legible && i < names.size(); i++) {
            String from = names.get(i);
            names.subList(i + 1, names.size()).stream()
                    .filter(to -> graph.hasEdge(from, to))
                    .forEach(to -> edges.add(Map.of(
                            "from",
                            from,
                            "to",
                            to,
                            "open",
                            graph.isOpen(from, to),
                            "path",
                            paths.path(graph.get(from).pose(), graph.get(to).pose()).orElse(List.of()).stream()
                                    .map(site::place)
                                    .toList())));
        }
        show(
                "layout",
                "",
                Map.of(
                        "waypoints",
                        names.stream()
                                .map(name -> Map.of(
                                        "name",
                                        name,
                                        "pose",
                                        site.place(graph.get(name).pose())))
                                .toList(),
                        "edges",
                        edges));
    }

    private void followKnowledge(KnowledgeBase knowledge) {
        tell(
                new Provenance("start", Instant.now(), OptionalDouble.empty(), Optional.empty()),
                detail == Detail.WHOLE
                        ? knowledge.snapshot().entries().map(Change::save).toList()
                        : List.of());
        knowledge.watch((commit, after) -> loop.post(() -> tell(commit.provenance(), commit.changes())));
    }

    private void tell(Provenance origin, List<Change> changes) {
        List<Change> shown = changes.stream()
                .filter(change -> !(change.entry() instanceof NoteEntry))
                .limit(detail == Detail.WHOLE ? Long.MAX_VALUE : CHANGES_SHOWN)
                .toList();
        if (!shown.isEmpty()) {
            Frame frame = Frame.picture(
                    "knowledge",
                    "",
                    loop.seconds(),
                    Map.of(
                            "source",
                            origin.source(),
                            "changes",
                            EntryText.lines(shown).lines().toList()));
            screen.accept(new Frame("", "", frame.time(), frame.json()));
        }
    }

    /** Looks soon, unless a look is already due, and goes on looking for as long as there is reason to. */
    private void repeat(String key, Duration delay, Runnable look, BooleanSupplier again) {
        if (pending.add(key)) {
            loop.after(delay, () -> {
                pending.remove(key);
                look.run();
                if (again.getAsBoolean()) {
                    repeat(key, delay, look, again);
                }
            });
        }
    }

    /** Shows a picture unless it is the one that is already shown. */
    private void show(String kind, String robot, Map<String, ?> fields) {
        if (!fields.equals(last.put(kind + " " + robot, fields))) {
            screen.accept(Frame.picture(kind, robot, loop.seconds(), new TreeMap<>(fields)));
        }
    }
}
