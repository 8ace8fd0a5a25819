package merlin4j.server.spi;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.grpc.KnowledgeServer;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.server.internal.ActionService;
import merlin4j.server.internal.MissionService;

/** Serves a store over gRPC, and beside it the goals and the controls of the robots that work on it. */
public final class RobotServer {
    private RobotServer() {}

    /** Without a session there is no robot, and only listing goals succeeds. */
    public static KnowledgeServer start(
            KnowledgeBase store,
            Optional<Session> session,
            InetSocketAddress address,
            Optional<String> token,
            Optional<KnowledgeServer.Tls> tls) {
        return new KnowledgeServer(
                store,
                address,
                token,
                tls,
                threads -> List.of(
                        new KnowledgeServer.Service(
                                new MissionService(
                                        session.map(Session::fleet),
                                        () -> session.ifPresent(Session::awaitStored),
                                        threads),
                                MissionService.URGENT),
                        new KnowledgeServer.Service(new ActionService(session.map(Session::fleet)), Set.of())));
    }
}
