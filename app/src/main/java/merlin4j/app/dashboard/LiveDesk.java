package merlin4j.app.dashboard;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import merlin4j.app.UsageException;
import merlin4j.app.scenario.Crew;
import merlin4j.app.scenario.RobotKind;
import merlin4j.app.scenario.Scenario;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.internal.Snapshot;
import merlin4j.mission.Goal;
import merlin4j.mission.Robot;
import merlin4j.navigation.internal.TopologicalNavigator;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.EventLoop;

/** Robots at work, which a page may command. */
public final class LiveDesk implements Desk {
    private final Crew crew;
    private final Scenario scenario;
    private final EventLoop loop;
    private final StoreDesk facts;
    private final TreeWorkshop workshop;

    public LiveDesk(Crew crew, Scenario scenario, EventLoop loop) {
        this.crew = crew;
        this.scenario = scenario;
        this.loop = loop;
        facts = new StoreDesk(crew.first().robot().knowledge());
        workshop = new TreeWorkshop(scenario, crew.first());
    }

    @Override
    public Map<String, Object> about() {
        return Map.of(
                "name", scenario.file().name(), "mode", scenario.kind() == RobotKind.SIM ? "simulation" : "robot");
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
    public Object command(String name, Desk.Request request) {
        boolean on = request.flag("on");
        switch (name) {
            case "fact" -> facts.command(name, request);
            case "goal" ->
                crew.add(Goal.of(request.text("goal"))
                        .withPriority(scenario.team().isPresent() ? 0 : (int) request.number("priority", 1)));
            case "cancel" ->
                crew.open().stream()
                        .filter(ticket -> ticket.id() == (long) request.number("id", 0))
                        .forEach(ticket -> ticket.cancel().run());
            case "pause" -> everyRobot(on ? Robot::pause : Robot::resume);
            case "stop" -> everyRobot(on ? Robot::emergencyStop : Robot::releaseEmergencyStop);
            case "reply" -> loop.post(() -> crew.first().typed().reply(request.text("text")));
            case "block" -> block(request.text("from"), request.text("to"), on);
            case "goals" -> {}
            default -> {
                return workshop.command(name, request);
            }
        }
        return Map.of(
                "goals",
                crew.open().stream()
                        .map(ticket -> Map.of("id", ticket.id(), "goal", ticket.goal()))
                        .toList());
    }

    private void everyRobot(Consumer<Robot> order) {
        crew.robots().values().forEach(one -> order.accept(one.robot()));
    }

    private void block(String from, String to, boolean blocked) {
        if (scenario.kind() != RobotKind.SIM) {
            throw new UsageException("edges can be blocked only in simulation");
        }
        loop.post(() -> {
            List<TopologicalNavigator> joined = crew.robots().values().stream()
                    .flatMap(one -> one.navigator().stream())
                    .filter(navigator -> navigator.graph().hasEdge(from, to))
                    .toList();
            if (!joined.isEmpty()) {
                crew.events()
                        .emit(new WorldChanged(
                                "the way between " + from + " and " + to + (blocked ? " closes" : " opens")));
            }
            joined.forEach(navigator -> navigator.setBlocked(from, to, blocked));
        });
    }
}
