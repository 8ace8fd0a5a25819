package merlin4j.pddl.internal.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import merlin4j.input.spi.Excerpt;
import merlin4j.input.spi.Limit;
import merlin4j.input.spi.Names;

/** Splits text into words and bracketed lists. */
final class FormScanner {
    private static final int MAX_DEPTH = 200;
    private static final Limit FORMS = Limit.of(Integer.MAX_VALUE, "words and lists", 110);
    private static final Set<String> SECTIONS = Set.of(
            ":requirements",
            ":types",
            ":constants",
            ":predicates",
            ":functions",
            ":action",
            ":durative-action",
            ":derived",
            ":objects",
            ":init",
            ":goal",
            ":metric");
    private static final Set<String> FIELDS =
            Set.of(":parameters", ":precondition", ":duration", ":condition", ":effect");

    private FormScanner() {}

    static List<Form> scan(Excerpt excerpt) {
        String text = excerpt.text();
        List<Form> top = new ArrayList<>();
        Deque<Form> open = new ArrayDeque<>();
        Map<String, String> words = new HashMap<>();
        int at = 0;
        int forms = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            List<Form> siblings = open.isEmpty() ? top : open.element().items();
            int end = at + 1;
            if (c == ';') {
                int newline = text.indexOf('\n', at);
                end = newline < 0 ? text.length() : newline;
            } else if (c == '(') {
                Form list = new Form("", new ArrayList<>(), excerpt, at);
                siblings.add(list);
                open.push(list);
                if (open.size() > MAX_DEPTH) {
                    throw list.error("brackets nest deeper than the limit of " + MAX_DEPTH);
                }
            } else if (c == ')') {
                if (open.poll() == null) {
                    throw excerpt.at(at).error("this ')' closes nothing", "Look for a ')' too many before it.");
                }
            } else if (!isSpace(c)) {
                while (end < text.length() && !isSpace(text.charAt(end)) && "();?".indexOf(text.charAt(end)) < 0) {
                    end++;
                }
                String word = words.computeIfAbsent(text.substring(at, end), Names::fold);
                checkNesting(word, open);
                siblings.add(new Form(word, null, excerpt, at));
            }
            if (c != ';' && c != ')' && !isSpace(c) && ++forms > FORMS.most()) {
                throw excerpt.at(at).error(FORMS.passedBy("the PDDL"));
            }
            at = end;
        }
        if (!open.isEmpty()) {
            throw open.element().position().error("this '(' is never closed", "Add the missing ')'.");
        }
        return top;
    }

    /** A keyword that stands too deep shows which bracket was left open far better than the end of the file does. */
    private static void checkNesting(String word, Deque<Form> open) {
        if (!word.startsWith(":") || open.isEmpty()) {
            return;
        }
        int depth = open.size() - (open.getLast().head().equals("define") ? 1 : 0);
        if (depth > 1 && (SECTIONS.contains(word) || FIELDS.contains(word))) {
            Form unclosed = List.copyOf(open).get(SECTIONS.contains(word) ? 1 : 0);
            throw unclosed.position()
                    .error("this '(' is still open where '" + word + "' begins", "Add the missing ')'.");
        }
    }

    /** The one form that the text holds. */
    static Form single(Excerpt excerpt, String expected) {
        List<Form> forms = scan(excerpt);
        if (forms.isEmpty()) {
            throw excerpt.at(0).error("expected " + expected + ", found nothing");
        }
        if (!forms.get(0).isList()) {
            throw forms.get(0)
                    .error("expected " + expected + ", found '" + forms.get(0).word() + "'");
        }
        if (forms.size() > 1) {
            throw forms.get(1)
                    .position()
                    .error(
                            "expected nothing more after " + expected,
                            "Look for a ')' too many before this, or join several conditions with (and ...).");
        }
        return forms.get(0);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\uFEFF'));
    }
}
