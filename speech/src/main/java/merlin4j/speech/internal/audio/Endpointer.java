package merlin4j.speech.internal.audio;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Finds where a sentence starts and ends, by the voice in it. Lengths count frames of 10 ms. */
public final class Endpointer {
    /** So long without a voice ends a sentence. Consonants have none, so a pause seems longer than it is. */
    public static final Duration PAUSE = Duration.ofMillis(900);

    /** Speech that goes on for longer is no command. */
    public static final Duration LONGEST = Duration.ofSeconds(20);

    private static final int CALIBRATION = 50;
    private static final int ONSET = 6;

    /** A shorter run of voiced frames is chance. */
    private static final int SYLLABLE = 4;

    private static final int LEAD = 35;
    private static final int TAIL = 40;

    /** A voice 18 dB below the loudest of a sentence is its echo, or someone else's. */
    private static final double BELOW_PEAK = Math.pow(10, -1.8);

    private record Syllable(int start, int end, double level) {}

    private final SoundFeed feed;
    private final Deque<Sound> unread = new ArrayDeque<>();
    private final VoiceDetector detector;
    private final List<Sound> frames = new ArrayList<>();
    private final List<Double> levels = new ArrayList<>();

    private long heard;

    /** For a room whose noise has been measured. */
    public Endpointer(SoundFeed feed, Spectrum noise) {
        this.feed = feed;
        detector = new VoiceDetector(noise);
    }

    /** Measures the noise in the first half second, and loses none of the speech that starts in it. */
    public static Endpointer calibrating(SoundFeed feed) throws IOException {
        List<Sound> frames = new ArrayList<>();
        for (int i = 0; i < CALIBRATION; i++) {
            feed.next().ifPresent(frames::add);
        }
        Endpointer endpointer = new Endpointer(feed, VoiceDetector.noiseOf(frames));
        endpointer.unread.addAll(frames);
        return endpointer;
    }

    /** A recording may start with speech, so its noise is measured over all of it. */
    public static Endpointer of(Sound recording) {
        Sound sound = recording.at(Sound.SPEECH_RATE);
        return new Endpointer(SoundFeed.of(sound), VoiceDetector.noiseOf(sound.pieces(SoundFeed.FRAME_SAMPLES)));
    }

    public Spectrum noise() {
        return detector.noise();
    }

    /** How much sound it has been through. */
    public Duration elapsed() {
        return SoundFeed.FRAME.multipliedBy(heard);
    }

    /** The next sentence, cut off once it is longer than {@link #LONGEST}; empty if none starts in time. */
    public Optional<Utterance> next(Duration patience) throws IOException, InterruptedException {
        int run = 0;
        for (int waited = 0; run < ONSET; waited++) {
            if ((run == 0 && waited >= SoundFeed.framesIn(patience)) || !read()) {
                return Optional.empty();
            }
            run = levels.get(levels.size() - 1) > 0 ? run + 1 : 0;
            keepLast(SoundFeed.framesIn(PAUSE) + LEAD);
        }
        BitSet voiced = voiced();
        while (frames.size() - voiced.length() < SoundFeed.framesIn(PAUSE)
                && voiced.length() - voiced.nextSetBit(0) <= SoundFeed.framesIn(LONGEST)
                && read()) {
            voiced = levels.get(levels.size() - 1) > 0 ? voiced() : voiced;
        }
        int start = Math.max(0, voiced.nextSetBit(0) - LEAD);
        int end = Math.min(frames.size(), voiced.length() + TAIL);
        Utterance speech =
                new Utterance(Sound.joined(frames.subList(start, end)), Collections.max(levels), noise().total());
        keepLast(frames.size() - end);
        levels.replaceAll(level -> 0.0);
        return Optional.of(speech);
    }

    /** The syllables that are near enough to the loudest. */
    private BitSet voiced() {
        BitSet voiced = new BitSet();
        List<Syllable> syllables = new ArrayList<>();
        double peak = 0;
        int end = -1;
        while (++end < levels.size()) {
            int start = end;
            double loudest = 0;
            while (end < levels.size() && levels.get(end) > 0) {
                loudest = Math.max(loudest, levels.get(end++));
            }
            if (end - start >= SYLLABLE) {
                syllables.add(new Syllable(start, end, loudest));
                peak = Math.max(peak, loudest);
            }
        }
        for (Syllable syllable : syllables) {
            voiced.set(syllable.start(), syllable.end(), syllable.level() >= peak * BELOW_PEAK);
        }
        return voiced;
    }

    private void keepLast(int count) {
        int dropped = Math.max(0, frames.size() - count);
        frames.subList(0, dropped).clear();
        levels.subList(0, dropped).clear();
    }

    private boolean read() throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        Optional<Sound> frame = unread.isEmpty() ? feed.next() : Optional.of(unread.remove());
        frame.ifPresent(sound -> {
            heard++;
            frames.add(sound);
            levels.add(detector.hear(sound));
        });
        return frame.isPresent();
    }
}
