package merlin4j.speech.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import merlin4j.speech.internal.audio.Sound;

/** The conventions of Picovoice's speech-to-intent benchmark. */
public final class Mixing {
    private static final int PIECE = 2048;

    private Mixing() {}

    private static double loudest(Sound sound) {
        return sound.pieces(PIECE).stream()
                .filter(piece -> piece.samples().length == PIECE)
                .mapToDouble(Sound::power)
                .max()
                .orElseThrow();
    }

    /** Some stretch of the noise, which goes round if it is too short, by the loudest 128 ms of each. */
    public static Sound mix(Sound speech, Sound noise, double decibels, Random random) {
        float[] mixed = new float[speech.samples().length];
        int start = random.nextInt(noise.samples().length);
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = noise.samples()[(start + i) % noise.samples().length];
        }
        double gain =
                Math.sqrt(loudest(speech) / loudest(new Sound(mixed, speech.rate())) / Math.pow(10, decibels / 10));
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] = (float) (speech.samples()[i] + gain * mixed[i]);
        }
        return halfScale(new Sound(mixed, speech.rate()));
    }

    static Sound halfScale(Sound sound) {
        double peak = 0;
        for (float sample : sound.samples()) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return sound.scaled(0.5 / peak);
    }

    /** In alphabetical order. A tag without "=" continues the one before it. */
    public static String slots(List<String> tags) {
        List<String> slots = new ArrayList<>();
        for (String tag : tags) {
            slots.add(tag.contains("=") || slots.isEmpty() ? tag : slots.remove(slots.size() - 1) + " " + tag);
        }
        return slots.stream().map(slot -> slot.replace("= ", "=")).sorted().collect(Collectors.joining("|"));
    }
}
