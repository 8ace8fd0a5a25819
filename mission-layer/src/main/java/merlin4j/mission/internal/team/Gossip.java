package merlin4j.mission.internal.team;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import merlin4j.input.InputException;
import merlin4j.knowledge.Batch;
import merlin4j.knowledge.Change;
import merlin4j.knowledge.Entry.FactEntry;
import merlin4j.knowledge.Entry.ValueEntry;
import merlin4j.knowledge.KnowledgeBase;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.spi.team.Alliance;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.Radio;
import merlin4j.mission.spi.team.TeamMember;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.pddl.spi.Vocabulary;
import merlin4j.reactive.EventLoop;

/** Keeps one robot's board, clock and knowledge in step with the team's, over a radio that loses messages. */
final class Gossip {
    static final String SOURCE = "team";

    final TaskBoard board;
    private final String name;
    private final String life;
    private final Alliance alliance;
    private final Radio radio;
    private final EventLoop loop;
    private final KnowledgeBase knowledge;
    private final Supplier<Broadcast.Claim> claim;
    private final Map<String, Integer> disagreed = new HashMap<>();
    private double clockOffset;
    private double lastSent = Double.NEGATIVE_INFINITY;
    private double lastAsked = Double.NEGATIVE_INFINITY;

    Gossip(TeamMember.Setting setting, EventLoop loop, KnowledgeBase knowledge, Supplier<Broadcast.Claim> claim) {
        board = new TaskBoard(setting.tasks());
        name = setting.name();
        life = setting.life();
        alliance = setting.alliance();
        radio = setting.radio();
        this.loop = loop;
        this.knowledge = knowledge;
        this.claim = claim;
    }

    double teamTime() {
        return loop.seconds() + clockOffset;
    }

    /** Whether another robot knew more a moment ago, in which case a task that looks open may not be. */
    boolean isCatchingUp() {
        return loop.seconds() - lastAsked < 2 * alliance.settle();
    }

    void speakIfDue() {
        if (loop.seconds() - lastSent >= alliance.broadcast() - 1e-9) {
            speak();
        }
    }

    void speak() {
        send("", List.of());
    }

    private void send(String asks, List<Broadcast.Notice> notices) {
        lastSent = loop.seconds();
        radio.send(new Broadcast(
                name,
                teamTime(),
                claim.get(),
                board.count(),
                board.digest(),
                asks,
                asks.isEmpty() ? List.of() : board.versions(),
                notices));
    }

    void publish(String kind, TeamTask task, List<Change> changes) {
        Broadcast.Notice notice =
                board.write(life, kind, task, EntryText.lines(changes).lines().toList());
        board.add(notice);
        board.current(notice);
        send("", List.of(notice));
    }

    void hear(Broadcast message, Consumer<TeamTask> added) {
        clockOffset = Math.max(clockOffset, message.clock() - loop.seconds() - 0.01);
        for (Broadcast.Notice notice : message.notices()) {
            if (board.add(notice)) {
                learn(notice);
                if (notice.kind().equals("added")) {
                    added.accept(notice.task());
                }
            }
        }
        if (message.asks().equals(name)) {
            send("", board.beyond(message.versions()));
        } else if (message.digest() == board.digest() && message.known() == board.count()) {
            disagreed.remove(message.robot());
        } else if (lacksSomething(message) && loop.seconds() - lastAsked >= alliance.broadcast()) {
            lastAsked = loop.seconds();
            send(message.robot(), List.of());
        }
    }

    /** Notices overtake each other all the time, so a small difference counts only if it is still there next time. */
    private boolean lacksSomething(Broadcast message) {
        Integer before = message.known() >= board.count() ? disagreed.put(message.robot(), message.known()) : null;
        return message.known() >= board.count() && (board.count() == 0 || (before != null && before >= board.count()));
    }

    /** What this robot's own knowledge has no place for is passed over, and the rest is kept. */
    private void learn(Broadcast.Notice notice) {
        List<Change> changes;
        try {
            changes = board.current(notice);
        } catch (InputException garbled) {
            return;
        }
        Vocabulary vocabulary = Snapshot.of(knowledge).vocabulary();
        knowledge.commit(Batch.of(changes.stream()
                        .filter(change -> (change.entry() instanceof FactEntry fact
                                        ? vocabulary.checkChange(fact.fact(), Map.of())
                                        : vocabulary.check(((ValueEntry) change.entry()).fluent(), Map.of()))
                                .isEmpty())
                        .toList())
                .from(SOURCE));
    }
}
