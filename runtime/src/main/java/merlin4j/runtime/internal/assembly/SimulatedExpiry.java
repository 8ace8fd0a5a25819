package merlin4j.runtime.internal.assembly;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import merlin4j.executive.spi.Ledger;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Commit;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.FactChanges;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.Supervisor;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Host;

/** A store expires facts by the wall's clock. For a simulation that starts again, the ledger keeps their ends by the simulated one. */
final class SimulatedExpiry {
    private static final String PREFIX = "expires-";
    private final KnowledgeBase knowledge;
    private final Ledger ledger;

    private SimulatedExpiry(KnowledgeBase knowledge, Ledger ledger) {
        this.knowledge = knowledge;
        this.ledger = ledger;
    }

    static void keep(AssembledRobot robot, Host host) {
        SimulatedExpiry expiry = new SimulatedExpiry(
                robot.robot().knowledge(), Supervisor.of(robot.robot()).ledger());
        expiry.ledger.keys(PREFIX).forEach(expiry::restore);
        host.keep(expiry.knowledge.watch((commit, after) -> {
            if (commit.changes().stream().map(Change::entry).anyMatch(FactChanges::isFactOrValue)) {
                host.loop().post(() -> expiry.note(commit));
            }
        }));
    }

    private void restore(String key) {
        String[] words = ledger.get(key).orElseThrow().split(" ", 2);
        Change change = EntryText.parseChange(words[1]);
        Duration left = Duration.ofNanos(Math.max(0, Long.parseLong(words[0]) - ledger.now()));
        Snapshot.of(knowledge)
                .provenance(change.entry())
                .filter(origin -> origin.expires().isPresent())
                .ifPresentOrElse(
                        origin -> {
                            Batch batch = Batch.of(change).expiringAfter(left).from(origin.source());
                            knowledge.commit(
                                    origin.confidence().isPresent()
                                            ? batch.withConfidence(
                                                    origin.confidence().getAsDouble())
                                            : batch);
                        },
                        () -> ledger.remove(key));
    }

    private void note(Commit commit) {
        Optional<Duration> lifetime = commit.provenance()
                .expires()
                .map(end -> Duration.between(commit.provenance().time(), end));
        if (lifetime.isEmpty() && ledger.keys(PREFIX).isEmpty()) {
            return;
        }
        commit.changes().stream()
                .filter(change -> FactChanges.isFactOrValue(change.entry()))
                .forEach(change -> {
                    String key = PREFIX + Ledger.keyPart(EntryText.key(change.entry()));
                    if (change.saves() && lifetime.isPresent()) {
                        String text = (ledger.now() + lifetime.get().toNanos()) + " "
                                + EntryText.lines(List.of(change)).strip();
                        ledger.stage(key, () -> text);
                    } else {
                        ledger.stageRemoval(key);
                    }
                });
        ledger.flush();
    }
}
