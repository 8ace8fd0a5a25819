package merlin4j.bridge.internal.extension;

import merlin4j.bridge.RosLink;
import merlin4j.bridge.internal.RosSettings;
import merlin4j.ros2.RosContext;
import merlin4j.runtime.spi.Host;
import org.jspecify.annotations.Nullable;

/** A process's place on the graph. It is made once, and only if something needs it. */
final class RosConnection implements AutoCloseable {
    private final RosContext context;
    private @Nullable RosLink link;

    private RosConnection(RosContext context) {
        this.context = context;
    }

    static RosConnection of(Host host) {
        return host.shared(RosConnection.class, () -> new RosConnection(RosSettings.join(host::warn)));
    }

    RosContext context() {
        return context;
    }

    RosLink link(RosSettings settings) {
        if (link == null) {
            link = settings.link(context);
        }
        return link;
    }

    @Override
    public void close() {
        context.close();
    }
}
