package merlin4j.mission.internal.yaml;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import merlin4j.executive.Check;
import merlin4j.executive.Context;
import merlin4j.executive.State;
import merlin4j.executive.spi.ComposedState;
import merlin4j.executive.spi.Template;
import merlin4j.input.Diagnostic;
import merlin4j.input.InputException;
import merlin4j.input.spi.Yaml;
import merlin4j.reactive.AbortException;
import merlin4j.reactive.Cause;

/** Lets {@code $name} stand for a number or a duration, by reading the step again each time that it is entered. */
final class LateNumbers {
    private LateNumbers() {}

    static State read(Function<UnaryOperator<Yaml>, State> make, TextChecker texts) {
        AtomicBoolean late = new AtomicBoolean();
        State sample = make.apply(value -> {
            boolean named = value.text().contains("$");
            late.compareAndSet(false, named);
            return named
                    ? Yaml.scalar(
                            new Template(texts.text(value)).fill(name -> false, name -> "1"),
                            value.position(),
                            value.text().length())
                    : value;
        });
        if (!late.get()) {
            return sample;
        }
        return sample instanceof Check
                ? (Check) context -> ((Check) filled(make, context)).objection(context)
                : new ComposedState(
                        context -> ComposedState.entering(filled(make, context), context),
                        sample.outcomes(),
                        sample.ports());
    }

    private static State filled(Function<UnaryOperator<Yaml>, State> make, Context context) {
        try {
            return make.apply(value -> Yaml.scalar(
                    new Template(value.text()).asText(context),
                    value.position(),
                    value.text().length()));
        } catch (InputException e) {
            Diagnostic first = e.diagnostics().get(0);
            throw new AbortException(Cause.CONDITION_UNMET, "on line " + first.line() + ", " + first.message());
        }
    }
}
