package merlin4j.executive.internal.tree.script;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.spi.Excerpt;

/** A word of a script. A string's text keeps its quotes, so that it is never taken for a sign. */
record Token(Kind kind, String text, int offset) {
    /** It bounds the depth of a chain such as {@code a + b + c}, which is worked out by recursion. */
    private static final int MAX_TOKENS = 2000;

    /** With a group for each kind, in their order. */
    private static final Pattern WORD = Pattern.compile("(\\d(?:[eE][-+]\\d|\\w|\\.(?!\\.))*+)"
            + "|('[^']*+')"
            + "|([\\p{L}_@][\\p{L}\\p{N}_]*+)"
            + "|(\\.\\.|&&|\\|\\||[-+*/:=!<>]=|[-+*/&|^~!<>=?:();])");

    private static final int LONGEST_NUMBER = 400;

    enum Kind {
        NUMBER,
        STRING,
        NAME,
        SIGN,
        END
    }

    /** The last is of the kind {@code END}. */
    static List<Token> in(Excerpt source) {
        String text = source.text();
        List<Token> tokens = new ArrayList<>();
        Matcher word = WORD.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at))) {
                at++;
                continue;
            }
            int end = Character.isDigit(text.charAt(at)) ? Math.min(text.length(), at + LONGEST_NUMBER) : text.length();
            if (!word.region(at, end).lookingAt()) {
                throw source.at(at).error(whyNot(text.codePointAt(at)));
            } else if (tokens.size() == MAX_TOKENS) {
                throw source.at(at).error("the script has more words and signs than the limit of " + MAX_TOKENS);
            }
            int group = 1;
            while (word.group(group) == null) {
                group++;
            }
            tokens.add(new Token(Kind.values()[group - 1], word.group(), at));
            at = word.end();
        }
        tokens.add(new Token(Kind.END, "", text.length()));
        return tokens;
    }

    private static String whyNot(int character) {
        return switch (character) {
            case '\'' -> "this string is not closed";
            case '"' -> "a string in a script stands in single quotes";
            case '{' -> "a script names an entry without braces, and cannot itself come from one";
            default -> "a script cannot hold '" + Character.toString(character) + "'";
        };
    }

    boolean is(String sign) {
        return text.equals(sign);
    }

    String unquoted() {
        return text.substring(1, text.length() - 1);
    }

    /** For a message. */
    String described() {
        return kind == Kind.END ? "the end of the script" : kind == Kind.STRING ? text : "'" + text + "'";
    }
}
