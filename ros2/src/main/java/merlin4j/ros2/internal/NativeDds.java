package merlin4j.ros2.internal;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import merlin4j.ros2.RosException;
import org.jspecify.annotations.Nullable;
import us.ihmc.rtps.impl.fastRTPS.LogLevel;

/** Unpacks and loads the bundled Fast DDS, once a process. */
public final class NativeDds {
    private static final AtomicReference<@Nullable NativeDds> LOADED = new AtomicReference<>();
    final RelatedWrite related;
    final DdsLog log;

    private NativeDds(RelatedWrite related, DdsLog log) {
        this.related = related;
        this.log = log;
    }

    /** Throws a {@link RosException} that says why it cannot. */
    public static synchronized NativeDds load() {
        NativeDds loaded = LOADED.get();
        if (loaded == null) {
            try {
                loaded = unpackAndLoad();
            } catch (IOException | LinkageError e) {
                throw new RosException("cannot load Fast DDS: " + e
                        + ". XDG_CACHE_HOME must name a folder that can be written and can hold programs.");
            }
            LOADED.set(loaded);
        }
        return loaded;
    }

    private static NativeDds unpackAndLoad() throws IOException {
        String platform = Platform.isWindows()
                ? "Windows/AMD64"
                : Platform.isMac()
                        ? "Darwin/" + (Platform.isARM() ? "arm64" : "x86_64")
                        : "Linux/" + Platform.ARCH.replace('-', '_');
        List<String> names = Platform.isWindows()
                ? List.of("fastcdr-2.2.dll", "fastrtps-2.14.dll", "FastRTPSWrapper.dll")
                : Platform.isMac()
                        ? List.of("libfastcdr.2.dylib", "libfastrtps.2.14.dylib", "libFastRTPSWrapper.jnilib")
                        : List.of("libfastcdr.so.2", "libfastrtps.so.2.14", "libFastRTPSWrapper.so");
        String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        Path folder = Files.createDirectories(
                (cache.isBlank() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache))
                        .resolve("merlin4j/ihmc-pub-sub-0.20.0/" + platform)
                        .toAbsolutePath());
        List<byte[]> contents = new ArrayList<>();
        for (String name : names) {
            contents.add(unpack("/ihmc-pub-sub/native/" + platform + "/" + name, folder.resolve(name)));
        }
        names.forEach(name -> System.load(folder.resolve(name).toString()));
        LogLevel.setLogLevel(0);
        return new NativeDds(
                RelatedWrite.open(folder.resolve(names.get(1)), sha256(contents.get(1))), new DdsLog(folder));
    }

    /** Renames into place, so that processes starting together never load half a file. */
    private static byte[] unpack(String resource, Path file) throws IOException {
        try (InputStream bundled = LogLevel.class.getResourceAsStream(resource)) {
            if (bundled == null) {
                throw new RosException("Fast DDS is not bundled for this platform: there is no " + resource);
            }
            byte[] wanted = bundled.readAllBytes();
            if (!Files.isRegularFile(file) || !Arrays.equals(wanted, Files.readAllBytes(file))) {
                Path draft = Files.write(file.resolveSibling(UUID.randomUUID() + ".part"), wanted);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return wanted;
        }
    }

    private static String sha256(byte[] content) throws IOException {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(e);
        }
    }
}
