package merlin4j.bridge.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.base.Nav2Docking;
import merlin4j.ros2.ActionClient;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;

/** The action servers that a mission gives goals to. A process that is killed cannot cancel those, and the servers carry on. */
public final class MissionGoals {
    private MissionGoals() {}

    /** Cancels what an earlier process of this node's name left running, as each server is found. Gives their clients. */
    public static List<ActionClient> cancelAbandoned(Scenario scenario, RosLink link) {
        RosSettings settings = RosSettings.of(scenario.settings());
        RosProfile profile = settings.profile();
        Stream<ActionClient> ports = Stream.of(
                        profile
                                .navigate()
                                .filter(name -> scenario.world().isPresent())
                                .map(name -> Map.entry(name, RosProfile.NAVIGATE_TYPE))
                                .stream(),
                        profile.speak().map(name -> Map.entry(name, RosProfile.SPEAK_TYPE)).stream(),
                        profile.listen().map(name -> Map.entry(name, RosProfile.LISTEN_TYPE)).stream(),
                        scenario.settings().all(CallStep.Server.class).stream()
                                .filter(server -> server.kind().equals("action"))
                                .map(server -> Map.entry(server.name(), server.type())))
                .flatMap(Function.identity())
                .filter(any -> scenario.target() == Target.ROBOT)
                .map(server -> link.actionClient(server.getKey(), server.getValue()));
        boolean docks = scenario.target() == Target.ROBOT
                && profile.navigate().isPresent()
                && scenario.world().filter(world -> !world.chargers().isEmpty()).isPresent();
        List<ActionClient> clients = Stream.of(
                        ports,
                        docks ? Nav2Docking.clients(link, profile).stream() : Stream.<ActionClient>empty(),
                        settings.performers().values().stream()
                                .map(name -> link.actionClient(name, RemoteActions.TYPE)))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        clients.forEach(client -> client.cancelAbandoned(profile.patience()));
        return clients;
    }
}
