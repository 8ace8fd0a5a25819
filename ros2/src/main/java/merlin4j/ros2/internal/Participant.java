package merlin4j.ros2.internal;

import com.sun.jna.Memory;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import merlin4j.ros2.Qos;
import merlin4j.ros2.RosConfig;
import merlin4j.ros2.RosException;
import us.ihmc.rtps.impl.fastRTPS.NativeParticipantImpl;
import us.ihmc.rtps.impl.fastRTPS.NativeParticipantListener;

/**
 * A DDS participant, and the one thread on which all that it receives is handled. DDS's own threads only hand work to
 * that thread, since they hold its locks while they call.
 */
public final class Participant implements AutoCloseable {
    /** The most that a sample's buffer holds. Large buffers are mapped lazily, and cost no memory until used. */
    public static final int CEILING = 32 << 20;

    static final int LEASE_SECONDS = 4;
    /** Fast DDS keeps its profiles in one table without a lock. */
    static final Object PROFILES = new Object();

    private static final int REMOVED = 2;
    private static final Duration LOG_PERIOD = Duration.ofMillis(500);

    /** What an endpoint reads or writes, by its names in DDS. */
    public record Channel(String topic, String type, Qos qos, String userData) {}

    final NativeDds dds = NativeDds.load();
    final NativeParticipantImpl impl;
    final int largest;
    final Memory inbox;

    /** Above the limit, so that most oversize samples still reach their reader, which can name their topic. */
    private final int capacity;

    private final Consumer<String> warnings;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Set<String> types = new HashSet<>();
    private final Map<Guid, Long> peers = new ConcurrentHashMap<>();
    private final List<Endpoint> endpoints = new CopyOnWriteArrayList<>();
    private final Guid guid;
    private final ScheduledThreadPoolExecutor thread = new ScheduledThreadPoolExecutor(
            1,
            task -> {
                Thread made = new Thread(task, "ros2");
                made.setDaemon(true);
                return made;
            },
            new ThreadPoolExecutor.DiscardPolicy());
    private final NativeParticipantListener listener = new NativeParticipantListener() {
        @Override
        public void onParticipantDiscovery(long info, long high, long low, int status) {
            if (status < REMOVED) {
                peers.putIfAbsent(Guid.fromNative(high, low), System.nanoTime());
            } else {
                peers.remove(Guid.fromNative(high, low));
            }
        }
    };
    private boolean closed;

    public Participant(RosConfig config, Consumer<String> warnings) {
        this.warnings = warnings;
        this.largest = config.largestMessage();
        capacity = Math.min(CEILING, 8 * largest);
        inbox = new Memory(capacity + 8L);
        thread.setRemoveOnCancelPolicy(true);
        thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        // Started here, or it would inherit from a native thread.
        thread.prestartCoreThread();
        String id = UUID.randomUUID().toString();
        List<String> staticPeers =
                config.staticPeers().stream().flatMap(this::resolve).toList();

        try {
            // The wrapper crashes the process if DDS cannot open a socket.
            new java.net.DatagramSocket(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).close();
            synchronized (PROFILES) {
                String xml = Profiles.participant(id, config, staticPeers, dds.log.settings());
                impl = new NativeParticipantImpl(id, xml, xml.length(), listener);
                dds.log.opened();
            }
            watchLog(dds.log.tail());
        } catch (IOException e) {
            thread.shutdown();
            throw new RosException("cannot join ROS 2 domain " + config.domain() + ": " + e.getMessage());
        }
        guid = Guid.fromNative(impl.getGuidHigh(), impl.getGuidLow());
    }

    /** One that cannot be found yet, as at boot, must not keep the process from the others. */
    private Stream<String> resolve(String host) {
        try {
            return Stream.of(Arrays.stream(InetAddress.getAllByName(host))
                    .filter(Inet4Address.class::isInstance)
                    .findFirst()
                    .orElseThrow(UnknownHostException::new)
                    .getHostAddress());
        } catch (UnknownHostException e) {
            warn("ROS_STATIC_PEERS: '" + host + "' has no IPv4 address, and is left out", "");
            return Stream.empty();
        }
    }

    private void watchLog(DdsLog.Tail log) {
        after(LOG_PERIOD, () -> {
            try {
                log.refusedSizes().filter(size -> size > capacity).forEach(size -> warnOfSize("", size));
                watchLog(log);
            } catch (IOException e) {
                warn("Fast DDS's log cannot be read, so very large messages are dropped unseen", ": " + e.getMessage());
            }
        });
    }

    void warnOfSize(String where, long size) {
        warn("dropped an oversize message" + where, ": it has " + size + " bytes, and the limit is " + largest);
    }

    public Guid guid() {
        return guid;
    }

    public Set<Guid> peers() {
        return Set.copyOf(peers.keySet());
    }

    public boolean hasKnown(Guid peer, Duration time) {
        Long since = peers.get(peer);
        return since != null && System.nanoTime() - since >= time.toNanos();
    }

    public synchronized DdsWriter writer(Channel channel) {
        register(channel);
        return keep(new DdsWriter(this, channel));
    }

    public synchronized DdsReader reader(Channel channel, Consumer<DdsReader.Received> handler) {
        register(channel);
        return keep(new DdsReader(this, channel, handler));
    }

    private void register(Channel channel) {
        if (closed) {
            throw new RosException("the ROS 2 context is closed");
        }
        if (types.add(channel.type())) {
            impl.registerType(channel.type(), capacity);
        }
    }

    private <E extends Endpoint> E keep(E endpoint) {
        endpoints.add(endpoint);
        return endpoint;
    }

    void forget(Endpoint endpoint) {
        endpoints.remove(endpoint);
    }

    public void post(Runnable task) {
        thread.execute(() -> guarded(task));
    }

    /** Returns what calls the task off. */
    public Runnable after(Duration delay, Runnable task) {
        Future<?> timer =
                thread.schedule(() -> guarded(task), TimeUnit.NANOSECONDS.convert(delay), TimeUnit.NANOSECONDS);
        return () -> timer.cancel(false);
    }

    public void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            warn("a ROS 2 callback failed: " + e, "");
        }
    }

    /** Warns once for each subject, so that a bad publisher cannot flood the terminal. */
    public void warn(String subject, String detail) {
        if (warned.size() < 1000 && warned.add(subject)) {
            warnings.accept(subject + detail);
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            endpoints.forEach(Endpoint::flush);
            endpoints.forEach(Endpoint::close);
            impl.delete();
            listener.delete();
            thread.shutdown();
            inbox.close();
        }
    }
}
