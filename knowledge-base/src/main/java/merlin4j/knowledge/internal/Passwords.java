package merlin4j.knowledge.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes secrets out of URIs. They may be malformed, so whatever could be part of a password is taken for one. */
public final class Passwords {
    private static final Pattern SCHEME = Pattern.compile("(?i)[a-z0-9+.-]*:?/++|mongodb(?:\\+srv)?:|file:");
    private static final Pattern START =
            Pattern.compile("(?i)(?<![a-z0-9+.])(?:[a-z][a-z0-9+.]*+://|mongodb(?:\\+srv)?(?::/?|//)(?=\\S))");
    private static final Pattern HOST = Pattern.compile("(?:\\[[^]]*]|[^:]*)(?::(?:\\d{0,5}|PORT))?");
    private static final Pattern SECRET_OPTION =
            Pattern.compile("(?is)([?&;/][\\w.-]*(?:pass|pwd|secret|token|authMechanismProperties)[\\w.-]*=).*");
    private static final Pattern HOST_AFTER_AT = Pattern.compile("@[\\w.-]+(?::\\d|/)");
    private static final String CLOSING = "'\"`),.:;";

    private Passwords() {}

    /** The URI without its password, and without its options, some of which are secrets. */
    public static String outOfUri(String uri) {
        String masked = maskUser(uri);
        return uri.startsWith("file:")
                ? masked
                : masked.replaceFirst("(?s)\\?.*", "").replaceFirst("(?s)[/;&][^/;&]*=.*", "");
    }

    private static String maskUser(String uri) {
        Matcher scheme = SCHEME.matcher(uri);
        int start = scheme.lookingAt() ? scheme.end() : 0;
        String rest = uri.substring(start);
        int colon = rest.indexOf(':');
        if (colon < 0 || !mayHoldPassword(uri.substring(0, start), rest)) {
            return uri;
        }
        int at = rest.lastIndexOf('@');
        // After an option has begun, the last '@' may as well be in the middle of a secret option.
        boolean hostFollows = at > colon && !rest.substring(colon, at).matches("(?s).*[?/;&].*=.*");
        return uri.substring(0, start + colon) + ":***" + (hostFollows ? rest.substring(at) : "");
    }

    private static boolean mayHoldPassword(String scheme, String rest) {
        String authority = rest.split("[/?]", 2)[0];
        if (!authority.contains(":") && !(isMongo(scheme) && rest.split("\\?", 2)[0].contains(":"))) {
            return false;
        } else if (rest.lastIndexOf('@') > rest.indexOf(':')) {
            return true;
        }
        // With the '@' or the host forgotten, the password stands where a port should.
        for (String host : authority.split(",", -1)) {
            if (isMongo(scheme) && !HOST.matcher(host).matches()) {
                return true;
            }
        }
        return false;
    }

    private static boolean isMongo(String uri) {
        return uri.regionMatches(true, 0, "mongo", 0, "mongo".length());
    }

    /** The text with the password and the secret options of each URI in it masked. */
    public static String outOfText(String text) {
        StringBuilder shown = new StringBuilder();
        Matcher start = START.matcher(text);
        int done = 0;
        while (start.find(done)) {
            int end = endOfUri(text, start.start(), start.end());
            shown.append(text, done, start.start())
                    .append(SECRET_OPTION
                            .matcher(maskUser(text.substring(start.start(), end)))
                            .replaceFirst("$1***"));
            done = end;
        }
        return shown.append(text, done, text.length()).toString();
    }

    /** A password may hold spaces, so a URI that may have one runs on to the last '@' before the next URI or line. */
    private static int endOfUri(String text, int start, int body) {
        int end = endOfWord(text, body);
        String word = text.substring(start, end);
        String line = text.substring(end).split("\\R|[a-z]://", 2)[0];
        // What looks like a host and a port may be a user and the start of a password, if a host follows the '@'.
        boolean open = !maskUser(word).equals(word)
                || (isMongo(word)
                        && text.substring(body).matches("(?s)[^\\s/]*:.*")
                        && HOST_AFTER_AT.matcher(line).find());
        return open && line.contains("@") ? endOfWord(text, end + line.lastIndexOf('@')) : end;
    }

    private static int endOfWord(String text, int from) {
        int end = from;
        while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        while (end > from && CLOSING.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return end;
    }
}
