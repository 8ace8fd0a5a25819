package merlin4j.simulator.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.Radio;
import merlin4j.reactive.Event.WorldChanged;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Run;
import merlin4j.reactive.Subscription;
import merlin4j.runtime.spi.TeamNetwork;

/** Radio within one process, with seeded loss and delay, and partitions. */
final class SimulatedNetwork implements TeamNetwork {
    private final EventLoop loop;
    private final TeamScript script;
    private final SimulationScript world;
    private final SplittableRandom random;
    private final Map<String, Consumer<Broadcast>> listeners = new LinkedHashMap<>();
    private Map<String, Integer> islands = Map.of();
    private long sent;

    /** Each message takes from half of the script's delay to all of it, and misses each robot by the chance of its loss. */
    SimulatedNetwork(EventLoop loop, TeamScript script, SimulationScript world, long seed) {
        this.loop = loop;
        this.script = script;
        this.world = world;
        random = new SplittableRandom(seed);
    }

    /** Robots hear only their own group; those in none form one more. No groups heal the partition. */
    private void partition(List<List<String>> groups) {
        islands = new HashMap<>();
        groups.forEach(group -> group.forEach(robot -> islands.put(robot, groups.indexOf(group))));
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    @Override
    public boolean comesLate(String robot) {
        return script.comesLate(robot);
    }

    @Override
    public void play(Members members, Run<?> run) {
        script.events().forEach(event -> run.after(event.at(), () -> play(event, members)));
    }

    private void play(TeamScript.TeamEvent event, Members members) {
        List<String> named = event.groups().stream().flatMap(List::stream).toList();
        switch (event.verb()) {
            case "join" -> named.forEach(members::join);
            case "kill" -> named.forEach(members::kill);
            default -> partition(event.groups());
        }
        members.events()
                .emit(new WorldChanged(event.verb()
                        + (named.isEmpty()
                                ? ""
                                : " "
                                        + (event.verb().equals("partition")
                                                ? event.groups()
                                                : String.join(", ", named)))));
    }

    @Override
    public double lastEvent() {
        return Stream.concat(
                        script.events().stream().map(TeamScript.TeamEvent::at),
                        world.events().stream().map(SimulationScript.ScriptedEvent::at))
                .mapToDouble(Duration::toSeconds)
                .max()
                .orElse(0);
    }

    @Override
    public long messages() {
        return sent;
    }

    @Override
    public Radio radio(String robot) {
        return new Radio() {
            @Override
            public void send(Broadcast message) {
                sent++;
                List<String> reached = listeners.keySet().stream()
                        .filter(other -> islands.getOrDefault(other, -1).equals(islands.getOrDefault(robot, -1))
                                && random.nextDouble() >= script.loss())
                        .toList();
                loop.after(
                        Duration.ofNanos((long) (script.delay().toNanos() * random.nextDouble(0.5, 1))),
                        () -> reached.forEach(other ->
                                listeners.getOrDefault(other, gone -> {}).accept(message)));
            }

            @Override
            public Subscription listen(Consumer<Broadcast> listener) {
                listeners.put(robot, listener);
                return () -> listeners.remove(robot, listener);
            }

            @Override
            public double warmUp() {
                return loop.nanos() == 0 ? 0 : 3;
            }
        };
    }
}
