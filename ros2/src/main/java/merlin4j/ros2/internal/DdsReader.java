package merlin4j.ros2.internal;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import us.ihmc.rtps.impl.fastRTPS.NativeSubscriberImpl;
import us.ihmc.rtps.impl.fastRTPS.NativeSubscriberListener;
import us.ihmc.rtps.impl.fastRTPS.SampleInfoMarshaller;

/** Hands the samples of one topic to a handler, in order, on the participant's thread. */
public final class DdsReader extends Endpoint {
    /** A payload, who wrote it, and the sample that it answers, if any. */
    public record Received(byte[] cdr, Guid writer, long sequence, Guid related, long relatedSequence) {}

    /** Enough for the ids that Cyclone puts before a reply. */
    private static final int HEAD_BYTES = 20;

    private final Consumer<Received> handler;
    private final ByteBuffer buffer;
    private final SampleInfoMarshaller info = new SampleInfoMarshaller();
    private final AtomicBoolean due = new AtomicBoolean(true);
    private final NativeSubscriberListener listener = new NativeSubscriberListener() {
        @Override
        public void onSubscriptionMatched(int status, long high, long low) {
            matched(status, Guid.fromNative(high, low));
        }

        @Override
        public void onNewDataMessage() {
            wake();
        }
    };
    private final NativeSubscriberImpl impl;
    private final Guid guid;
    private volatile Consumer<Received> dropped = head -> {};
    private boolean closed;

    DdsReader(Participant participant, Participant.Channel channel, Consumer<Received> handler) {
        super(participant, channel);
        this.handler = handler;
        this.buffer = participant.inbox.getByteBuffer(0, participant.inbox.size());
        impl = create(Profiles::reader, (id, xml) -> {
            NativeSubscriberImpl made = new NativeSubscriberImpl(participant.impl, listener);
            return made.createSubscriber(id, xml, xml.length()) ? made : null;
        });
        guid = Guid.fromNative(impl.getGuidHigh(), impl.getGuidLow());
    }

    /** Lets samples through; until then they wait, so that the handler's owner can finish its construction. */
    public void start() {
        participant.post(this::drain);
    }

    /** Hears the first bytes of each sample that is dropped for its size. */
    public void onOversize(Consumer<Received> watcher) {
        dropped = watcher;
    }

    private void wake() {
        if (!due.getAndSet(true)) {
            participant.post(this::drain);
        }
    }

    /** One history's worth at a time, so that a busy topic cannot starve the others. */
    private void drain() {
        due.set(false);
        for (int i = 0; i < channel.qos().depth(); i++) {
            Received sample = take();
            if (sample == null) {
                return;
            }
            participant.guarded(() -> handler.accept(sample));
        }
        wake();
    }

    private synchronized @Nullable Received take() {
        // An empty take would print to standard error.
        while (!closed && impl.getUnreadCount() > 0 && impl.takeNextData(buffer.capacity(), buffer, info)) {
            int length = info.getDataLength();
            if (length > participant.largest) {
                participant.warnOfSize(" on " + channel.topic(), length);
                Received head = taken(Math.min(length, HEAD_BYTES));
                participant.post(() -> dropped.accept(head));
            } else if (info.getChangeKind() == 0) {
                return taken(length);
            }
        }
        return null;
    }

    private Received taken(int length) {
        byte[] cdr = new byte[length];
        buffer.get(0, cdr);
        return new Received(
                cdr,
                Guid.fromNative(info.getSampleIdentity_GuidHigh(), info.getSampleIdentity_GuidLow()),
                ((long) info.getSampleIdentity_sequenceNumberHigh() << 32) | info.getSampleIdentity_sequenceNumberLow(),
                Guid.fromNative(info.getRelatedSampleIdentity_GuidHigh(), info.getRelatedSampleIdentity_GuidLow()),
                ((long) info.getRelatedSampleIdentity_sequenceNumberHigh() << 32)
                        | info.getRelatedSampleIdentity_sequenceNumberLow());
    }

    @Override
    public Guid guid() {
        return guid;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            impl.delete();
            listener.delete();
            participant.forget(this);
        }
    }
}
