package merlin4j.ros2.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import merlin4j.ros2.RosException;
import us.ihmc.rtps.impl.fastRTPS.NativeParticipantImpl;
import us.ihmc.rtps.impl.fastRTPS.NativePublisherImpl;
import us.ihmc.rtps.impl.fastRTPS.NativePublisherListener;
import us.ihmc.rtps.impl.fastRTPS.Time_t;

/** Writes the samples of one topic. Thread-safe; once closed, it writes nothing. */
public final class DdsWriter extends Endpoint {
    /** What DDS calls an unknown sequence number. */
    public static final long NO_SEQUENCE = -1L << 32;

    private static final long FLUSH_NANOS = 500_000_000;

    private final NativePublisherListener listener = new NativePublisherListener() {
        @Override
        public void onWriterMatched(int status, long high, long low) {
            matched(status, Guid.fromNative(high, low));
        }
    };
    private final ByteBuffer noKey = ByteBuffer.allocateDirect(16);
    private final Addressed impl;
    private final Guid guid;
    private final Optional<RelatedWrite.Pen> pen;
    private ByteBuffer buffer = ByteBuffer.allocateDirect(512);
    private long written;
    private long writtenAt;
    private boolean closed;

    private static final class Addressed extends NativePublisherImpl {
        Addressed(NativeParticipantImpl participant, NativePublisherListener listener) throws IOException {
            super(participant, listener);
        }

        long address() {
            return getCPtr(this);
        }
    }

    DdsWriter(Participant participant, Participant.Channel channel) {
        super(participant, channel);
        impl = create(Profiles::writer, (id, xml) -> {
            Addressed made = new Addressed(participant.impl, listener);
            return made.createPublisher(id, xml, xml.length()) ? made : null;
        });
        guid = Guid.fromNative(impl.getGuidHigh(), impl.getGuidLow());
        pen = participant.dds.related.pen(impl.address(), guid);
    }

    /** Whether a sample can name the one that it answers. */
    public boolean canRelate() {
        return pen.isPresent();
    }

    /** The sequence number of the next sample; hold this writer's lock from here to the write. */
    public synchronized long nextSequence() {
        return written + 1;
    }

    public void write(byte[] cdr) {
        write(cdr, Guid.UNKNOWN, NO_SEQUENCE);
    }

    public synchronized void write(byte[] cdr, Guid related, long relatedSequence) {
        int padded = (cdr.length + 3) & -4;
        if (padded > participant.largest) {
            throw new RosException("a message of " + cdr.length + " bytes for " + channel.topic()
                    + " is over the limit of " + participant.largest);
        }
        if (closed) {
            return;
        }
        if (buffer.capacity() < padded) {
            buffer = ByteBuffer.allocateDirect(2 * padded);
        }
        buffer.putInt(padded - 4, 0).put(0, cdr);
        if (related.equals(Guid.UNKNOWN) || pen.isEmpty()) {
            impl.write(buffer, padded, (short) 1, noKey, 0);
        } else if (!pen.get().write(buffer, padded, related, relatedSequence)) {
            throw new RosException("Fast DDS could not write to " + channel.topic());
        }
        written++;
        writtenAt = System.nanoTime();
    }

    /** Gives the last sample, which may be a cancel or a result, a moment to arrive. */
    @Override
    synchronized void flush() {
        long left = FLUSH_NANOS - (System.nanoTime() - writtenAt);
        if (!closed
                && written > 0
                && left > 0
                && channel.qos().reliable()
                && !channel.qos().latched()) {
            impl.wait_for_all_acked(new Time_t(0, left));
        }
    }

    @Override
    public Guid guid() {
        return guid;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            flush();
            closed = true;
            impl.delete();
            listener.delete();
            participant.forget(this);
        }
    }
}
