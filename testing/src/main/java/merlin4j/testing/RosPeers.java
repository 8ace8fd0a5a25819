package merlin4j.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;

/** Builds the two ROS 2 peers, in C and C++, that share no code with merlin4j. */
public enum RosPeers {
    CYCLONE(
            "cyclone_peer.c",
            "/usr/bin/idlc",
            "idlc -t -x final \"$0/wire.idl\" && gcc -O2 -I. \"$0/cyclone_peer.c\" wire.c -lddsc"),
    FAST_DDS("fastdds_peer.cpp", "/usr/include/fastdds", "g++ -std=c++17 \"$0/fastdds_peer.cpp\" -lfastrtps -lfastcdr");

    private final String source;
    private final String needs;
    private final String build;

    RosPeers(String source, String needs, String build) {
        this.source = source;
        this.needs = needs;
        this.build = build;
    }

    /** Whether the packages that it is built from are installed. */
    public boolean canBeBuilt() {
        return Files.exists(Path.of(needs)) && Files.exists(Path.of("/usr/bin/g++"));
    }

    /** Builds the peer if its source is newer, and starts it. */
    public synchronized Process start(Object... arguments) throws IOException, InterruptedException {
        Path module = Path.of(System.getProperty("merlin.home"), "testing");
        Path sources = module.resolve("src/main/peers");
        Path program = Files.createDirectories(module.resolve("target/peers")).resolve(name().toLowerCase(Locale.ROOT));
        if (program.toFile().lastModified() <= sources.resolve(source).toFile().lastModified()) {
            Process compiler = new ProcessBuilder(
                            "sh", "-c", build + " -o \"$1\"", sources.toString(), program.toString())
                    .directory(module.resolve("target/peers").toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(compiler.getInputStream().readAllBytes(), UTF_8);
            if (compiler.waitFor() != 0) {
                throw new IOException(
                        "cannot build " + source + "; .ci/packages/ros.txt lists what it needs\n" + output);
            }
        }
        return new ProcessBuilder(Stream.concat(Stream.of(program), Stream.of(arguments))
                        .map(Object::toString)
                        .toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }
}
