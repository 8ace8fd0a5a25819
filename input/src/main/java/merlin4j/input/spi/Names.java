package merlin4j.input.spi;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;

/** The one rule for names: letter case and the encoding of accents never matter. */
public final class Names {
    private static final int LISTED = 12;

    private Names() {}

    public static String fold(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (c > 'z' || (c >= 'A' && c <= 'Z')) {
                return Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
            }
        }
        return name;
    }

    /** Letters, digits, {@code _} and {@code -}, not starting with {@code -}. */
    public static boolean isName(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            int kind = Character.getType(c);
            boolean mark = kind == Character.NON_SPACING_MARK || kind == Character.COMBINING_SPACING_MARK;
            if (!Character.isLetterOrDigit(c) && c != '_' && !(i > 0 && (c == '-' || mark))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** The known name nearest to a misspelt one; failing that, the list if it is short. */
    public static String suggest(String name, Collection<String> known) {
        String best = null;
        int least = Math.max(1, Math.min(3, name.length() / 3)) + 1;
        for (String candidate : new TreeSet<>(known)) {
            if (Math.abs(candidate.length() - name.length()) < least && name.length() < 200) {
                int distance = distance(fold(name), fold(candidate));
                if (distance < least) {
                    least = distance;
                    best = candidate;
                }
            }
        }
        if (best != null) {
            return "Did you mean '" + best + "'?";
        }
        return known.isEmpty() || known.size() > LISTED
                ? ""
                : "Known: " + String.join(", ", new TreeSet<>(known)) + ".";
    }

    /** Edit distance in which swapping two neighbours counts as one edit. */
    public static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
