package merlin4j.speech.internal.audio;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Finds where speech starts and ends, by its loudness above the room's noise. Lengths count frames of 10 ms. */
public final class Endpointer {
    /** A pause this long ends a sentence. */
    public static final Duration PAUSE = Duration.ofMillis(700);

    /** Speech that goes on for longer is no command. */
    public static final Duration LONGEST = Duration.ofSeconds(20);

    private static final int CALIBRATION = 50;
    private static final int ONSET = 6;
    private static final int LEAD = 35;
    private static final int TAIL = 25;
    /** As a ratio of powers: 6 dB. */
    private static final double ABOVE_NOISE = 4;
    /** 70 dB below full scale, for sound whose silence is digital. */
    private static final double FAINTEST = 1e-7;
    /** Whatever is 40 dB below the loudest of a sentence is its echo or a breath. */
    private static final double BELOW_PEAK = 1e-4;

    private final SoundFeed feed;
    private final Deque<Sound> unread = new ArrayDeque<>();
    private final double noise;

    /** For a room whose noise has been measured. */
    public Endpointer(SoundFeed feed, double noise) {
        this.feed = feed;
        this.noise = noise;
    }

    /** Measures the noise in the first half second, and loses none of the speech that starts in it. */
    public static Endpointer calibrating(SoundFeed feed) throws IOException {
        List<Sound> frames = new ArrayList<>();
        for (int i = 0; i < CALIBRATION; i++) {
            feed.next().ifPresent(frames::add);
        }
        Endpointer endpointer = new Endpointer(feed, noiseOf(frames));
        endpointer.unread.addAll(frames);
        return endpointer;
    }

    /** A recording may start with speech, so its noise is measured over all of it. */
    public static Endpointer of(Sound recording) {
        Sound sound = recording.at(Sound.SPEECH_RATE);
        return new Endpointer(SoundFeed.of(sound), noiseOf(sound.pieces(SoundFeed.FRAME_SAMPLES)));
    }

    private static double noiseOf(List<Sound> frames) {
        return frames.stream()
                .mapToDouble(Endpointer::loudness)
                .sorted()
                .skip(frames.size() / 10)
                .findFirst()
                .orElse(0);
    }

    /** The power of a frame with its lowest tones damped, since offsets, hum and motors lie there. */
    private static double loudness(Sound frame) {
        float[] samples = frame.samples();
        double filtered = 0;
        double sum = 0;
        for (int i = 1; i < samples.length; i++) {
            filtered = 0.9 * filtered + samples[i] - samples[i - 1];
            sum += filtered * filtered;
        }
        return sum / samples.length;
    }

    public double noise() {
        return noise;
    }

    /** The next sentence, cut off once it is longer than {@link #LONGEST}; empty if none starts in time. */
    public Optional<Sound> next(Duration patience) throws IOException, InterruptedException {
        double threshold = Math.max(FAINTEST, noise * ABOVE_NOISE);
        List<Sound> kept = new ArrayList<>();
        int loud = 0;
        for (int waited = 0; loud < ONSET; waited++) {
            Optional<Sound> frame = loud == 0 && waited >= SoundFeed.framesIn(patience) ? Optional.empty() : read();
            if (frame.isEmpty()) {
                return Optional.empty();
            }
            kept.add(frame.get());
            if (kept.size() > LEAD + ONSET) {
                kept.remove(0);
            }
            loud = loudness(frame.get()) > threshold ? loud + 1 : 0;
        }
        int end = kept.size();
        while (kept.size() - end < SoundFeed.framesIn(PAUSE) && end <= SoundFeed.framesIn(LONGEST)) {
            Optional<Sound> frame = read();
            if (frame.isEmpty()) {
                break;
            }
            kept.add(frame.get());
            double loudness = loudness(frame.get());
            threshold = Math.max(threshold, loudness * BELOW_PEAK);
            loud = loudness > threshold ? loud + 1 : 0;
            // A lone loud frame is a click.
            end = loud > 1 ? kept.size() : end;
        }
        return Optional.of(Sound.joined(kept.subList(0, Math.min(kept.size(), end + TAIL))));
    }

    private Optional<Sound> read() throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return unread.isEmpty() ? feed.next() : Optional.of(unread.remove());
    }
}
