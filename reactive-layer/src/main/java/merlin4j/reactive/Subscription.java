package merlin4j.reactive;

/** A timer, a listener or a claim, which closing ends. Closing twice does no harm. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
    @Override
    void close();
}
