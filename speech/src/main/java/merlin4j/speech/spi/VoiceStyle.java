package merlin4j.speech.spi;

import java.util.Optional;

/**
 * How the robot sounds.
 *
 * @param volume from 0 to 1, the engine's own level
 * @param rate from 0.5 to 2, as a multiple of the engine's own pace
 * @param language a tag such as {@code en} or {@code pt-br}
 * @param gender empty for the engine's own voice
 */
public record VoiceStyle(double volume, double rate, String language, Optional<Gender> gender) {
    public static final VoiceStyle PLAIN = new VoiceStyle(1, 1, "en", Optional.empty());

    /** The kind of voice. */
    public enum Gender {
        FEMALE,
        MALE
    }

    public static boolean isLanguage(String tag) {
        return tag.matches("[a-z]{2,3}(-[a-z0-9]{1,8})*+");
    }

    public boolean isEnglish() {
        return language.equals("en") || language.startsWith("en-");
    }

    public boolean is(Gender wanted) {
        return gender.equals(Optional.of(wanted));
    }
}
