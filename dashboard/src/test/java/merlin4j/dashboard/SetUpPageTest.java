package merlin4j.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.navigation.OccupancyMap;
import merlin4j.pddl.Atom;
import merlin4j.reactive.EventLoop;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.runtime.spi.launch.Scenarios;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.testing.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A newcomer's first hour, in Chromium. */
class SetUpPageTest {
    private static final String ROBOT_X = "document.getElementById('plan-robot').transform.baseVal[0].matrix.e";
    private static final String UNMAPPED = """
            domain: domain.pddl
            world:
              waypoints:
                dock: {x: 0, y: 0} # by the socket
              position: robot_at
              connected: connected
              distance: distance
            actions: {navigate: {navigate: $to}}
            simulation: {building: flat}
            """;

    @TempDir
    Path folder;

    private static Launch launch(Scenario scenario) {
        return Launch.of(scenario, EventLoop.virtual(4));
    }

    @Test
    void anUnseenFlatIsDrivenThroughMappedAndGivenWaypointsThatAGoalThenUses() throws Exception {
        Path mission = new Home(folder).write(UNMAPPED);
        Supplier<Scenario> read = () -> Scenarios.read(mission, Target.SIMULATION, warning -> {});
        CompletableFuture<Handover> saved = new CompletableFuture<>();
        try (KnowledgeBase store = KnowledgeBase.open("memory:");
                Browser page = Browser.start()) {
            int port;
            try (DashboardRun run =
                    DashboardRun.serve(launch(read.get()).store(store).start(), 0, Optional.of(saved::complete))) {
                port = run.port();
                page.open(port, "setup");
                mapAndPlace(page);
                page.click("#setup-save");
                page.awaitText("#save-status", "Saved");
            }
            Scenario edited = read.get();
            try (DashboardRun run = DashboardRun.serve(
                    saved.join().prepare(launch(edited), edited, store).start(), port, Optional.of(again -> {}))) {
                page.awaitText("#save-status", "has taken it up");
                page.awaitTexts("#link", "simulation");
                page.click("nav [href='#mission']");
                page.awaitTexts("#waypoints text", "dock", "kitchen", "lounge", "landing");
                for (String room : List.of("lounge", "landing")) {
                    page.type("#goal", "(robot_at " + room + ")", Keys.ENTER);
                    page.awaitText(".step.succeeded code", room + ")");
                }
                assertThat(run.session()
                                .fleet()
                                .first()
                                .robot()
                                .knowledge()
                                .snapshot()
                                .holds(Atom.of("robot_at", "landing")))
                        .isTrue();
            }
        }
        assertThat(mission).content().contains("# by the socket", "map: map.yaml", "chargers: [lounge]");
        OccupancyMap map = OccupancyMap.read(folder.resolve("map.yaml"));
        Pose neverSeen = map.toGrid(new Pose(-4.5, 3, 0));
        assertThat(map.cell((int) neverSeen.x(), (int) neverSeen.y())).isEqualTo(OccupancyMap.Cell.UNKNOWN);
    }

    private static void mapAndPlace(Browser page) {
        page.awaitText("#map-status", "The map grows");
        page.await("#plan-laser[d^=M]");
        page.holdUntil(Keys.ARROW_UP, ROBOT_X + " > 2.6");
        page.click("#add-here");
        page.awaitText("#place-list", "place1");
        page.press("Kitchen", Keys.ENTER);
        page.click("#plan-out");
        page.click("#tool-add");
        page.clickPlan(-3, 0);
        page.press("lounge", Keys.ENTER);
        page.click("#place-charger");
        page.clickPlan(-4.5, 3);
        page.awaitText("#setup-problems", "cannot stand at place1");
        page.click("#setup-undo");
        page.clickPlan(0, 2.5);
        page.press("landing", Keys.ENTER);
        page.awaitTexts("#place-list button", "dock", "kitchen", "lounge", "landing");
        page.awaitTexts("#setup-problems li");
        page.click("#map-save");
        page.awaitText("#map-status", "The map is map.yaml");
    }
}
