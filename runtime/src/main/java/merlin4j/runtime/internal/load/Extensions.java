package merlin4j.runtime.internal.load;

import static merlin4j.input.spi.Shape.Scalar.TEXT;
import static merlin4j.input.spi.Shape.oneOrMore;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionKeys;
import merlin4j.navigation.spi.ProfileReader;
import merlin4j.runtime.spi.Extension;
import merlin4j.runtime.spi.StepType;

/** The extensions of one mission file, in order of priority, and the keys that the file may have with them. */
public record Extensions(List<Extension> all, ClassLoader classes) {
    private static final Section CLASSPATH = Section.EMPTY.key("classpath", oneOrMore(TEXT));

    public static Extensions installed() {
        return foundBy(Extensions.class.getClassLoader());
    }

    /** Those that are installed, and those in the jars that the file lists. */
    static Extensions of(Yaml root, Diagnostics diagnostics) {
        List<Path> jars = diagnostics.each(root.items("classpath"), Yaml::file);
        if (jars.isEmpty()) {
            return installed();
        }
        try {
            return foundBy(new URLClassLoader(
                    jars.stream().map(Extensions::url).toArray(URL[]::new), Extensions.class.getClassLoader()));
        } catch (ServiceConfigurationError | LinkageError | UsageException e) {
            throw root.get("classpath")
                    .error("an extension in these jars cannot be used: " + e.getMessage()
                            + (e.getCause() == null ? "" : ": " + e.getCause()));
        }
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException(jar.toString(), Source.reason(e));
        }
    }

    private static Extensions foundBy(ClassLoader classes) {
        List<Extension> found = new ArrayList<>();
        ServiceLoader.load(Extension.class, classes).forEach(found::add);
        found.sort(Comparator.comparingInt(Extension::priority).reversed());
        Extensions extensions = new Extensions(List.copyOf(found), classes);
        List.of(extensions.topKeys(), extensions.profileKeys(), MissionKeys.step(extensions.stepKeys()))
                .forEach(Extensions::requireDistinct);
        return extensions;
    }

    private static void requireDistinct(Section section) {
        Set<String> seen = new HashSet<>();
        for (String key : section.keys()) {
            if (!seen.add(key)) {
                throw new UsageException("an extension declares the key '" + key + "', which is taken");
            }
        }
    }

    Section topKeys() {
        return joined(MissionKeys.TOP.and(CLASSPATH).and(WorldReader.TOP_KEYS), Extension::keys);
    }

    public Section profileKeys() {
        return joined(ProfileReader.KEYS, Extension::profileKeys);
    }

    private Section joined(Section own, Function<Extension, Section> more) {
        return all.stream().map(more).reduce(own, Section::and);
    }

    List<StepType> steps() {
        return all.stream()
                .flatMap(extension -> extension.steps().stream())
                .sorted(Comparator.comparing(StepType::key))
                .toList();
    }

    Section stepKeys() {
        return new Section(
                "",
                steps().stream()
                        .map(step -> new Section.Property(step.key(), step.shape(), step.description(), false))
                        .toList());
    }
}
