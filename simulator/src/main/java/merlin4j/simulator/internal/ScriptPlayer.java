package merlin4j.simulator.internal;

import java.util.Comparator;
import java.util.List;
import merlin4j.executive.spi.Ledger;
import merlin4j.knowledge.KnowledgeException;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.Events;
import merlin4j.runtime.spi.AssembledRobot;

/** Plays a script's events at their times. The ledger counts them, so that a resumed mission does not meet one twice. */
final class ScriptPlayer {
    private static final String PLAYED = "script-played";
    private final List<SimulationScript.ScriptedEvent> events;
    private final AssembledRobot robot;
    private final Ledger ledger;

    ScriptPlayer(List<SimulationScript.ScriptedEvent> events, AssembledRobot robot) {
        this.events = events.stream()
                .sorted(Comparator.comparing(SimulationScript.ScriptedEvent::at))
                .toList();
        this.robot = robot;
        ledger = Supervisor.of(robot.robot()).ledger();
    }

    void start(boolean resumed) {
        if (!resumed) {
            ledger.remove(PLAYED);
        }
        int played = ledger.get(PLAYED).map(Integer::parseInt).orElse(0);
        for (int i = 0; i < events.size(); i++) {
            SimulationScript.ScriptedEvent event = events.get(i);
            String count = Integer.toString(i + 1);
            if (i >= played) {
                robot.loop().after(resumed ? event.at().minusNanos(robot.loop().nanos()) : event.at(), () -> {
                    play(event);
                    // After a stop or a pause, which are posted too, so that a crash between the two cannot lose it.
                    robot.loop().post(() -> Supervisor.of(robot.robot()).whenUp(() -> ledger.put(PLAYED, count)));
                });
            } else if (event.physical()) {
                event.happening().accept(robot);
            }
        }
    }

    private void play(SimulationScript.ScriptedEvent event) {
        Events told = robot.robot().events();
        if (!event.description().isEmpty()) {
            told.emit(new WorldChanged(event.description()));
        }
        try {
            event.happening().accept(robot);
        } catch (KnowledgeException refused) {
            told.emit(new WorldChanged("refused: " + refused.reason()));
        }
    }
}
