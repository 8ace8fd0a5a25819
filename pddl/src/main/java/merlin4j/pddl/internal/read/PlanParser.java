package merlin4j.pddl.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.Source;
import merlin4j.pddl.Plan;
import merlin4j.pddl.PlanStep;

/** Reads steps written as {@code (name args)} or {@code 0.000: (name args) [2.000]}. */
public final class PlanParser {
    private PlanParser() {}

    public static Plan parse(Source source) {
        List<PlanStep> steps = new ArrayList<>();
        List<Form> forms = FormScanner.scan(source.whole());
        boolean timed = !forms.isEmpty() && !forms.get(0).isList();
        int at = 0;
        while (at < forms.size()) {
            double time = steps.size();
            if (timed == forms.get(at).isList()) {
                throw forms.get(at)
                        .error(
                                timed
                                        ? "this step has no time, though the first step has"
                                        : "expected a step such as (move a b)");
            }
            if (timed) {
                int next = endOfWords(forms, at, ":");
                time = number(forms.subList(at, next), "", ":", "a time such as '0.000:'");
                at = next;
            }
            if (at == forms.size() || forms.get(at).items().isEmpty()) {
                throw forms.get(Math.min(at, forms.size() - 1)).error("expected a step such as (move a b)");
            }
            Form step = forms.get(at++);
            double duration = 0;
            if (at < forms.size() && forms.get(at).word().startsWith("[")) {
                int next = endOfWords(forms, at, "]");
                duration = number(forms.subList(at, next), "[", "]", "a duration such as '[2.000]'");
                at = next;
            }
            steps.add(new PlanStep(
                    step.items().get(0).name(),
                    step.tail().stream().map(Form::name).toList(),
                    time,
                    duration));
        }
        return new Plan(steps, timed && steps.stream().anyMatch(step -> step.duration() > 0));
    }

    private static int endOfWords(List<Form> forms, int from, String last) {
        int end = from + 1;
        while (end < forms.size()
                && !forms.get(end).isList()
                && !forms.get(end - 1).word().endsWith(last)) {
            end++;
        }
        return end;
    }

    private static double number(List<Form> words, String before, String after, String expected) {
        String text = words.stream().map(Form::word).collect(Collectors.joining());
        double value = text.startsWith(before) && text.endsWith(after)
                ? Quantities.number(text.substring(before.length(), text.length() - after.length()))
                        .orElse(-1)
                : -1;
        if (value < 0 || value > 1e12) {
            throw words.get(0)
                    .error("expected " + expected + ", found '" + words.get(0).word() + "'");
        }
        return value;
    }
}
