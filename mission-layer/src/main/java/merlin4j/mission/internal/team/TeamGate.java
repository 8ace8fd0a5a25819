package merlin4j.mission.internal.team;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import merlin4j.input.InputException;
import merlin4j.knowledge.spi.EntryText;
import merlin4j.mission.spi.team.Broadcast;
import merlin4j.mission.spi.team.TeamMember;
import merlin4j.mission.spi.team.TeamTask;
import merlin4j.planning.execution.spi.PlanExecutor;
import merlin4j.planning.execution.spi.StepEffects;
import merlin4j.planning.execution.spi.StepGate;

/**
 * Tells the team what each of this robot's steps did. A step that spends something shared, or is irreversible, is
 * first announced as a hold. It starts once every robot in earshot has that hold, and none has one that clashes.
 */
final class TeamGate implements StepGate {
    private record Request(String step, Runnable wake) {}

    private final TeamMember.Setting setting;
    private final PlanExecutor executor;
    private final Gossip gossip;
    private final SharedKnowledge shared;
    private final Map<Broadcast.Version, Hold> holds = new LinkedHashMap<>();
    private final Set<Broadcast.Version> ended = new HashSet<>();
    private final Set<Broadcast.Version> doubted = new HashSet<>();
    private final Set<Broadcast.Version> raised = new HashSet<>();
    private Optional<Request> waiting = Optional.empty();
    private int stepsDone;

    TeamGate(TeamMember.Setting setting, PlanExecutor executor, Gossip gossip, SharedKnowledge shared) {
        this.setting = setting;
        this.executor = executor;
        this.gossip = gossip;
        this.shared = shared;
    }

    int stepsDone() {
        return stepsDone;
    }

    private boolean isMine(Hold hold) {
        return hold.notice().author().equals(setting.life());
    }

    private Optional<Hold> mine(String step) {
        return holds.values().stream()
                .filter(hold -> isMine(hold) && hold.step().equals(step))
                .findFirst();
    }

    @Override
    public boolean admits(String step, Supplier<Intent> described, Runnable wake) {
        if (waiting.filter(other -> !other.step().equals(step)).isPresent()) {
            withdraw();
        }
        Intent intent = described.get();
        Set<String> spends = intent.spends().stream()
                .filter(shared::isShared)
                .map(EntryText::key)
                .collect(Collectors.toSet());
        if (spends.isEmpty() && !intent.irreversible()) {
            return true;
        }
        waiting = Optional.of(new Request(step, wake));
        // A step in doubt holds up only what depends on it, which the executor sees to.
        List<Hold> clashing = holds.values().stream()
                .filter(hold -> !isMine(hold)
                        && (!isLapsed(hold) || (hold.irreversible() && !raised.contains(hold.id())))
                        && hold.clashesWith(step, spends))
                .toList();
        if (clashing.isEmpty() && mine(step).isEmpty()) {
            hear(gossip.publish(
                    "holds",
                    new TeamTask("", step, 0, "", ""),
                    Hold.lines(spends, intent.irreversible(), intent.effects().keeping(shared::isShared))));
        }
        Optional<Hold> own = mine(step);
        if (own.isPresent()
                && clashing.stream()
                        .anyMatch(other -> SharedKnowledge.AGE.compare(
                                        other.notice(), own.get().notice())
                                < 0)) {
            end(own.get(), StepEffects.NONE, true);
        }
        boolean admitted = clashing.isEmpty()
                && own.filter(hold -> gossip.isAcknowledged(hold.notice())).isPresent();
        if (admitted) {
            waiting = Optional.empty();
        }
        return admitted;
    }

    @Override
    public void withdraw() {
        Optional<Hold> unused = waiting.flatMap(request -> mine(request.step()));
        waiting = Optional.empty();
        unused.ifPresent(hold -> end(hold, StepEffects.NONE, true));
    }

    @Override
    public void ended(String step, StepEffects effects) {
        stepsDone += effects.equals(StepEffects.NONE) ? 0 : 1;
        mine(step)
                .or(() -> inDoubt(step).stream().findFirst())
                .ifPresentOrElse(hold -> end(hold, effects.keeping(shared::isShared), true), () -> share(effects));
    }

    /** Tells of changes that this robot has made. */
    void share(StepEffects effects) {
        StepEffects told = effects.keeping(shared::isShared);
        if (!told.equals(StepEffects.NONE)) {
            hear(gossip.publish("changed", new TeamTask("", "", 0, "", ""), told.lines()));
        }
    }

    private void end(Hold hold, StepEffects effects, boolean made) {
        close(gossip.publish("ended", hold.reference(), effects.lines()), hold.id(), effects, made);
    }

    @Override
    public boolean settles(String step, boolean done) {
        List<Hold> unsettled = inDoubt(step);
        unsettled.forEach(
                hold -> end(hold, done && hold.equals(unsettled.get(0)) ? hold.effects() : StepEffects.NONE, false));
        return !unsettled.isEmpty();
    }

    private List<Hold> inDoubt(String step) {
        return holds.values().stream()
                .filter(hold -> hold.step().equals(step) && raised.contains(hold.id()))
                .toList();
    }

    /** One of this robot's own steps has fallen into doubt. */
    void doubted(String step) {
        mine(step)
                .filter(hold -> !doubted.contains(hold.id()))
                .ifPresent(hold -> hear(gossip.publish("doubted", hold.reference(), List.of())));
    }

    void hear(Broadcast.Notice notice) {
        try {
            switch (notice.kind()) {
                case "holds" ->
                    Optional.of(Hold.of(notice))
                            .filter(hold -> !ended.contains(hold.id()))
                            .ifPresent(hold -> holds.put(hold.id(), hold));
                case "doubted" -> Hold.idIn(notice).ifPresent(doubted::add);
                case "ended" ->
                    Hold.idIn(notice).ifPresent(id -> close(notice, id, StepEffects.parse(notice.changes()), false));
                default ->
                    shared.learn(
                            notice,
                            new Broadcast.Version(notice.author(), notice.number()),
                            StepEffects.parse(notice.changes()),
                            notice.author().equals(setting.life()));
            }
        } catch (InputException garbled) {
            // No other robot can read it either, so all pass over it alike.
        }
    }

    private void close(Broadcast.Notice notice, Broadcast.Version id, StepEffects effects, boolean made) {
        ended.add(id);
        holds.remove(id);
        boolean wasRaised = raised.remove(id);
        if (wasRaised && !made) {
            executor.dismiss(notice.task().goal(), !effects.equals(StepEffects.NONE));
        }
        shared.learn(notice, id, effects, made);
    }

    /** Whether its step is no longer known to be under way. */
    private boolean isLapsed(Hold hold) {
        return doubted.contains(hold.id()) || (!isMine(hold) && !gossip.isInEarshot(hold.robot()));
    }

    /** Puts in doubt what silent robots held, and lets a waiting step ask again. */
    void review() {
        for (Hold hold : List.copyOf(holds.values())) {
            // What it lacks may be the end of that step.
            if (!isLapsed(hold) || raised.contains(hold.id()) || gossip.isCatchingUp()) {
                continue;
            }
            boolean ofEarlierLife = !isMine(hold) && hold.robot().equals(setting.name());
            if (hold.irreversible()) {
                raised.add(hold.id());
                executor.doubt(hold.step(), hold.effects());
            }
            if (ofEarlierLife && !doubted.contains(hold.id())) {
                hear(gossip.publish("doubted", hold.reference(), List.of()));
            }
        }
        waiting.ifPresent(request -> request.wake().run());
    }

    /** Asks again those who have not answered a hold. */
    void repeatHold() {
        waiting.flatMap(request -> mine(request.step()))
                .map(Hold::notice)
                .filter(notice -> !gossip.isAcknowledged(notice))
                .ifPresent(gossip::repeat);
    }
}
