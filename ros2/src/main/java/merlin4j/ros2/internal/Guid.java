package merlin4j.ros2.internal;

import java.nio.ByteBuffer;

/** Names a participant or one of its endpoints: twelve bytes for the participant and four for the endpoint. */
public record Guid(long high, long low) {
    public static final Guid UNKNOWN = new Guid(0, 0);
    private static final int CYCLONE = 0x0110;
    private static final int FAST_DDS = 0x010f;

    /** The wrapper gives each half as little-endian memory holds it. */
    static Guid fromNative(long high, long low) {
        return new Guid(Long.reverseBytes(high), Long.reverseBytes(low));
    }

    public Guid participant() {
        return new Guid(high, (low & 0xffffffff00000000L) | 0x1c1);
    }

    public boolean isCyclone() {
        return high >>> 48 == CYCLONE;
    }

    public boolean isReader() {
        return (low & 0x04) != 0;
    }

    public String vendor() {
        return isCyclone()
                ? "Cyclone DDS"
                : high >>> 48 == FAST_DDS ? "Fast DDS" : "DDS vendor 0x" + Long.toHexString(high >>> 48);
    }

    public byte[] bytes() {
        return ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    }
}
