package merlin4j.app.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import merlin4j.app.options.OptionValues;
import merlin4j.app.output.Terminal;
import merlin4j.input.InputException;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.input.spi.UsageException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.Entry;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.NoteEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.Knowledge;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.Provenance;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.pddl.Atom;
import merlin4j.pddl.Domain;
import merlin4j.pddl.PddlReader;
import merlin4j.pddl.PddlWriter;
import merlin4j.pddl.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code merlin kb}. */
@Command(description = "Inspect and change a knowledge base.", synopsisSubcommandLabel = "COMMAND")
public final class KbCommand {
    private static final String SOURCE = "kb";

    private final Terminal terminal;

    @Option(
            names = "--store",
            paramLabel = "URI",
            scope = CommandLine.ScopeType.INHERIT,
            description = OptionValues.STORES + " (default: MERLIN_STORE, or grpc://127.0.0.1:50051).")
    private String uri = OptionValues.storeOr("grpc://127.0.0.1:50051");

    public KbCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    private void write(Batch batch) {
        try (KnowledgeBase store = KnowledgeBase.open(uri)) {
            store.commit(batch);
        }
    }

    @Command(name = "load", description = "Save a domain, and a problem's objects, facts and goals, in one batch.")
    void load(
            @Parameters(index = "0", paramLabel = "DOMAIN") Path domainFile,
            @Parameters(index = "1", arity = "0..1", paramLabel = "PROBLEM") @Nullable Path problemFile) {
        PddlReader reader = new PddlReader(terminal::report);
        Domain domain = reader.readDomain(domainFile);
        Batch batch = Batch.of(domain).from(SOURCE);
        if (problemFile != null) {
            Problem problem = reader.readProblem(problemFile, domain);
            if (!problem.timedLiterals().isEmpty()) {
                throw new InputException(
                        problemFile.toString(), "timed initial literals belong to a run, and a store cannot hold them");
            }
            batch = batch.and(Batch.of(problem));
        }
        write(batch);
    }

    private static Batch batch(List<String> texts, boolean saves) {
        return Batch.of(IntStream.range(0, texts.size())
                .boxed()
                .flatMap(i -> EntryText.changes(texts.get(i), "argument " + (i + 1), saves).stream())
                .toList());
    }

    @Command(
            name = "add",
            description = "Add facts, values or declarations such as '(:objects ana - person)', in one batch.")
    void add(
            @Parameters(arity = "1..*", paramLabel = "FACT") List<String> facts,
            @Option(names = "--source", paramLabel = "NAME", defaultValue = SOURCE, description = "Who says so.")
                    String source,
            @Option(names = "--confidence", paramLabel = "P", description = "How sure they are, from 0 to 1.") @Nullable
                    Double confidence,
            @Option(
                            names = {"--expires", "--ttl"},
                            paramLabel = "TIME",
                            description = "Remove them after this long, such as 30s.")
                    @Nullable
                    String lifetime) {
        Batch batch = batch(facts, true).from(source);
        batch = confidence == null ? batch : batch.withConfidence(confidence);
        write(lifetime == null ? batch : batch.expiringAfter(OptionValues.duration("--expires", lifetime)));
    }

    @Command(
            name = "remove",
            description = "Remove facts, values or declarations, with what refers to them, in one batch.")
    void remove(
            @Parameters(arity = "1..*", paramLabel = "FACT") List<String> facts,
            @Option(names = "--source", paramLabel = "NAME", defaultValue = SOURCE, description = "Who says so.")
                    String source) {
        Batch batch = batch(facts, false).from(source);
        try (KnowledgeBase store = OptionValues.existingStore(uri)) {
            List<String> removed = store.commit(batch).changes().stream()
                    .map(change -> EntryText.key(change.entry()))
                    .toList();
            batch.changes().stream()
                    .filter(change -> !removed.contains(EntryText.key(change.entry())))
                    .forEach(change -> terminal.complain("warning: " + change.entry() + " was not there"));
        }
    }

    @Command(name = "facts", description = "Print every fact and value.")
    void facts(@Option(names = "--sources", description = "Say where each came from.") boolean sources) {
        try (KnowledgeBase store = OptionValues.existingStore(uri)) {
            Snapshot known = Snapshot.of(store);
            known.factLines()
                    .forEach(line -> terminal.out()
                            .append(line)
                            .append(
                                    sources
                                            ? " ; "
                                                    + describe(
                                                            known.provenance(EntryText.parse(line))
                                                                    .orElseThrow(),
                                                            true)
                                            : "")
                            .append('\n'));
        }
    }

    @Command(name = "query", description = "Print the facts that match a pattern such as '(person_at ?p kitchen)'.")
    void query(@Parameters(paramLabel = "PATTERN") String pattern) {
        try (KnowledgeBase store = OptionValues.existingStore(uri)) {
            store.query(EntryText.pattern(pattern))
                    .forEach(fact -> terminal.out().append(fact.toString()).append('\n'));
        }
    }

    @Command(name = "history", description = "Print who changed what and when, for the last 10,000 commits.")
    void history(
            @Parameters(arity = "0..1", paramLabel = "PATTERN", description = "Only this fact, fluent or pattern.")
                    @Nullable
                    String pattern) {
        Optional<Atom> wanted = Optional.ofNullable(pattern).map(EntryText::pattern);
        try (KnowledgeBase store = OptionValues.existingStore(uri)) {
            store.history(0, Integer.MAX_VALUE).forEach(commit -> print(commit, wanted));
        }
    }

    @Command(name = "watch", description = "Print each change as it is made, until interrupted.")
    void watch(
            @Option(names = "--from", paramLabel = "REVISION", description = "Begin with the commits after this one.")
                    @Nullable
                    Long from)
            throws InterruptedException {
        try (KnowledgeBase store = OptionValues.existingStore(uri)) {
            BlockingQueue<Commit> news = new LinkedBlockingQueue<>();
            store.watch((commit, after) -> news.add(commit));
            List<Commit> earlier = from == null ? List.of() : store.history(from, Integer.MAX_VALUE);
            if (from != null && !earlier.isEmpty() && earlier.get(0).revision() != from + 1) {
                throw new UsageException(
                        "--from: the commits before revision " + earlier.get(0).revision() + " are no longer kept");
            }
            terminal.complain(
                    "watching from revision " + (from == null ? store.snapshot().revision() : from));
            earlier.forEach(commit -> print(commit, Optional.empty()));
            while (!terminal.out().checkError()) {
                Commit commit = news.take();
                if (!earlier.contains(commit)) {
                    print(commit, Optional.empty());
                }
            }
        }
    }

    private void print(Commit commit, Optional<Atom> pattern) {
        commit.changes().stream()
                .filter(change -> !(change.entry() instanceof NoteEntry)
                        && pattern.map(wanted -> matches(wanted, change.entry()))
                                .orElse(true))
                .forEach(change -> terminal.out()
                        .println(commit.revision() + " " + change.toString().replaceAll("\\s+", " ") + " ; "
                                + describe(commit.provenance(), mayExpire(change))));
    }

    private static boolean mayExpire(Change change) {
        return change.saves() && FactChanges.isFactOrValue(change.entry());
    }

    private static boolean matches(Atom pattern, Entry entry) {
        List<String> objects = entry instanceof FactEntry fact
                ? fact.fact().arguments()
                : entry instanceof ValueEntry value ? value.fluent().arguments() : null;
        return objects != null
                && EntryText.name(entry).equals(pattern.predicate())
                && objects.size() == pattern.arguments().size()
                && IntStream.range(0, objects.size())
                        .allMatch(i -> pattern.arguments().get(i).startsWith("?")
                                || pattern.arguments().get(i).equals(objects.get(i)));
    }

    private static String describe(Provenance origin, boolean mayExpire) {
        return "by " + origin.source().replaceAll("\\p{Cc}", " ") + " at " + origin.time()
                + (origin.confidence().isPresent()
                        ? ", confidence "
                                + Quantities.format(origin.confidence().getAsDouble())
                        : "")
                + origin.expires()
                        .filter(time -> mayExpire)
                        .map(time -> ", until " + time)
                        .orElse("");
    }

    @Command(name = "export", description = "Write domain.pddl and problem.pddl into a folder.")
    void export(@Parameters(paramLabel = "DIR") Path folder) {
        try (KnowledgeBase store = OptionValues.existingStore(uri)) {
            Knowledge known = store.snapshot();
            Files.createDirectories(folder);
            Files.writeString(folder.resolve("domain.pddl"), PddlWriter.write(known.domain()));
            Files.writeString(folder.resolve("problem.pddl"), PddlWriter.write(known.problem()));
        } catch (IOException e) {
            throw new InputException(folder.toString(), "cannot be written: " + Source.reason(e));
        }
    }
}
