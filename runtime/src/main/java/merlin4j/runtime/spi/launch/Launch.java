package merlin4j.runtime.spi.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.Progress;
import merlin4j.planning.Planner;
import merlin4j.planning.Planners;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.internal.assembly.Restoration;
import merlin4j.runtime.internal.assembly.RobotAssembler;
import merlin4j.runtime.internal.assembly.RobotKnowledge;
import merlin4j.runtime.internal.assembly.SoloFleet;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Settings;
import merlin4j.runtime.spi.Target;

/** Collects how a scenario is to run, and assembles its robots. */
public final class Launch {
    private enum Start {
        FROM_THE_TOP,
        RESUMED,
        FRESH
    }

    private final EventLoop loop;
    private final List<Equipment> ownEquipment = new ArrayList<>();
    private final Scenario scenario;
    private Supplier<Planner> planners = () -> Planners.named("auto");
    private OptionalLong seed = OptionalLong.empty();
    private Settings options = Settings.NONE;
    private Consumer<String> warnings = warning -> {};
    private Optional<KnowledgeBase> store = Optional.empty();
    private Start start = Start.FROM_THE_TOP;

    private Launch(Scenario scenario, EventLoop loop) {
        this.scenario = scenario;
        this.loop = loop;
    }

    public static Launch of(Scenario scenario, EventLoop loop) {
        return new Launch(scenario, loop);
    }

    /** Asked once for each robot. */
    public Launch planners(Supplier<Planner> chosen) {
        planners = chosen;
        return this;
    }

    public Launch seed(long chosen) {
        seed = OptionalLong.of(chosen);
        return this;
    }

    /** A value for an extension to find in {@link Host#options}. */
    public Launch option(Object value) {
        options = options.with(value);
        return this;
    }

    /** Parts for the first robot, which come before those of any extension. */
    public Launch equipment(Equipment parts) {
        ownEquipment.add(parts);
        return this;
    }

    /** Hears, from any thread, what goes wrong without stopping the robot. */
    public Launch warnings(Consumer<String> listener) {
        warnings = listener;
        return this;
    }

    /** The first robot keeps its knowledge and its progress here, and its mission starts from the top. */
    public Launch store(KnowledgeBase durable) {
        store = Optional.of(durable);
        start = Start.FROM_THE_TOP;
        return this;
    }

    /** As {@link #store}, going on from any progress that it holds. Throws a {@link UsageException} if that is another's. */
    public Launch resume(KnowledgeBase durable) {
        Optional<String> stored = Progress.mission(Snapshot.of(durable));
        boolean same = stored.equals(Optional.of(scenario.fingerprint()));
        if (stored.isPresent() && !same && scenario.definition().mission().isPresent()) {
            throw new UsageException(
                    "the store holds the progress of another mission, or of this one before it was edited; start it once without resuming");
        }
        store(durable);
        start = same ? Start.RESUMED : Start.FROM_THE_TOP;
        return this;
    }

    /** As {@link #store}, after emptying it of all but an emergency stop and a pause. */
    public Launch fresh(KnowledgeBase durable) {
        store(durable);
        start = Start.FRESH;
        return this;
    }

    public Session start() {
        requireSupport();
        store.filter(durable -> start == Start.FRESH).ifPresent(durable -> Restoration.wipe(durable, warnings));
        Host host = new Host(
                loop,
                seed,
                store.map(durable -> options.with(new Host.StoredWorld(Snapshot.of(durable), start == Start.RESUMED)))
                        .orElse(options),
                warnings);
        try {

            Optional<Restoration> restoration =
                    store.map(durable -> Restoration.begin(durable, start == Start.RESUMED, scenario, host));
            RobotKnowledge knowledge =
                    restoration.map(Restoration::knowledge).orElseGet(() -> host.keep(RobotKnowledge.inMemory(loop)));
            Fleet.RobotFactory robots = (part, number) -> {
                Planner planner = planners.get();
                if (number == 0 && restoration.isPresent()) {
                    return restoration.get().assemble(part, continued -> equipment(continued, host, 0), planner);
                }
                RobotKnowledge own = number == 0 ? knowledge : host.keep(RobotKnowledge.inMemory(loop));
                return new RobotAssembler(part, host, equipment(part, host, number)).assemble(own.knowledge(), planner);
            };
            Fleet fleet = scenario.ask(extension -> extension.fleet(scenario, host, robots))
                    .orElseGet(() -> SoloFleet.of(robots.assemble(scenario, 0), scenario));
            return new Session(scenario, host, knowledge, host.keep(fleet));
        } catch (RuntimeException e) {
            host.close();
            throw e;
        }
    }

    /** Otherwise a mission that was meant for a robot could be simulated without a word. */
    private void requireSupport() {
        if (scenario.extensions().stream().noneMatch(extension -> extension.supports(scenario.target()))) {
            throw new UsageException("nothing on the class path runs a mission "
                    + (scenario.target() == Target.ROBOT
                            ? "on a robot; merlin4j-ros2-bridge does"
                            : "in simulation; merlin4j-simulator does"));
        }
    }

    private List<Equipment> equipment(Scenario part, Host host, int number) {
        List<Equipment> equipment = new ArrayList<>(number == 0 ? ownEquipment : List.of());
        part.extensions()
                .forEach(extension -> extension.equipment(part, host, number).ifPresent(equipment::add));
        return List.copyOf(equipment);
    }
}
