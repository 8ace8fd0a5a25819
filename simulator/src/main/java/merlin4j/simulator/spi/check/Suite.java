package merlin4j.simulator.spi.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import merlin4j.executive.spi.Landmark;
import merlin4j.input.Diagnostic;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.YamlText;
import merlin4j.runtime.spi.MissionText;
import merlin4j.runtime.spi.launch.Launch;
import merlin4j.simulator.internal.TestCase;
import merlin4j.simulator.spi.chaos.Chaos;
import merlin4j.simulator.spi.trial.Allowance;
import merlin4j.simulator.spi.trial.Coverage;
import merlin4j.simulator.spi.trial.Flaw;
import merlin4j.simulator.spi.trial.Observed;
import merlin4j.simulator.spi.trial.Recap;
import merlin4j.simulator.spi.trial.Subject;
import merlin4j.simulator.spi.trial.Trial;

/** The tests of one mission file, loaded and ready to run. It is for one thread at a time. */
public final class Suite {
    private record Loaded(TestCase test, Subject subject) {}

    /** How the worlds of chaos went: one verdict for each finding, or one that passed. */
    public record ChaosVerdicts(Chaos.Result result, List<Verdict> verdicts) {}

    private final Subject subject;
    private final List<Loaded> tests;
    private final UnaryOperator<Launch> choices;
    private final TraceFolder traces;
    private final Coverage coverage = new Coverage();
    private Optional<Observed> undisturbed = Optional.empty();

    private Suite(Subject subject, List<Loaded> tests, UnaryOperator<Launch> choices, TraceFolder traces) {
        this.subject = subject;
        this.tests = tests;
        this.choices = choices;
        this.traces = traces;
    }

    /** Throws an {@link merlin4j.input.InputException} with everything that is wrong in the file or in any test. */
    public static Suite load(
            MissionText text, UnaryOperator<Launch> choices, TraceFolder traces, Consumer<Diagnostic> warnings) {
        Subject subject = Subject.load(text, warnings);
        List<TestCase> given = subject.scenario().settings().all(TestCase.class);
        Diagnostics diagnostics = new Diagnostics(warnings);
        List<Loaded> tests = diagnostics.each(
                given.isEmpty() ? List.of(TestCase.usual(text.root())) : given,
                test -> new Loaded(test, subject.in(test.simulation(), test.changes(), warnings)));
        diagnostics.throwIfAny();
        return new Suite(subject, tests, choices, traces);
    }

    public String name() {
        return subject.scenario().definition().name();
    }

    public List<String> names() {
        return tests.stream().map(loaded -> loaded.test().name()).toList();
    }

    private Observed undisturbed() {
        if (undisturbed.isEmpty()) {
            undisturbed = Optional.of(new Trial(subject, Allowance.USUAL, choices).run());
        }
        return undisturbed.get();
    }

    /** Runs the test of this place among {@link #names}. */
    public Verdict run(int index) throws InterruptedException {
        long start = System.nanoTime();
        TestCase test = tests.get(index).test();
        Allowance allowance = test.expect().within().map(Allowance::within).orElse(Allowance.USUAL);
        Trial trial = new Trial(tests.get(index).subject(), allowance, choices);
        Observed run = trial.run();
        if (test.simulation().fields().isEmpty() && test.changes().isEmpty()) {
            undisturbed = Optional.of(run);
        }
        Comparison comparison = new Comparison(test.expect(), run);
        Optional<Flaw> flaw =
                run.flaw(this::undisturbed, test.expect().twice()).filter(found -> !comparison.tolerates(found));
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        coverage.add(run);
        List<String> failures = new ArrayList<>();
        flaw.ifPresent(found -> failures.add("Found " + found));
        failures.addAll(comparison.differences());
        return failures.isEmpty()
                ? new Verdict(test.name(), failures, List.of(), Optional.empty(), since(start))
                : new Verdict(test.name(), failures, recap(run, flaw), record(test.name(), trial), since(start));
    }

    public ChaosVerdicts chaos(int worlds, long seed, LongConsumer progress) throws InterruptedException {
        long start = System.nanoTime();
        coverage.add(undisturbed());
        Chaos.Result result = new Chaos(subject, undisturbed(), choices, coverage).run(worlds, seed, progress);
        double each = since(start) / Math.max(1, result.findings().size());
        return new ChaosVerdicts(
                result,
                result.findings().isEmpty()
                        ? List.of(new Verdict("chaos", List.of(), List.of(), Optional.empty(), each))
                        : result.findings().stream()
                                .map(finding -> verdict(finding, each))
                                .toList());
    }

    private Verdict verdict(Chaos.Finding finding, double seconds) {
        Flaw flaw = finding.flaw();
        String name = flaw.kind() + (flaw.subject().isEmpty() ? "" : ", " + flaw.subject());
        List<String> details = new ArrayList<>(recap(finding.trial().run(), Optional.of(flaw)));
        if (finding.worlds() == 0) {
            details.add("It shows without any trouble, so no other world was tried."
                    + (flaw.kind().isEndless() ? " If the mission is meant to go on, give 'simulation.lasts'." : ""));
        } else {
            details.add("It showed in " + finding.worlds() + (finding.worlds() == 1 ? " world" : " worlds")
                    + ", and takes " + finding.events() + (finding.events() == 1 ? " event" : " events")
                    + ". To keep it, add this under 'tests':");
            details.add("- name: " + YamlText.scalar("never " + name));
            details.add("  expect: {outcome: [succeeded, aborted]}");
            details.add("  simulation:");
            finding.simulation().forEach(line -> details.add("    " + line));
        }
        return new Verdict("chaos: " + name, List.of("Found " + flaw), details, record(name, finding.trial()), seconds);
    }

    private static List<String> recap(Observed run, Optional<Flaw> flaw) {
        List<String> lines = new ArrayList<>(List.of("The last events:"));
        lines.addAll(flaw.map(found -> Recap.upTo(found, run)).orElseGet(() -> Recap.of(run)));
        return lines;
    }

    private Optional<Path> record(String name, Trial trial) {
        Path file = traces.fileFor(name() + " " + name);
        trial.record(file);
        return Optional.of(file);
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    /** What no run has reached so far. */
    public List<Landmark> unreached() {
        return coverage.unreached(subject);
    }
}
