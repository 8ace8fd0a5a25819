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
import merlin4j.mission.spi.Supervisor;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Event;
import merlin4j.reactive.Event.MissionFinished;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Navigator;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.DutyView;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Shift;
import merlin4j.runtime.spi.events.EventJson;
import merlin4j.runtime.spi.events.Frame;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.team.TeamSpec;

/** Turns what robots do into frames: their events, and pictures of their map, pose, behaviours and knowledge. */
public final class Telemetry {
    /** The kind of picture that has a robot's clock, charge, floor and odometer. */
    public static final String VITALS = "vitals";

    private static final Duration VITALS_PERIOD = Duration.ofMinutes(1);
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
    private final Optional<FloorPictures> picture;
    private final Set<String> pending = new HashSet<>();
    private final Map<String, Map<String, ?>> last = new HashMap<>();
    private final List<Runnable> lastLooks = new ArrayList<>();

    public Telemetry(Session session, Detail detail, Consumer<Frame> screen) {
        this.fleet = session.fleet();
        this.scenario = session.scenario();
        this.loop = session.loop();
        this.detail = detail;
        this.screen = screen;
        picture = scenario.world().map(world -> new FloorPictures(world.layout()));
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
            screen.accept(
                    new Frame(kind, "", time, EventJson.write(new EventJson.Stamped(time, fleet.stamp(time), event))));
        });
        picture.ifPresent(floors -> floors.sites()
                .forEach((floor, fields) -> screen.accept(new Frame(
                        "site " + floor,
                        "",
                        loop.seconds(),
                        Frame.picture("site", "", loop.seconds(), fields).json()))));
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
        followDuties(name, robot);
        robot.navigator().ifPresent(navigator -> {
            Runnable pose = () -> show(
                    "pose",
                    name,
                    FloorPictures.on(
                            navigator.floor().name(),
                            Map.of("pose", picture.orElseThrow().place(navigator.floor(), navigator.pose()))));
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

    private void followDuties(String name, AssembledRobot robot) {
        Supervisor supervisor = Supervisor.of(robot.robot());
        Runnable agenda = () -> show("agenda", name, Map.of("duties", DutyView.of(name, robot)));
        supervisor.agenda().watch(() -> repeat("agenda " + name, SETTLE, agenda, () -> false));
        Runnable vitals = () -> show(VITALS, name, vitals(robot));
        Runnable soon = () -> repeat("vitals " + name, SETTLE, vitals, () -> false);
        robot.battery().ifPresent(battery -> battery.watch(soon));
        robot.navigator().ifPresent(navigator -> navigator.watch(news -> soon.run()));
        soon.run();
        repeat("agenda " + name, SETTLE, agenda, () -> false);
        lastLooks.addAll(List.of(agenda, vitals));
        // In a run that may wait for ever, a timer would hide that from the virtual clock.
        if (Shift.end(scenario).isPresent()) {
            repeat("clock " + name, VITALS_PERIOD, vitals, () -> true);
        }
    }

    private Map<String, ?> vitals(AssembledRobot robot) {
        Map<String, Object> fields = new HashMap<>();
        fleet.stamp(loop.seconds()).ifPresent(clock -> fields.put("clock", clock));
        robot.battery()
                .ifPresent(
                        battery -> battery.percent().ifPresent(percent -> fields.put("battery", Math.floor(percent))));
        robot.navigator()
                .ifPresent(navigator -> fields.putAll(FloorPictures.on(
                        navigator.knowsFloor() ? navigator.floor().name() : "not known",
                        Map.of("metres", navigator.odometer()))));
        return fields;
    }

    private void showPerson() {
        Pose at = picture.orElseThrow()
                .place(
                        fleet.first().navigator().orElseThrow().floor(),
                        fleet.first().part(Equipment::person).orElseThrow());
        show("people", "", Map.of("people", List.of(Map.of("name", "person", "x", at.x(), "y", at.y()))));
    }

    private void showEdges(TopologicalNavigator navigator) {
        show("layout", "", picture.orElseThrow().graph(navigator.graph()));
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
