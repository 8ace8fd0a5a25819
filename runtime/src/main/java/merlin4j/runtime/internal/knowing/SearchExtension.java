package merlin4j.runtime.internal.knowing;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import merlin4j.executive.States;
import merlin4j.executive.spi.Search;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionKeys;
import merlin4j.mission.spi.Supervisor;
import merlin4j.pddl.TypedName;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;

/** The section {@code search}. */
public final class SearchExtension implements Extension {
    private static final Section SEARCH = Section.named("search")
            .required("fact", TEXT)
            .required("place", TEXT)
            .required("look", MissionKeys.BODY)
            .key("among", oneOrMore(TEXT), "The waypoints to look at; by default all.");

    @Override
    public int priority() {
        return -16;
    }

    @Override
    public Section keys() {
        return Section.EMPTY.key("search", oneOrMore(SEARCH));
    }

    @Override
    public void read(MissionSource source, Scenario scenario) {
        source.diagnostics()
                .each(source.root().items("search"), item -> read(item.allow(SEARCH), scenario))
                .forEach(source::add);
    }

    private static Search read(Yaml item, Scenario scenario) {
        Vocabulary vocabulary = scenario.definition().vocabulary();
        List<String> waypoints = scenario.world()
                .orElseThrow(
                        () -> item.position().error("the robot has nowhere to look", "Add a 'world' with 'waypoints'."))
                .layout()
                .names();
        Search bare = new Search(
                Search.pattern(item.get("fact").excerpt(), item.get("place").excerpt(), vocabulary),
                Names.fold(item.get("place").text().strip()),
                List.of(),
                States.sequence());
        List<TypedName> variables = bare.variables(vocabulary);
        List<String> types = variables.stream()
                .filter(variable -> variable.name().equals(bare.place()))
                .findFirst()
                .orElseThrow()
                .types();
        List<String> fitting = waypoints.stream()
                .filter(name -> vocabulary
                        .types()
                        .fits(
                                Objects.requireNonNull(vocabulary.objects().get(name))
                                        .types(),
                                types))
                .toList();
        if (fitting.isEmpty()) {
            throw item.get("place").error("no waypoint is of the type that " + bare.place() + " takes");
        } else if (scenario.definition()
                .world()
                .position()
                .filter(position -> position.predicate().equals(bare.fact().predicate())
                        && position.arguments().size() == 1)
                .isPresent()) {
            throw item.get("fact").error("the robot's own position is sensed, and not searched for");
        }
        return new Search(
                bare.fact(),
                bare.place(),
                item.items("among").stream()
                        .map(name -> name.among("waypoint", fitting))
                        .toList(),
                scenario.definition().bodyReader().apply(item.get("look"), variables));
    }

    @Override
    public Optional<Equipment> equipment(Scenario scenario, Host host, int number) {
        return Optional.of(new Equipment() {
            @Override
            public void attach(AssembledRobot robot) {
                Supervisor supervisor = Supervisor.of(robot.robot());
                scenario.settings()
                        .all(Search.class)
                        .forEach(search -> host.keep(supervisor
                                .executor()
                                .search(search, () -> supervisor.clock().hour())));
            }
        });
    }
}
