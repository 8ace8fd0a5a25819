package merlin4j.executive.spi;

import merlin4j.pddl.Condition;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Done;
import merlin4j.reactive.Port;
import merlin4j.reactive.Skill;

/** How the layer above lets a body act: it decides when the body has its turn, and it achieves goals. */
public interface BodyScheduler {
    /** For a body that always has its turn and sets no goals. */
    BodyScheduler NONE = new BodyScheduler() {
        @Override
        public <T> Skill<T> inTurn(Skill<T> skill) {
            return skill;
        }

        @Override
        public Skill<Done> achieve(Condition goal) {
            return run -> run.abort(Cause.UNAVAILABLE, "there is no planner here");
        }
    };

    /** Runs the skill when it is the body's turn, and again from its start if something more urgent interrupts it. */
    <T> Skill<T> inTurn(Skill<T> skill);

    Skill<Done> achieve(Condition goal);

    /** Told when the body uses a port, whether or not it declared that it would. */
    default void uses(Port port) {}
}
