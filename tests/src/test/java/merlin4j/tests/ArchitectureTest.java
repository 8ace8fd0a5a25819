package merlin4j.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("merlin4j");
    private static final Map<String, List<String>> USES = Map.ofEntries(
            entry("input", List.of()),
            entry("pddl", List.of("input")),
            entry("knowledge", List.of("pddl")),
            entry("reactive", List.of()),
            entry("navigation", List.of("reactive", "input")),
            entry("speech", List.of("reactive", "input")),
            entry("executive", List.of("reactive", "knowledge")),
            entry("planning", List.of("executive")),
            entry("mission", List.of("planning")),
            entry("ros2", List.of()),
            entry("bridge", List.of("ros2", "mission", "speech", "navigation")));

    private static Stream<String> reachableFrom(String module) {
        return Stream.concat(Stream.of(module), USES.get(module).stream().flatMap(ArchitectureTest::reachableFrom));
    }

    static Set<String> modules() {
        return USES.keySet();
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleUsesOnlyWhatItsRowNames(String module) {
        String[] allowed =
                reachableFrom(module).map(name -> "merlin4j." + name + "..").toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("merlin4j." + module + "..")
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("merlin4j..")
                        .or(JavaClass.Predicates.resideInAnyPackage(allowed)))
                .check(PRODUCT);
    }

    private static boolean isHidden(JavaClass type) {
        return type.getName().matches("merlin4j\\.((app|tests)\\..*|.*\\.internal\\..*)");
    }

    @Test
    void noPublicSignatureShowsWhatIsHidden() {
        List<JavaCodeUnit> offered = PRODUCT.stream()
                .filter(type -> !isHidden(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();

        assertThat(offered)
                .isNotEmpty()
                .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isHidden));
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideOutsideOfPackage("..wire")
                .should()
                .beFinal()
                .check(PRODUCT);
    }

    @Test
    void noClassOfLog4jCoreIsShippedAndPddl4jStandsAlone() throws IOException {
        List<String> pddl4j = new ArrayList<>();
        try (Stream<Path> jars = Files.list(Prerequisites.ROOT.resolve("app/target/lib"))) {
            for (Path jar : jars.toList()) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    List<String> names = zip.stream().map(ZipEntry::getName).toList();
                    assertThat(names)
                            .as(jar.toString())
                            .noneMatch(name -> name.contains("log4j/core") || name.equals("log4j2.xml"));
                    pddl4j.addAll(jar.toString().contains("pddl4j") ? names : List.of());
                }
            }
        }
        assertThat(pddl4j).isNotEmpty().allMatch(name -> name.startsWith("fr/") || name.startsWith("META-INF/"));
    }
}
