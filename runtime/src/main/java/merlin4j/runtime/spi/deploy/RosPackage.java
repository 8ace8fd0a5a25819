package merlin4j.runtime.spi.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import merlin4j.input.InputException;
import merlin4j.input.spi.Names;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.events.EventJson;

/**
 * A mission as an ament package.
 *
 * @param files by their paths in the package
 */
public record RosPackage(String name, SortedMap<String, byte[]> files) {
    private static final Set<String> TEXT = Set.of("yaml", "yml", "xml");

    /** The files keep their places relative to each other, beneath the folder that holds them all. */
    public static RosPackage of(Scenario scenario) {
        Set<Path> sources = MissionFiles.of(scenario);
        Path mission = scenario.file().toAbsolutePath().normalize();
        Path top = Objects.requireNonNull(mission.getParent());
        for (Path source : sources) {
            while (!source.startsWith(top)) {
                top = Objects.requireNonNull(top.getParent());
            }
        }
        SortedMap<String, byte[]> files = new TreeMap<>();
        for (Path source : sources) {
            files.put("mission/" + top.relativize(source), contentOf(source, sources));
        }
        String name = nameFor(scenario.definition().name());
        Map<String, String> values = Map.of(
                "NAME", name,
                "TITLE", xmlText(scenario.definition().name()),
                // A string of JSON is one of Python too.
                "MISSION", EventJson.text(top.relativize(mission).toString()).replaceAll("^\"|\"$", ""));
        files.put("package.xml", filled("package.xml", values));
        files.put("CMakeLists.txt", filled("CMakeLists.txt", values));
        files.put("launch/mission.launch.py", filled("mission.launch.py", values));
        return new RosPackage(name, files);
    }

    /** An absolute path would lead out of the package, so it becomes a relative one. */
    private static byte[] contentOf(Path file, Set<Path> all) {
        try {
            if (!TEXT.contains(Names.fold(file.toString().replaceFirst(".*\\.", "")))) {
                return Files.readAllBytes(file);
            }
            String written = Source.read(file).text();
            String text = written;
            for (Path other : all) {
                String relative = Objects.requireNonNull(file.getParent())
                        .relativize(other)
                        .toString();
                text = text.replaceAll(
                        "(?<![^\\s'\"\\[,])" + Pattern.quote(other.toString()), Matcher.quoteReplacement(relative));
            }
            return text.equals(written) ? Files.readAllBytes(file) : text.getBytes(UTF_8);
        } catch (IOException e) {
            throw new InputException(file.toString(), Source.reason(e));
        }
    }

    /** By REP 144: lower-case letters, digits and single underscores, with a letter first. */
    private static String nameFor(String mission) {
        String plain = Normalizer.normalize(Names.fold(mission), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^_|_$", "");
        return plain.matches("[a-z].+") ? plain : ("mission_" + plain).replaceAll("_$", "");
    }

    private static String xmlText(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    private static byte[] filled(String template, Map<String, String> values) {
        try (InputStream text =
                Objects.requireNonNull(RosPackage.class.getResourceAsStream("/ros-package/" + template))) {
            return Pattern.compile("@([A-Z]+)@")
                    .matcher(new String(text.readAllBytes(), UTF_8))
                    .replaceAll(found -> Matcher.quoteReplacement(Objects.requireNonNull(values.get(found.group(1)))))
                    .getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Into a folder that is missing or empty. */
    public void writeTo(Path folder) {
        try {
            Files.createDirectories(folder);
            try (Stream<Path> present = Files.list(folder)) {
                if (present.findAny().isPresent()) {
                    throw new UsageException(folder + " is not empty, so nothing was written");
                }
            }
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Path target = folder.resolve(file.getKey());
                Files.createDirectories(
                        Objects.requireNonNull(target.toAbsolutePath().getParent()));
                Files.write(target, file.getValue());
            }
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(), Files.isRegularFile(folder) ? "this is a file, not a folder" : Source.reason(e));
        }
    }

    /** With one folder in it, of the package's name. */
    public byte[] zipped() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(name + "/" + file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
