package merlin4j.speech.internal;

import java.io.IOException;
import merlin4j.input.spi.Source;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;
import merlin4j.reactive.Skill;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Worker;

/** Runs an engine off the event loop, in no virtual time. If it fails, it counts as unavailable. */
final class EngineWork {
    private EngineWork() {}

    static <T> Skill<T> skill(Worker.Job<T> job) {
        return Skills.computing(worker -> {
            try {
                return job.run(worker);
            } catch (IOException e) {
                if (worker.isCanceled()) {
                    throw e;
                }
                throw new AbortException(Cause.UNAVAILABLE, Source.reason(e));
            }
        });
    }
}
