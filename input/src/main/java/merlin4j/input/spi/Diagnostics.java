package merlin4j.input.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;

/** Collects what is wrong with an input, so that one reading reports all of it. */
public final class Diagnostics {
    private static final int MAX_ERRORS = 100;

    private final Set<Diagnostic> errors = new LinkedHashSet<>();
    private final Consumer<Diagnostic> warnings;

    public Diagnostics(Consumer<Diagnostic> warnings) {
        this.warnings = warnings;
    }

    public void warn(Position place, String message, String suggestion) {
        warnings.accept(place.diagnostic(false, message, suggestion));
    }

    public Consumer<Diagnostic> warnings() {
        return warnings;
    }

    public void add(InputException refusal) {
        errors.addAll(refusal.diagnostics());
        if (errors.size() >= MAX_ERRORS) {
            throwIfAny();
        }
    }

    /** Reads one part; if it is refused, notes why and lets the caller go on to the next. */
    public <T> Optional<T> attempt(Supplier<T> part) {
        try {
            return Optional.of(part.get());
        } catch (InputException e) {
            add(e);
            return Optional.empty();
        }
    }

    /** As {@link #attempt}, for a part without a result. */
    public void check(Runnable part) {
        try {
            part.run();
        } catch (InputException e) {
            add(e);
        }
    }

    /** Reads every item, leaving out those that are refused. */
    public <A, T> List<T> each(Collection<A> items, Function<A, T> reader) {
        List<T> read = new ArrayList<>();
        items.forEach(item -> check(() -> read.add(reader.apply(item))));
        return read;
    }

    public void throwIfAny() {
        if (!errors.isEmpty()) {
            List<String> files =
                    errors.stream().map(Diagnostic::file).distinct().toList();
            throw new InputException(errors.stream()
                    .sorted(Comparator.comparingInt((Diagnostic error) -> files.indexOf(error.file()))
                            .thenComparingInt(Diagnostic::line))
                    .toList());
        }
    }
}
