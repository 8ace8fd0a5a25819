package merlin4j.executive.spi;

import merlin4j.executive.State;
import merlin4j.reactive.Running;
import merlin4j.reactive.spi.Arbiter;

/** Lets a state finish although it has been canceled. Only the emergency stop overrules that. */
public final class Uninterruptible {
    private Uninterruptible() {}

    public static State of(State state) {
        return ComposedState.around(state, (context, skill) -> run -> {
            Arbiter arbiter = BodyContext.of(context).components().arbiter();
            Running detached = run.loop().start(skill, run::end);
            Runnable overrule = () -> {
                if (arbiter.isStopped() && run.isCanceling()) {
                    detached.cancel();
                }
            };
            run.onCancel(overrule);
            run.keep(arbiter.watch(overrule));
        });
    }
}
