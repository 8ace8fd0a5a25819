package merlin4j.runtime.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import merlin4j.executive.State;
import merlin4j.executive.spi.Landmark;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.MissionDefinition;
import merlin4j.mission.spi.ReaderContext;
import merlin4j.mission.spi.StepReader;
import merlin4j.navigation.spi.SiteLayout;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.runtime.spi.MissionSource;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.Target;
import merlin4j.speech.spi.Grammar;

/** Reads a mission file, handing each section to the module that understands it. */
public final class ScenarioReader {
    private final MissionSource source;
    private final Extensions extensions;
    private final Target target;
    private final Map<Path, Grammar> grammars = new HashMap<>();
    private final List<Landmark> landmarks = new ArrayList<>();

    private ScenarioReader(MissionSource source, Extensions extensions, Target target) {
        this.source = source;
        this.extensions = extensions;
        this.target = target;
    }

    /** Throws an {@link InputException} with everything that is wrong. */
    public static Scenario read(Yaml root, Target target, Optional<String> member, Consumer<Diagnostic> warnings) {
        Diagnostics diagnostics = new Diagnostics(warnings);
        Optional<Scenario> scenario = diagnostics.attempt(() -> {
            Extensions extensions = Extensions.of(root, diagnostics);
            return new ScenarioReader(
                            new MissionSource(root, member, extensions.profileKeys(), diagnostics), extensions, target)
                    .read();
        });
        diagnostics.throwIfAny();
        return scenario.orElseThrow();
    }

    private Scenario read() {
        source.diagnostics().check(() -> source.root().allow(extensions.topKeys()));
        Optional<SiteLayout> layout = WorldReader.layout(source);
        extensions.all().forEach(extension -> source.diagnostics().check(() -> extension.prepare(source)));
        MissionDefinition definition = definition(layout.map(SiteLayout::names).orElse(List.of()));
        Scenario scenario = new Scenario(
                definition,
                layout.map(site -> WorldReader.world(source, site, definition)),
                grammars,
                target,
                source.member(),
                source.settings(),
                extensions.all(),
                source.root().position());
        extensions.all().forEach(extension -> source.diagnostics().check(() -> extension.read(source, scenario)));
        source.add(new Landmark.All(List.copyOf(landmarks)));
        return scenario.with(source.settings());
    }

    private MissionDefinition definition(List<String> waypoints) {
        Map<String, BiFunction<Yaml, StepReader, State>> steps = new HashMap<>();
        extensions
                .steps()
                .forEach(step ->
                        steps.put(step.key(), (value, reader) -> step.factory().create(value, reader, source)));
        ReaderContext context = new ReaderContext(
                waypoints,
                (grammar, vocabulary) -> checkTypes(
                        grammars.computeIfAbsent(
                                grammar,
                                file -> Grammar.read(file, source.diagnostics().warnings())),
                        vocabulary),
                extensions.stepKeys(),
                steps,
                extensions.classes(),
                source.performedActions(),
                target == Target.SIMULATION,
                landmarks::add);
        return MissionDefinition.read(source.root(), context, source.diagnostics());
    }

    private static Set<String> checkTypes(Grammar grammar, Vocabulary vocabulary) {
        grammar.types().forEach((type, place) -> {
            if (!vocabulary.types().names().contains(type)) {
                throw place.unknown("type", type, vocabulary.types().names());
            }
        });
        return grammar.tags();
    }
}
