package example;

import java.time.Duration;
import merlin4j.executive.BlockingAction;
import merlin4j.executive.Context;
import merlin4j.reactive.Skills;
import merlin4j.reactive.Worker;
import org.jspecify.annotations.NullMarked;

/** Goes to a plant and pours. A cancel stops it at either line. */
@NullMarked
public final class Water implements BlockingAction {
    @Override
    public void perform(Context context, Worker worker) throws Exception {
        worker.await(context.navigate(context.value("plant")));
        worker.await(Skills.sleep(Duration.ofMinutes(1)));
    }
}
