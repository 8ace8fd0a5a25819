package merlin4j.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import merlin4j.input.InputException;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.mission.Robot;
import merlin4j.planning.Planner;
import merlin4j.reactive.Done;
import merlin4j.reactive.Event;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Events;
import merlin4j.reactive.Outcome;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.launch.Session;

/** The robot or the team of a {@link MissionFile}, assembled and ready to run. */
public final class Deployment implements AutoCloseable {
    private final Session session;

    private Deployment(Session session) {
        this.session = session;
    }

    /** Subscribe here before {@link #run}. In a team, each robot's events come as {@link Event.ByRobot}. */
    public Events events() {
        return session.fleet().events();
    }

    /** For its knowledge, its goals and its emergency stop. Of a team, it is the first robot. */
    public Robot robot() {
        return session.fleet().first().robot();
    }

    /** Every robot in this process, by its name in the team. A robot on its own has the empty name. */
    public Map<String, Robot> robots() {
        Map<String, Robot> robots = new LinkedHashMap<>();
        session.fleet().robots().forEach((name, one) -> robots.put(name, one.robot()));
        return Collections.unmodifiableMap(robots);
    }

    /**
     * Runs the mission or the team's tasks on the calling thread, to their end. Interrupting the thread cancels them.
     * Throws an {@link InputException} if the file has neither.
     */
    public Outcome<Done> run() {
        Scenarios.requireWork(session.scenario());
        return session.loop().run(session.fleet().work());
    }

    /** Shuts the robots down and waits until all is stored. A store that was given stays open. */
    @Override
    public void close() {
        try {
            session.close();
        } finally {
            session.loop().close();
        }
    }

    /** Collects how a mission is to run. */
    public static final class Builder {
        private final Scenario scenario;
        private final List<Consumer<Launch>> choices = new ArrayList<>();
        private Consumer<String> warnings =
                warning -> System.getLogger("merlin4j").log(System.Logger.Level.WARNING, warning);

        Builder(Scenario scenario) {
            this.scenario = scenario;
        }

        private Builder with(Consumer<Launch> choice) {
            choices.add(choice);
            return this;
        }

        /** By default, {@code auto}. */
        public Builder planner(Planner planner) {
            return with(launch -> launch.planners(() -> planner));
        }

        /** The simulator's seed, in place of the file's. */
        public Builder seed(long seed) {
            return with(launch -> launch.seed(seed));
        }

        /** Keeps the knowledge and the mission's progress in this store. The mission starts from the top. */
        public Builder store(KnowledgeBase store) {
            return with(launch -> launch.store(store));
        }

        /** As {@link #store}, going on from where this mission stopped in it. */
        public Builder resume(KnowledgeBase store) {
            return with(launch -> launch.resume(store));
        }

        /** As {@link #store}, after emptying it of all but an emergency stop and a pause. */
        public Builder fresh(KnowledgeBase store) {
            return with(launch -> launch.fresh(store));
        }

        /** Hears, from any thread, what goes wrong without stopping the robot. By default it goes to the system's logger. */
        public Builder warnings(Consumer<String> listener) {
            warnings = listener;
            return this;
        }

        /**
         * Connects to the robot, if it is a real one. Throws an {@link IllegalStateException} if a module is missing, or
         * if what was chosen does not fit the file.
         */
        public Deployment build() {
            EventLoop loop = scenario.target() == Target.ROBOT ? EventLoop.real() : EventLoop.virtual();
            try {
                Launch launch = Launch.of(scenario, loop).warnings(warnings);
                choices.forEach(choice -> choice.accept(launch));
                return new Deployment(launch.start());
            } catch (RuntimeException e) {
                loop.close();
                throw e instanceof UsageException ? new IllegalStateException(e.getMessage(), e) : e;
            }
        }
    }
}
