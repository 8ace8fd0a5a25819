package merlin4j.dashboard.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Goal;
import merlin4j.mission.Robot;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.deploy.RosPackage;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.runtime.spi.team.TeamSpec;

/** Robots at work, which a page may command. */
public final class LiveBackend implements Backend {
    private final Fleet fleet;
    private final Scenario scenario;
    private final EventLoop loop;
    private final StoreBackend facts;
    private final TreeEditor editor;
    private final Optional<SetUp> setUp;
    private final Metrics metrics;

    public LiveBackend(Session session, Optional<Consumer<Handover>> saved) {
        this.fleet = session.fleet();
        this.scenario = session.scenario();
        this.loop = session.loop();
        facts = new StoreBackend(fleet.first().robot().knowledge());
        editor = new TreeEditor(scenario, fleet.first());
        setUp = saved.filter(any ->
                        scenario.world().isPresent() && TeamSpec.of(scenario).isEmpty())
                .map(restart -> new SetUp(session, restart));
        metrics = new Metrics(fleet, scenario.definition());
    }

    @Override
    public Optional<byte[]> metrics() throws IOException {
        return Optional.of(metrics.scrape());
    }

    @Override
    public Map<String, Object> about() {
        return Map.of(
                "name",
                scenario.definition().name(),
                "mode",
                scenario.target() == Target.SIMULATION ? "simulation" : "robot",
                "set_up",
                setUp.map(SetUp::standing).orElse("never"));
    }

    @Override
    public Optional<RosPackage> rosPackage() {
        return Optional.of(RosPackage.of(Scenarios.read(scenario.file(), Target.ROBOT, warning -> {})));
    }

    @Override
    public Snapshot knowledge(double time) {
        return facts.knowledge(time);
    }

    @Override
    public List<Commit> history(double time) {
        return facts.history(time);
    }

    @Override
    public Object command(String name, Backend.Request request) {
        switch (name) {
            case "fact" -> facts.command(name, request);
            case "goal" ->
                fleet.add(Goal.of(request.text("goal"))
                        .withPriority(TeamSpec.of(scenario).isPresent() ? 0 : (int) request.number("priority", 1)));
            case "cancel" ->
                fleet.open().stream()
                        .filter(ticket -> ticket.id() == (long) request.number("id", 0))
                        .forEach(ticket -> ticket.cancel().run());
            case "cancel-duty" -> fleet.cancelDuty((long) request.number("id", 0), request.text("robot"));
            case "skip" -> fleet.skip(request.text("job"), List.of());
            case "pause" -> everyRobot(request.flag("on") ? Robot::pause : Robot::resume);
            case "stop" -> everyRobot(request.flag("on") ? Robot::emergencyStop : Robot::releaseEmergencyStop);
            case "reply" -> loop.post(() -> fleet.first().reply(request.text("text")));
            case "block" -> block(request.text("from"), request.text("to"), request.flag("on"));
            case "settle" -> settle(request.text("step"), request.flag("done"));
            case "goals" -> {}
            default -> {
                return setUp.filter(any -> name.startsWith(SetUp.PREFIX))
                        .map(page -> page.command(name, request))
                        .orElseGet(() -> editor.command(name, request));
            }
        }
        return Map.of(
                "goals",
                fleet.open().stream()
                        .map(ticket -> Map.of("id", ticket.id(), "goal", ticket.goal()))
                        .toList());
    }

    private void settle(String step, boolean done) {
        if (!fleet.settle(step, done).join()) {
            throw new UsageException(step + " is not in doubt");
        }
    }

    private void everyRobot(Consumer<Robot> order) {
        fleet.robots().values().forEach(one -> order.accept(one.robot()));
    }

    private void block(String from, String to, boolean blocked) {
        if (scenario.target() != Target.SIMULATION) {
            throw new UsageException("edges can be blocked only in simulation");
        }
        loop.post(() -> {
            List<TopologicalNavigator> joined = fleet.robots().values().stream()
                    .flatMap(one -> one.navigator().stream())
                    .filter(navigator -> navigator.graph().hasEdge(from, to))
                    .toList();
            if (!joined.isEmpty()) {
                fleet.events()
                        .emit(new WorldChanged(
                                "the way between " + from + " and " + to + (blocked ? " closes" : " opens")));
            }
            joined.forEach(navigator -> navigator.setBlocked(from, to, blocked));
        });
    }
}
