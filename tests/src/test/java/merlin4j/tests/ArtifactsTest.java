package merlin4j.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import merlin4j.testing.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What a program gets when it depends on one of our Maven artifacts. */
class ArtifactsTest {
    private static List<String> texts(Path pom, String expression) {
        try {
            NodeList found = (NodeList) XPathFactory.newInstance()
                    .newXPath()
                    .evaluate(
                            expression,
                            new InputSource(new StringReader(
                                    Files.readString(pom).replaceFirst("<project [^>]*>", "<project>"))),
                            XPathConstants.NODESET);
            return IntStream.range(0, found.getLength())
                    .mapToObj(i -> found.item(i).getTextContent())
                    .toList();
        } catch (IOException | XPathExpressionException e) {
            throw new AssertionError(pom.toString(), e);
        }
    }

    private static final Map<String, Path> FOLDERS =
            texts(Prerequisites.ROOT.resolve("pom.xml"), "/project/modules/module").stream()
                    .map(Prerequisites.ROOT::resolve)
                    .collect(Collectors.toMap(
                            folder -> texts(folder.resolve("pom.xml"), "/project/artifactId")
                                    .get(0),
                            folder -> folder));

    /** The artifact, and all that it brings to the class path. Other people's artifacts are named but not followed. */
    private static Stream<String> brings(String artifact) {
        List<String> direct = FOLDERS.containsKey(artifact)
                ? texts(
                        FOLDERS.get(artifact).resolve("pom.xml"),
                        "/project/dependencies/dependency[not(scope) and not(optional)]/artifactId")
                : List.of();
        return Stream.concat(Stream.of(artifact), direct.stream().flatMap(ArtifactsTest::brings))
                .distinct();
    }

    private static List<String> ours(String names) {
        return Arrays.stream(names.split(" ")).map(name -> "merlin4j-" + name).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "input, input",
        "pddl, input",
        "knowledge-base, pddl",
        "reactive-layer, reactive-layer",
        "navigation-topological, input reactive-layer",
        "speech, input reactive-layer",
        "executive-layer, reactive-layer knowledge-base",
        "pddl4j, pddl4j",
        "planning-layer, executive-layer pddl4j planner",
        "mission-layer, planning-layer",
        "ros2, ros2",
        "ros2-bridge, ros2 mission-layer speech navigation-topological",
        "app, ros2-bridge"
    })
    void aReleasedArtifactStillBringsWhatItBrought(String artifact, String brought) {
        assertThat(FOLDERS).containsKey("merlin4j-" + artifact);
        assertThat(brings("merlin4j-" + artifact)).containsAll(ours(brought));
    }

    @Test
    void thePlannerBringsOnlyOurReadersAndPlansWithNothingElse(@TempDir Path folder) throws Exception {
        assertThat(brings("merlin4j-planner"))
                .containsExactly("merlin4j-planner", "merlin4j-pddl", "merlin4j-input", "snakeyaml-engine");
        String classes = ours("planner pddl input").stream()
                .map(artifact -> FOLDERS.get(artifact).resolve("target/classes").toString())
                .collect(Collectors.joining(File.pathSeparator));
        Path program = Files.writeString(folder.resolve("Plans.java"), """
                import merlin4j.pddl.*;
                import merlin4j.planning.*;
                class Plans {
                    public static void main(String[] arguments) {
                        Domain domain = new PddlReader().parseDomain("(define (domain d) (:predicates (a)) (:action go :effect (a)))");
                        Problem problem = new PddlReader().parseProblem("(define (problem p) (:domain d) (:init) (:goal (a)))", domain);
                        for (String name : new String[] {"auto", "pddl4j"}) {
                            System.out.println(Planners.named(name).plan(new PlanRequest(domain, problem, java.time.Duration.ofMinutes(1))));
                        }
                    }
                }""");
        Merlin run = Merlin.finish(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classes,
                program.toString()));
        assertThat(run.out()).as(run.err()).containsSubsequence("(go)", "planner=native", "needs merlin4j-pddl4j");
    }
}
