package merlin4j.app.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import merlin4j.input.internal.Yaml;
import merlin4j.navigation.internal.SiteLayout;
import merlin4j.navigation.internal.steering.Walker;
import merlin4j.reactive.Pose;

/** {@code simulation.person}: the round that a person walks. */
public record Stroll(List<Pose> track, double speed) {
    static Stroll read(Yaml person, Optional<SiteLayout> world) {
        person.allow("walks", "speed");
        SiteLayout layout = world.orElseThrow(() -> person.error("a person needs a 'world' to walk in"));
        List<Pose> stops = person.get("walks").oneOrMore().stream()
                .map(name -> layout.site()
                        .waypoints()
                        .get(layout.names().indexOf(SiteLayout.waypoint(name, layout.names())))
                        .pose())
                .toList();
        List<Pose> track = new ArrayList<>();
        for (int leg = 0; leg < stops.size(); leg++) {
            track.add(stops.get(leg));
            track.addAll(layout.paths()
                    .path(stops.get(leg), stops.get((leg + 1) % stops.size()))
                    .orElseThrow(() -> person.error("the map has no path for this walk")));
        }
        if (track.isEmpty()) {
            throw person.get("walks").error("name at least one waypoint");
        }
        return new Stroll(
                List.copyOf(track),
                person.find("speed").map(speed -> speed.numberBetween(0.01, 3)).orElse(0.4));
    }

    public Walker walker() {
        return new Walker(track, speed);
    }
}
