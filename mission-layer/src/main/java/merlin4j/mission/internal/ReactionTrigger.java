package merlin4j.mission.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import merlin4j.executive.spi.Fields;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.LoopGuard;
import merlin4j.executive.spi.Query;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.input.spi.Source;
import merlin4j.knowledge.spi.Snapshot;
import merlin4j.mission.Reaction;
import merlin4j.reactive.Done;
import merlin4j.reactive.Outcome;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;

/** Opens a duty each time that an answer to one reaction's condition becomes true, for as long as a run lasts. */
final class ReactionTrigger {
    private static final String SEEN = "seen-";

    /** What the triggers of one robot share. */
    record Context(RobotComponents components, PriorityScheduler scheduler, Duties duties) {}

    private final Reaction reaction;
    private final String key;
    private final Query query;
    private final Context context;
    private final Ledger ledger;
    private final Run<?> run;
    private final LoopGuard guard;
    private final Map<Map<String, String>, ReactionDuty> open = new HashMap<>();

    /** The answers that have had their duty since they last became true. */
    private final Set<Map<String, String>> seen = new HashSet<>();

    private List<Map<String, String>> holding = List.of();
    private boolean resting;

    private ReactionTrigger(Reaction reaction, String key, Context context, Run<?> run) {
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
    static List<ReactionTrigger> arm(List<Reaction> reactions, Context context, Run<?> run) {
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
        holding = query.answers(components.known());
        Duty.openIn(ledger).stream().filter(duty -> duty.reaction().equals(key)).forEach(this::pursue);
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
        List.copyOf(open.values()).forEach(ReactionDuty::lapse);
    }

    private void observe(Snapshot known) {
        holding = query.answers(known);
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
        for (Map<String, String> answer : holding) {
            if (!resting && !run.isCanceling() && !open.containsKey(answer) && seen.add(answer)) {
                long deadline = reaction.within()
                        .map(time -> ledger.now() + Math.min(time.toMillis(), Long.MAX_VALUE / 4_000_000) * 1_000_000)
                        .orElse(Long.MAX_VALUE);
                String name = reaction.name().equals(reaction.when())
                        ? query.condition().toString()
                        : reaction.name();
                Duty duty =
                        new Duty(context.duties().nextId(), key, name, answer, reaction.priority(), deadline, false);
                stageSeen();
                context.duties().open(duty);
                pursue(duty);
            }
        }
    }

    private void pursue(Duty duty) {
        Map<String, String> answer = duty.values();
        ReactionDuty.Call call =
                new ReactionDuty.Call(reaction, query.answered(answer).toString(), () -> holding.contains(answer));
        run.<Done>start(
                own -> {
                    ReactionDuty pursuit = new ReactionDuty(
                            duty,
                            call,
                            context.components(),
                            context.scheduler(),
                            outcome -> close(duty, outcome),
                            own);
                    open.put(answer, pursuit);
                    // In a durable store, a duty that is cut short is still owed.
                    own.onEnd(() -> {
                        if (!ledger.isDurable()) {
                            context.duties().close(duty, new Canceled<>());
                        }
                    });
                    pursuit.start();
                },
                outcome -> {
                    open.remove(answer);
                    rest(guard.roundEnded());
                });
    }

    private void close(Duty duty, Outcome<Done> outcome) {
        ReactionDuty ended = open.get(duty.values());
        if (ended != null && ended.wasMissed() && seen.remove(duty.values())) {
            stageSeen();
        }
        context.duties().close(duty, outcome);
    }

    private void rest(Duration pause) {
        if (pause.isZero()) {
            openWhatIsDue();
        } else {
            resting = true;
            run.after(pause, () -> {
                resting = false;
                openWhatIsDue();
            });
        }
    }
}
