package merlin4j.reactive.spi;

import java.util.ArrayList;
import java.util.List;
import merlin4j.reactive.Outcome.Canceled;
import merlin4j.reactive.Run;
import merlin4j.reactive.Running;
import merlin4j.reactive.Skill;
import org.jspecify.annotations.Nullable;

/**
 * Lets skills use one thing one at a time: the highest priority first, and equals in order of arrival. A skill that is
 * outranked is canceled, and started again when its turn comes back. No turn begins before the last has ended.
 */
public final class PriorityLock {
    private final List<Claim<?>> waiting = new ArrayList<>();
    private @Nullable Claim<?> holder;

    public <T> Skill<T> take(int priority, Skill<T> skill) {
        return run -> {
            Claim<T> claim = new Claim<>(priority, skill, run);
            waiting.add(claim);
            run.onEnd(() -> {
                waiting.remove(claim);
                release(claim);
            });
            grant();
        };
    }

    private void release(Claim<?> claim) {
        if (claim.equals(holder)) {
            holder = null;
            // Later, so that a cancel that is on its way to those who wait reaches them first.
            claim.run.loop().post(this::grant);
        }
    }

    private void grant() {
        Claim<?> best = null;
        for (Claim<?> claim : waiting) {
            best = best == null || claim.priority > best.priority ? claim : best;
        }
        if (best != null && holder == null) {
            holder = best;
            best.begin();
        } else if (best != null && holder != null && best.priority > holder.priority) {
            holder.outranked = true;
            holder.running.cancel();
        }
    }

    private final class Claim<T> {
        private final int priority;
        private final Skill<T> skill;
        private final Run<T> run;
        private Running running = () -> {};
        private boolean outranked;

        Claim(int priority, Skill<T> skill, Run<T> run) {
            this.priority = priority;
            this.skill = skill;
            this.run = run;
        }

        void begin() {
            outranked = false;
            running = run.start(skill, outcome -> {
                if (outranked && outcome instanceof Canceled && !run.isCanceling()) {
                    release(this);
                } else {
                    run.end(outcome);
                }
            });
        }
    }
}
