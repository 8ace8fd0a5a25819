package merlin4j.mission.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import merlin4j.executive.Key;
import merlin4j.executive.spi.Ledger;
import merlin4j.executive.spi.RobotComponents;
import merlin4j.executive.spi.SensedKnowledge;
import merlin4j.knowledge.Commit;
import merlin4j.mission.spi.Supervisor;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Outcome.Aborted;

/** Takes up what a store holds, in a new process or after a simulated crash. */
record Recovery(
        DutyContext context,
        SeverableKnowledge knowledge,
        SensedKnowledge senses,
        Lives lives,
        Holds holds,
        GoalDuties goals,
        RobotAgenda agenda,
        Announcer announcer) {
    void restore(Supervisor.Restart restart) {
        RobotComponents components = context.components();
        Ledger ledger = components.ledger();
        ledger.makeDurable(restart.stored(), restart.epoch());
        context.duties().recover();
        if (!restart.resumed()) {
            ledger.keys(RobotCore.MISSION).forEach(ledger::stageRemoval);
        }
        if (restart.edited()) {
            ledger.keys(Duties.CHECKPOINTS).forEach(ledger::stageRemoval);
        }
        Map<String, String> given = components.blackboard().texts();
        boolean inUse = restart.resumed() || !Duty.openIn(ledger).isEmpty();
        ledger.storedValues().forEach((name, value) -> {
            if (inUse && (restart.resumed() || !given.containsKey(name))) {
                components.blackboard().put(new Key<>(name, String.class), value);
            }
        });
        ledger.flush();
        announcer.holdBack();
        components.loop().post(() -> {
            components.loop().post(announcer::release);
            recover(restart.history());
            if (restart.edited()) {
                context.executor().distrustCheckpoints();
            }
            closeOrphans(restart);
        });
        goals.recover();
    }

    private void closeOrphans(Supervisor.Restart restart) {
        List<String> armed = Stream.concat(
                        ReactionTrigger.keysOf(restart.reactions()).stream(), agenda.jobKeys().stream())
                .toList();
        Duty.openIn(context.components().ledger()).stream()
                .filter(duty -> !duty.reaction().isEmpty() && !armed.contains(duty.reaction()))
                .forEach(duty -> context.duties()
                        .close(
                                duty,
                                new Aborted<>(
                                        Cause.UNAVAILABLE,
                                        "the mission file no longer has this "
                                                + (duty.isScheduled() ? "job" : "reaction"))));
    }

    private void recover(Supplier<List<Commit>> history) {
        holds.recover();
        context.executor().recover(history);
        context.components().doubts().takeVerdicts().forEach(context.executor()::settle);
    }

    /** Returns what ends the crash. */
    Runnable kill() {
        Runnable thaw = context.components().ledger().freeze();
        Runnable resend = senses.resendLater();
        knowledge.sever();
        lives.end();
        // Only this stops what is uninterruptible.
        context.components().arbiter().setEmergencyStop(true);
        lives.cutOff();
        return () -> lives.begin(holds::forget, () -> {
            knowledge.mend();
            thaw.run();
            resend.run();
            recover(() -> knowledge.history(0, Integer.MAX_VALUE));
        });
    }
}
