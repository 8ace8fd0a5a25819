package merlin4j.knowledge.spi.grpc;

import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Collections;
import java.util.Iterator;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import merlin4j.knowledge.internal.grpc.Wire;

/** Feeds a server stream only as fast as its client reads, on a thread that is not the producer's. */
public final class FlowControlledStream<T> {
    private final ServerCallStreamObserver<T> call;
    private final Supplier<Iterator<T>> source;
    private final boolean endless;
    private final Executor executor;
    private final AtomicInteger wakes = new AtomicInteger();
    private Iterator<T> batch = Collections.emptyIterator();
    private boolean started;
    private boolean over;

    /**
     * Must be made while the call is being handled.
     *
     * @param source gives what there is to send by now; for a stream that is not endless, it is asked once
     * @param closed runs when the client has gone or the stream has ended
     */
    public FlowControlledStream(
            StreamObserver<T> observer,
            Supplier<Iterator<T>> source,
            boolean endless,
            Executor executor,
            Runnable closed) {
        this.call = (ServerCallStreamObserver<T>) observer;
        this.source = source;
        this.endless = endless;
        this.executor = executor;
        call.setOnCancelHandler(closed);
        call.setOnCloseHandler(closed);
        call.setOnReadyHandler(this::wake);
    }

    /** Says that there may be more. It never blocks. */
    public void wake() {
        if (wakes.getAndIncrement() == 0) {
            executor.execute(() -> {
                for (int seen = wakes.get(); seen > 0; seen = wakes.addAndGet(-seen)) {
                    pump();
                }
            });
        }
    }

    private void pump() {
        try {
            while (!over && call.isReady()) {
                if (batch.hasNext()) {
                    call.onNext(batch.next());
                } else if (started && !endless) {
                    over = true;
                    call.onCompleted();
                } else {
                    started = true;
                    batch = source.get();
                    if (endless && !batch.hasNext()) {
                        return;
                    }
                }
            }
        } catch (RuntimeException failure) {
            over = true;
            call.onError(Wire.status(failure));
        }
    }
}
