package merlin4j.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import merlin4j.dashboard.spi.Dashboard;
import merlin4j.reactive.EventLoop;
import merlin4j.runtime.MissionFile;
import merlin4j.runtime.spi.events.TraceWriter;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.telemetry.Telemetry;
import merlin4j.testing.Home;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The dashboard as a user meets it, in Chromium. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DashboardPageTest {
    /** The robot sets off only once a test says so, however slow the browser is. */
    private static final String WAITING =
            "actions:\n  navigate: [{wait: (spare)}, {navigate: $to}]\n  check: {say: Waypoint $w checked.}\n";

    private @Nullable Browser browser;

    private Browser open(DashboardRun run, String view) {
        return open(run.port(), view);
    }

    private Browser open(int port, String view) {
        if (browser == null) {
            browser = Browser.start();
        }
        browser.open(port, view);
        return browser;
    }

    @AfterAll
    void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    private static void letTheRobotGo(Browser page) {
        page.click("nav [href='#knowledge']");
        page.type("#fact", "(spare)", Keys.ENTER);
        page.awaitText("#facts .changed", "(spare)dashboard");
        page.click("nav [href='#mission']");
    }

    @Test
    void aMissionIsShownAsItRuns(@TempDir Path folder) throws Exception {
        try (DashboardRun run = DashboardRun.serve(folder, WAITING + "mission: [achieve: (checked kitchen)]")) {
            Browser page = open(run, "mission");
            page.awaitTexts("#waypoints text", "hall", "kitchen", "bedroom");
            page.awaitTexts(".step.running code", "(navigate hall kitchen)");
            page.awaitText("#active", "DISPATCHING_PLAN");
            page.click("nav [href='#knowledge']");
            page.awaitText("#pddl", "(:goal (checked kitchen))");
            letTheRobotGo(page);
            page.awaitTexts(".step.succeeded code", "(navigate hall kitchen)", "(check kitchen)");
            page.await(".robot[style*='translate(4px, 0px)']");
            page.awaitText("#log", "The mission succeeded");
        }
    }

    @Test
    void aGoalIsCompletedAddedAndCanceledAndOneWithoutAPlanIsExplained(@TempDir Path folder) throws Exception {
        try (DashboardRun run = DashboardRun.serve(folder, WAITING)) {
            Browser page = open(run, "mission");
            page.type("#goal", "(checked ki");
            page.awaitTexts("#goal-choices li", "(checked kitchen)");
            page.type("#goal", Keys.ARROW_DOWN, Keys.ENTER, Keys.ENTER);
            page.awaitTexts("#goals .badge", "running");
            page.click("#goals button");
            page.awaitTexts("#goals .badge", "canceled");
            page.type("#goal:placeholder-shown", "(alarm)", Keys.ENTER);
            page.awaitText("#goals p", "alarm");
            page.type("#goal:placeholder-shown", "(checked moon)", Keys.ENTER);
            page.awaitText("#goal-error", "unknown object 'moon'");
        }
    }

    @Test
    void blockingAnEdgeShowsTheReplanAndItsReason(@TempDir Path folder) throws Exception {
        try (DashboardRun run = DashboardRun.serve(folder, WAITING + "mission: [achieve: (robot_at bedroom)]")) {
            Browser page = open(run, "mission");
            page.awaitTexts(".step.running code", "(navigate hall bedroom)");
            page.click(".edge[data-key='hall bedroom']");
            page.awaitText(".reason", "(connected hall bedroom)");
            page.awaitTexts(".edge.blocked title", "hall – bedroom, blocked");
            letTheRobotGo(page);
            page.awaitTexts(".step.succeeded code", "(navigate hall kitchen)", "(navigate kitchen bedroom)");
            page.type(".edge.blocked", Keys.ENTER);
            page.awaitTexts(".edge.blocked");
        }
    }

    @Test
    void theEmergencyStopHoldsUntilReleasedEvenAcrossAReload(@TempDir Path folder) throws Exception {
        try (DashboardRun run = DashboardRun.serve(folder, WAITING + "mission: [achieve: (robot_at bedroom)]")) {
            Browser page = open(run, "mission");
            page.awaitTexts("#goals .badge", "running");
            page.click("#stop");
            page.awaitTexts("#goals .badge", "suspended");
            page.driver().navigate().refresh();
            page.click("#release");
            page.awaitTexts("#goals .badge", "running");
        }
    }

    @Test
    void aTreeIsEditedCheckedRunAndSaved(@TempDir Path folder) throws Exception {
        Path tree = Files.writeString(
                folder.resolve("finish.xml"),
                "<root BTCPP_format='4'><!-- kept --><BehaviorTree ID='T'><Sequence><WaitUntil until='(alarm)'/><AlwaysFailure/></Sequence></BehaviorTree></root>");
        try (DashboardRun run = DashboardRun.serve(folder, Home.BODIES + "  finish: {tree: finish.xml}")) {
            Browser page = open(run, "editor");
            page.click("[data-tag=Say]");
            page.awaitTexts("#problems li", "<Say> needs 'text'.");
            page.awaitTexts(".node.wrong b", "Say");
            page.type("#ports [name=text]", "Tea & \"cake\"");
            page.awaitTexts("#problems li");
            page.type(".node[aria-selected=true]", Keys.chord(Keys.ALT, Keys.ARROW_UP));
            page.awaitTexts(".node b", "Sequence", "WaitUntil", "Say", "AlwaysFailure");
            page.dragAbove(".node[aria-selected=true]", ".node[aria-level='2']");
            page.awaitTexts(".node b", "Sequence", "Say", "WaitUntil", "AlwaysFailure");
            page.type(".node[aria-selected=true]", Keys.DELETE);
            page.awaitTexts(".node b", "Sequence", "WaitUntil", "AlwaysFailure");
            page.click("#undo");
            page.click("#run");
            page.awaitTexts(".node .status", "running", "success", "running", "");
            page.awaitTexts("#log .said span", "Tea & \"cake\"");
            page.click("#hold");
            page.awaitTexts("#hold", "Resume");
            page.click("#hold");
            page.click("#halt");
            page.awaitText("#editor-status", "finish.xml canceled");
            page.click("#save");
            page.awaitText("#editor-status", "Saved finish.xml");
        }
        assertThat(Files.readString(tree))
                .containsSubsequence(
                        "<!-- kept -->",
                        "<Say text=\"Tea &amp; &quot;cake&quot;\"/>",
                        "<WaitUntil",
                        "<TreeNodesModel>",
                        "<Action ID=\"Say\">",
                        "<input_port name=\"text\"/>");
        assertThat(MissionFile.forSimulation(folder.resolve("mission.yaml")).name())
                .isEqualTo("mission");
    }

    @Test
    void markupInSpokenTextStaysTextAndATypedReplyIsHeard(@TempDir Path folder) throws Exception {
        String markup = "<script>document.title='run'</script><img src=x>";
        Files.writeString(folder.resolve("rooms.gram"), "#JSGF V1.0; grammar rooms; public <a> = <knowledge.wp>;");
        try (DashboardRun run = DashboardRun.serve(
                folder,
                Home.BODIES + "mission: [{say: \"" + markup
                        + "\"}, {listen: {grammar: rooms.gram, into: room}, retry: 1000}]")) {
            Browser page = open(run, "mission");
            page.awaitText("#log .said", markup);
            assertThat(page.texts("main script, main img")).isEmpty();
            page.type("#reply", "kitchen", Keys.ENTER);
            page.awaitTexts("#log .heard span", "kitchen");
        }
    }

    @Test
    void theReplaySliderMovesThePlanAndTheKnowledgeThroughTime(@TempDir Path folder) throws Exception {
        Path trace = folder.resolve("run.trace");
        try (EventLoop loop = EventLoop.virtual();
                TraceWriter writer = new TraceWriter(trace, warning -> {});
                Session session = DashboardRun.session(
                        folder, Home.BODIES + "mission: [{wait: 1s}, achieve: (checked kitchen)]", loop)) {
            new Telemetry(session, Telemetry.Detail.WHOLE, writer::accept).start();
            loop.run(session.fleet().work());
        }
        try (Dashboard replay = Dashboard.ofTrace(DashboardRun.address(0), trace, warning -> {})) {
            Browser page = open(replay.port(), "mission");
            page.awaitText("#log", "started");
            page.type("#slider", Keys.END);
            page.awaitTexts(".step.succeeded code", "(navigate hall kitchen)", "(check kitchen)");
            page.click("nav [href='#knowledge']");
            page.type("#search", "robot_at");
            page.awaitText("#facts code", "(robot_at kitchen)");
            page.type("#slider", Keys.HOME);
            page.awaitText("#facts code", "(robot_at hall)");
        }
    }

    @Test
    void aTeamIsShownWithWhoHasWhichTask(@TempDir Path folder) throws Exception {
        String team =
                "team: [{name: ada, start: hall}, {name: bob, start: bedroom, actions: [light]}]\ntasks: [(checked kitchen)]";
        try (DashboardRun run = DashboardRun.serve(folder, WAITING + team)) {
            Browser page = open(run, "mission");
            page.awaitTexts(".robot text", "ada", "bob");
            page.awaitTexts("#team tr:last-child > *", "(checked kitchen)", "doing", "");
        }
    }

    @Test
    void motivationsAreShownRisingForATaskThatNobodyHasTaken(@TempDir Path folder) throws Exception {
        String team =
                "team: [{name: ada, start: hall}]\ntasks: [(checked kitchen)]\nalliance: {fast: 0.002, slow: 0.002}";
        try (DashboardRun run = DashboardRun.serve(folder, WAITING + team)) {
            Browser page = open(run, "mission");
            page.await("#team [role=meter]:not([aria-valuenow='0'])");
            assertThat(page.texts("#team tr:last-child > *")).containsExactly("(checked kitchen)", "");
        }
    }

    @Test
    void thePageReconnectsByItself(@TempDir Path folder) throws Exception {
        Browser page;
        int port;
        try (DashboardRun run = DashboardRun.serve(folder, Home.BODIES + "mission: [say: First.]")) {
            port = run.port();
            page = open(run, "mission");
            page.awaitTexts("#log .said span", "First.");
        }
        page.awaitText("#link", "offline");
        try (DashboardRun run = DashboardRun.serve(folder, Home.BODIES + "mission: [say: Second.]", port)) {
            assertThat(run.port()).isEqualTo(port);
            page.awaitTexts("#log .said span", "Second.");
        }
    }

    @Test
    void aStepInDoubtIsShownUntilItIsSettled(@TempDir Path folder) throws Exception {
        try (DashboardRun run = DashboardRun.serve(
                folder,
                Home.BODIES
                        + "  arm: {wait: 1m, uninterruptible: true}\nmission: [achieve: (armed)]\nsimulation: {events: [{at: 1s, crash: true}]}")) {
            Browser page = open(run, "mission");
            page.awaitText("#doubts", "(arm) began");
            page.click("#doubts button");
            page.awaitText("#log", "The mission succeeded");
            page.awaitTexts("#doubts p");
        }
    }

    @Test
    void aCallThatWaitsIsInSightAndDutiesAreCanceledAndSkipped(@TempDir Path folder) throws Exception {
        try (DashboardRun run = DashboardRun.serve(folder, WAITING + DashboardRun.ON_DUTY)) {
            Browser page = open(run, "mission");
            page.awaitText("#owed", "1 waiting");
            page.awaitText("#clock", "Mon 07:");
            page.awaitText("#duties .open", "<b>call</b>");
            page.click("#duties .open button");
            page.await("#owed[hidden]");
            page.click("#duties .coming button");
            page.awaitText("#duties .skipped", "round 20:00");
            page.awaitText("#duties .coming", "round Tue 20:00");
        }
    }
}
