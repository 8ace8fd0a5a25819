package merlin4j.mission.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.executive.spi.Fields;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.LoopGuard;
import merlin4j.executive.spi.Probe;
import merlin4j.executive.spi.Query;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Reaction;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Run;

/** Opens a duty each time that an answer to one reaction's condition becomes true, for as long as a run lasts. */
final class ReactionTrigger {
    private static final String SEEN = "seen-";

    private final Reaction reaction;
    private final String key;
    private final Query query;
    private final DutyContext context;
    private final Ledger ledger;
    private final Run<?> run;
    private final LoopGuard guard;
    private final Map<Map<String, String>, DutyRun> open = new HashMap<>();

    /** The answers that have had their duty since they last became true. */
    private final Set<Map<String, String>> seen = new HashSet<>();

    /** The answers whose last duty was missed, and that have held ever since. */
    private final Set<Map<String, String>> unanswered = new HashSet<>();

    private Set<Map<String, String>> holding = Set.of();
    private boolean resting;

    private ReactionTrigger(Reaction reaction, String key, DutyContext context, Run<?> run) {
        this.reaction = reaction;
        this.key = key;
        this.context = context;
        this.run = run;
        ledger = context.components().ledger();
        query = Query.read(
                new Source("condition", reaction.when()).whole(),
                context.components().known().vocabulary());
        guard = new LoopGuard(context.components(), "the reaction to " + query.condition(), run);
    }

    /** For each reaction, what tells it from the others in the ledger, even once the file around it has been edited. */
    static List<String> keysOf(List<Reaction> reactions) {
        Map<String, Integer> counts = new HashMap<>();
        return reactions.stream()
                .map(reaction -> Ledger.keyPart(reaction.name()) + "-" + counts.merge(reaction.name(), 1, Integer::sum))
                .toList();
    }

    /** Takes up their open duties first.  */
    static List<ReactionTrigger> arm(List<Reaction> reactions, DutyContext context, Run<?> run) {
        List<String> keys = keysOf(reactions);
        List<ReactionTrigger> triggers = IntStream.range(0, keys.size())
                .mapToObj(i -> new ReactionTrigger(reactions.get(i), keys.get(i), context, run))
                .toList();
        triggers.forEach(ReactionTrigger::arm);
        return triggers;
    }

    private void arm() {
        RobotComponents components = context.components();
        ledger.get(SEEN + key).stream()
                .flatMap(String::lines)
                .map(line -> Fields.read(line.substring(1)))
                .forEach(seen::add);
        holding = new LinkedHashSet<>(query.answers(components.known()));
        context.scheduler()
                .gather(() -> Duty.openIn(ledger).stream()
                        .filter(duty -> duty.reaction().equals(key))
                        .forEach(this::pursue));
        components.watchKnowledge(run, (commit, known) -> observe(known));
        observe(components.known());
        run.onEnd(() -> {
            if (!ledger.isDurable()) {
                ledger.remove(SEEN + key);
            }
        });
    }

    /** Ends the duties that are only waiting for another try, as the mission that they belong to ends. */
    void giveUpWaiting() {
        List.copyOf(open.values()).forEach(DutyRun::lapse);
    }

    private void observe(Snapshot known) {
        holding = new LinkedHashSet<>(query.answers(known));
        unanswered.retainAll(holding);
        if (seen.retainAll(holding)) {
            stageSeen();
            ledger.flush();
        }
        Map.copyOf(open).forEach((answer, duty) -> {
            if (!holding.contains(answer)) {
                duty.lapse();
            }
        });
        openWhatIsDue();
    }

    private void stageSeen() {
        String text =
                seen.stream().map(answer -> "+" + Fields.write(answer)).sorted().collect(Collectors.joining("\n"));
        ledger.stage(SEEN + key, () -> text);
    }

    /** An answer that comes true anew while its duty is open is dealt with afterwards, if it still holds. */
    private void openWhatIsDue() {
        if (!seen.containsAll(holding)) {
            context.scheduler().gather(this::openNewAnswers);
        }
    }

    private void openNewAnswers() {
        for (Map<String, String> answer : holding) {
            if (!resting
                    && !run.isCanceling()
                    && !open.containsKey(answer)
                    && !seen.contains(answer)
                    && context.hasRoom(reaction.name(), open.size())) {
                seen.add(answer);
                String name = reaction.name().equals(reaction.when())
                        ? query.condition().toString()
                        : reaction.name();
                Duty duty = new Duty(
                        context.duties().nextId(),
                        key,
                        name,
                        answer,
                        reaction.priority(),
                        Duty.deadline(ledger.now(), reaction.within()),
                        false,
                        context.duties().now());
                stageSeen();
                context.duties().open(duty);
                pursue(duty);
            }
        }
    }

    private void pursue(Duty duty) {
        Map<String, String> answer = duty.values();
        DutyRun.Terms terms = new DutyRun.Terms(
                reaction.body(),
                reaction.within(),
                reaction.otherwise(),
                Optional.of(query.answered(answer).toString()),
                failures -> holding.contains(answer),
                () -> duty.deadline() == Long.MAX_VALUE ? Long.MAX_VALUE : duty.deadline() - ledger.now(),
                unanswered.contains(answer));
        run.<Done>start(
                own -> {
                    DutyRun pursuit = new DutyRun(duty, terms, context, outcome -> close(duty, outcome), own);
                    open.put(answer, pursuit);
                    pursuit.start();
                },
                outcome -> {
                    open.remove(answer);
                    rest(guard.roundEnded());
                });
    }

    private void close(Duty duty, Outcome<Done> outcome) {
        DutyRun ended = open.get(duty.values());
        if (ended != null && ended.isUnanswered() && seen.remove(duty.values())) {
            unanswered.add(duty.values());
            stageSeen();
        }
        context.duties().close(duty, outcome);
    }

    private void rest(Duration pause) {
        if (pause.isZero()) {
            openWhatIsDue();
        } else {
            resting = true;
            Probe.of(context.components()).spins("the reaction to " + query.condition());
            run.after(pause, () -> {
                resting = false;
                openWhatIsDue();
            });
        }
    }
}
