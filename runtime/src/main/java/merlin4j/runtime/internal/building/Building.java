package merlin4j.runtime.internal.building;

import static merlin4j.input.spi.Shape.Scalar.DURATION;
import static merlin4j.input.spi.Shape.Scalar.NUMBER;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import merlin4j.executive.State;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.MissionKeys;
import merlin4j.navigation.spi.SimulatedHardware;
import merlin4j.pddl.TypedName;
import merlin4j.runtime.spi.Scenario;

/**
 * What {@code world} says of passages and chargers that only running needs.
 *
 * @param charging empty if the robot does not look after its own charge
 */
record Building(
        Map<Set<String>, Passing> passages,
        Optional<State> dock,
        Optional<State> undock,
        Optional<Charging.Policy> charging) {
    static final Section CHARGING = Section.named("charging")
            .keys(NUMBER, "reserve", "per_metre", "per_minute", "charge_per_minute")
            .key("idle", DURATION, "After so long with nothing to do, the robot goes to charge.")
            .key("dock", MissionKeys.BODY, "Gets onto $charger.")
            .key("undock", MissionKeys.BODY);

    /** The steps of {@code by}, and the look that settles a ride in doubt. */
    record Passing(List<State> steps, Optional<State> verify) {}

    static Building read(Yaml world, Scenario scenario, Diagnostics diagnostics) {
        MissionDefinition definition = scenario.definition();
        BiFunction<Yaml, List<String>, State> reader = (body, names) -> definition
                .bodyReader()
                .apply(
                        body,
                        names.stream()
                                .map(name -> TypedName.of(
                                        "?" + name, definition.world().type()))
                                .toList());
        List<String> ends = List.of("from", "to");
        Map<Set<String>, Passing> passages = new HashMap<>();
        world.items("edges").stream()
                .filter(Yaml::isMap)
                .forEach(edge -> diagnostics.check(() -> edge.find("by")
                        .ifPresent(by -> passages.put(
                                edge.get("between").oneOrMore().stream()
                                        .map(Yaml::name)
                                        .collect(Collectors.toSet()),
                                new Passing(
                                        (by.isEmpty() ? List.<Yaml>of() : by.oneOrMore())
                                                .stream()
                                                        .map(step -> reader.apply(step, ends))
                                                        .toList(),
                                        edge.find("verify").map(look -> reader.apply(look, ends)))))));
        Optional<Yaml> given = world.find("charging");
        Optional<Yaml> keys = given.filter(Yaml::isMap).map(map -> map.allow(CHARGING));
        boolean wanted = given.filter(value -> !value.isMap()).map(Yaml::flag).orElse(true);
        boolean hasChargers = !scenario.world().orElseThrow().chargers().isEmpty();
        if (wanted
                && given.isPresent()
                && !(hasChargers && definition.world().battery().isPresent())) {
            throw given.get().error("'charging' needs 'chargers' and 'battery'");
        }
        Function<String, Optional<State>> body =
                key -> keys.flatMap(map -> map.find(key)).map(steps -> reader.apply(steps, List.of("charger")));
        return new Building(
                passages,
                body.apply("dock"),
                body.apply("undock"),
                Optional.of(policy(keys))
                        .filter(any -> wanted
                                && hasChargers
                                && definition.world().battery().isPresent()));
    }

    private static Charging.Policy policy(Optional<Yaml> keys) {
        Function<String, Optional<Double>> percent = key -> keys.flatMap(map -> map.find(key))
                .map(value -> value.numberBetween(0, key.equals("reserve") ? 90 : 6000));
        return new Charging.Policy(
                percent.apply("reserve").orElse(5.0),
                keys.flatMap(map -> map.find("idle")).map(Yaml::duration).orElse(Duration.ofSeconds(30)),
                usual -> new SimulatedHardware.BatteryRates(
                        percent.apply("per_metre").orElse(usual.perMetre()),
                        percent.apply("per_minute").orElse(usual.perMinute()),
                        percent.apply("charge_per_minute").orElse(usual.chargePerMinute())));
    }
}
