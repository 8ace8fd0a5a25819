package merlin4j.bridge.internal.standin;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import merlin4j.bridge.internal.RosProfile;
import merlin4j.bridge.internal.base.Nav2Docking;
import merlin4j.bridge.internal.offer.ServerNode;
import merlin4j.reactive.Subscription;
import merlin4j.ros2.ActionServer;
import merlin4j.ros2.Message;
import merlin4j.ros2.ServerGoal;

/** Answers as Nav2's docking server does, with a dock at each charger. It belongs to the event loop. */
public final class SimulatedDock {
    private static final Duration TAKES = Duration.ofSeconds(2);
    private static final int NOT_IN_DATABASE = 901;
    private static final int NOT_DETECTED = 904;

    private final ServerNode server;
    private final RosProfile profile;
    private final List<String> chargers;
    private final Doors doors;
    private boolean docked;

    public SimulatedDock(ServerNode server, RosProfile profile, List<String> chargers, Doors doors) {
        this.server = server;
        this.profile = profile;
        this.chargers = chargers;
        this.doors = doors;
    }

    public void offer() {
        serve(Nav2Docking.DOCK, Nav2Docking.DOCK_TYPE, goal -> {
            String dock = goal.goal().text("dock_id");
            docked = chargers.contains(dock) && doors.origin().equals(dock);
            end(goal, docked, chargers.contains(dock) ? NOT_DETECTED : NOT_IN_DATABASE);
        });
        serve(Nav2Docking.UNDOCK, Nav2Docking.UNDOCK_TYPE, goal -> {
            end(goal, docked, 0);
            docked = false;
        });
    }

    private void serve(String name, String type, Consumer<ServerGoal> finish) {
        server.node()
                .serveAction(
                        profile.besideNavigation(name),
                        server.node().interfaces().action(type),
                        ActionServer.Policy.PARALLEL,
                        goal -> server.loop().post(() -> {
                            Subscription timer = server.loop().after(TAKES, () -> finish.accept(goal));
                            goal.onCancel(() -> server.loop().post(() -> {
                                timer.close();
                                goal.canceled(goal.type().result().create());
                            }));
                        }));
    }

    private static void end(ServerGoal goal, boolean success, int code) {
        Message result = goal.type().result().create();
        if (success) {
            goal.succeed(result);
        } else {
            goal.abort(code == 0 ? result : result.with("success", false).with("error_code", code));
        }
    }
}
