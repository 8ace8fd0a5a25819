package merlin4j.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    /** By folder, each module and those that it may use, with all that they may use in turn. */
    private static final Map<String, List<String>> USES = Map.ofEntries(
            entry("input", List.of()),
            entry("pddl", List.of("input")),
            entry("knowledge-base", List.of("pddl")),
            entry("reactive-layer", List.of()),
            entry("navigation-topological", List.of("reactive-layer", "input")),
            entry("speech", List.of("reactive-layer", "input")),
            entry("executive-layer", List.of("reactive-layer", "knowledge-base")),
            entry("planning-layer/planner", List.of("pddl")),
            entry("planning-layer", List.of("executive-layer", "planning-layer/planner")),
            entry("mission-layer", List.of("planning-layer")),
            entry("runtime", List.of("mission-layer", "navigation-topological", "speech")),
            entry("simulator", List.of("runtime")),
            entry("server", List.of("runtime")),
            entry("dashboard", List.of("runtime")),
            entry("ros2", List.of()),
            entry("ros2-bridge", List.of("ros2", "runtime")),
            entry("app", List.of("simulator", "server", "dashboard", "ros2-bridge")));

    private static final JavaClasses PRODUCT =
            classesIn(USES.keySet().stream().map(module -> module + "/target/classes"));

    private static JavaClasses classesIn(Stream<String> folders) {
        return new ClassFileImporter()
                .importPaths(folders.map(Prerequisites.ROOT::resolve).toList());
    }

    /** The module whose build wrote the class. Names alone do not tell, since a test shares the package that it tests. */
    private static String moduleOf(JavaClass type) {
        Path file = Prerequisites.ROOT.relativize(
                Path.of(type.getSource().orElseThrow().getUri()));
        return file.toString().replaceFirst("/target/.*", "");
    }

    private static Stream<Dependency> betweenModules(JavaClasses classes) {
        return classes.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> target(use).getName().startsWith("merlin4j."))
                .filter(use -> !moduleOf(use.getOriginClass()).equals(moduleOf(target(use))));
    }

    private static JavaClass target(Dependency use) {
        return use.getTargetClass().getBaseComponentType();
    }

    private static boolean mayUse(String module, String other) {
        return USES.get(module).stream().anyMatch(used -> used.equals(other) || mayUse(used, other));
    }

    @Test
    void aModuleUsesOnlyWhatItsRowNames() {
        assertThat(betweenModules(PRODUCT))
                .isNotEmpty()
                .filteredOn(use -> !mayUse(moduleOf(use.getOriginClass()), moduleOf(target(use))))
                .isEmpty();
    }

    @Test
    void whatIsInternalIsUsedByItsOwnModuleAloneEvenInTestsAndBenchmarks() {
        JavaClasses all = classesIn(Stream.concat(USES.keySet().stream(), Stream.of("testing", "tests"))
                .flatMap(module -> Stream.of(module + "/target/classes", module + "/target/test-classes")));
        assertThat(betweenModules(all))
                .isNotEmpty()
                .filteredOn(use -> target(use).getName().contains(".internal."))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"runtime", "simulator", "server", "dashboard", "app"})
    void thePackagesOfAModuleAboveTheLayersFormNoCycle(String module) {
        slices().matching("merlin4j.(**)")
                .should()
                .beFreeOfCycles()
                .check(classesIn(Stream.of(module + "/target/classes")));
    }

    private static boolean isHidden(JavaClass type) {
        return type.getName().matches("merlin4j\\.(app\\..*|.*\\.(internal|spi)\\..*)");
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
