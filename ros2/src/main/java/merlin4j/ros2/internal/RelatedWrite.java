package merlin4j.ros2.internal;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sample with a related sample identity, by which a Fast DDS client knows its reply. The JNI wrapper cannot,
 * so this calls the C++ library itself, and only a build whose memory layout is known.
 */
final class RelatedWrite {
    private static final Set<String> KNOWN_BUILDS = Set.of(
            "27ee205419bc7f532a7afa7519f9169d5a6b693076ce361bf04ab75e9782f783",
            "22c2cec6ee413d3faa2e2ef170d94c245e79aae34e6327f640746f4b665e9e40");
    private static final int LAZY_AND_ALREADY_LOADED = 5;
    private static final int DATA_BYTES = 40;
    private static final int PARAMS_BYTES = 60;

    private final @Nullable NativeLibrary library;

    private RelatedWrite(@Nullable NativeLibrary library) {
        this.library = library;
    }

    static RelatedWrite open(Path file, String sha256) {
        if (!Platform.isLinux() || !KNOWN_BUILDS.contains(sha256)) {
            return new RelatedWrite(null);
        }
        NativeLibrary library =
                NativeLibrary.getInstance(file.toString(), Map.of(Library.OPTION_OPEN_FLAGS, LAZY_AND_ALREADY_LOADED));

        byte[] theirs = library.getGlobalVariableAddress(
                        "_ZN8eprosima8fastrtps4rtps11WriteParams19WRITE_PARAM_DEFAULTE")
                .getByteArray(0, PARAMS_BYTES);
        return new RelatedWrite(ByteBuffer.wrap(theirs).equals(unknownParams()) ? library : null);
    }

    private static ByteBuffer unknownParams() {
        ByteBuffer params = ByteBuffer.allocate(PARAMS_BYTES).order(ByteOrder.nativeOrder());
        IntStream.of(16, 40, 48, 52, 56).forEach(offset -> params.putInt(offset, -1));
        return params;
    }

    /** Empty unless the native publisher behind {@code wrapper} has the GUID that Java knows. */
    Optional<Pen> pen(long wrapper, Guid guid) {
        if (library == null) {
            return Optional.empty();
        }
        Pointer publisher = new Pointer(wrapper).getPointer(8);
        byte[] theirs = library.getFunction("_ZN8eprosima8fastrtps9Publisher7getGuidEv")
                .invokePointer(new Object[] {publisher})
                .getByteArray(0, 16);
        return Arrays.equals(theirs, guid.bytes())
                ? Optional.of(new Pen(
                        library.getFunction("_ZN8eprosima8fastrtps9Publisher5writeEPvRNS0_4rtps11WriteParamsE"),
                        publisher,
                        ByteBuffer.allocateDirect(DATA_BYTES + PARAMS_BYTES).order(ByteOrder.nativeOrder())))
                : Optional.empty();
    }

    /** Writes for one publisher, which the caller keeps alive and to itself. */
    static final class Pen {
        private final Function function;
        private final ByteBuffer scratch;
        private final byte[] blank = ByteBuffer.allocate(DATA_BYTES + PARAMS_BYTES)
                .put(DATA_BYTES, unknownParams().array())
                .array();
        private final Object[] arguments;

        private Pen(Function function, Pointer publisher, ByteBuffer scratch) {
            this.function = function;
            this.scratch = scratch;
            Pointer data = Native.getDirectBufferPointer(scratch);
            arguments = new Object[] {publisher, data, data.share(DATA_BYTES)};
        }

        boolean write(ByteBuffer cdr, int length, Guid related, long sequence) {
            scratch.put(0, blank)
                    .putLong(8, Pointer.nativeValue(Native.getDirectBufferPointer(cdr)))
                    .putInt(16, length)
                    .putShort(20, (short) 1)
                    .put(DATA_BYTES + 24, related.bytes())
                    .putInt(DATA_BYTES + 40, (int) (sequence >> 32))
                    .putInt(DATA_BYTES + 44, (int) sequence);
            return (function.invokeInt(arguments) & 0xff) != 0;
        }
    }
}
