package merlin4j.speech.internal.recognition;

import edu.cmu.sphinx.frontend.AutoCepstrum;
import edu.cmu.sphinx.frontend.Data;
import edu.cmu.sphinx.frontend.DataEndSignal;
import edu.cmu.sphinx.frontend.FloatData;
import edu.cmu.sphinx.frontend.FrontEnd;
import edu.cmu.sphinx.frontend.feature.BatchCMN;
import edu.cmu.sphinx.frontend.feature.DeltasFeatureExtractor;
import edu.cmu.sphinx.frontend.filter.Preemphasizer;
import edu.cmu.sphinx.frontend.transform.DiscreteFourierTransform;
import edu.cmu.sphinx.frontend.util.StreamDataSource;
import edu.cmu.sphinx.frontend.window.RaisedCosineWindower;
import edu.cmu.sphinx.linguist.acoustic.HMM;
import edu.cmu.sphinx.linguist.acoustic.HMMPosition;
import edu.cmu.sphinx.linguist.acoustic.LeftRightContext;
import edu.cmu.sphinx.linguist.acoustic.UnitManager;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.Senone;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.SenoneHMM;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.Sphinx3Loader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import merlin4j.speech.internal.audio.Sound;

/**
 * Sphinx4's front end and its English acoustic model. A phone has three states; what a state sounds like between two
 * given neighbours is a <em>senone</em>, known by its number.
 */
final class SphinxAcoustics {
    static final String MODEL = "resource:/edu/cmu/sphinx/models/en-us/en-us";
    static final String SILENCE = "SIL";
    static final int STATES = 3;

    /** Held, because a logger that nobody refers to forgets its level. Three parts log outside their package's name. */
    private static final List<Logger> LOGS = Stream.of("edu.cmu.sphinx", "AutoCepstrum", "BatchCMN", "LiveCMN")
            .map(Logger::getLogger)
            .toList();

    private static final float VARIANCE_FLOOR = 1e-4f;
    /** The rounding noise of a real recording; digital silence has no logarithm. */
    private static final double DITHER = 2.0 / 32_768;

    /** Pauses say little about a voice. */
    private static final double PAUSE_WEIGHT = 0.2;

    private record Passage(String from, String to) {}

    private final Sphinx3Loader loader;
    private final List<String> phones;
    private final Map<String, int[]> senones = new HashMap<>();
    private final Map<Passage, List<BitSet>> passages = new HashMap<>();
    private final SenoneScorer scorer;

    SphinxAcoustics() throws IOException {
        muteLogs();
        try {
            loader = new Sphinx3Loader(MODEL, new UnitManager(), 0, 1e-7f, VARIANCE_FLOOR, 4, true);
        } catch (ClassNotFoundException e) {
            throw new IOException("its English model is not on the class path", e);
        }
        loader.load();
        phones = List.copyOf(loader.getContextIndependentUnits().keySet());

        int[] phoneOfSenone = new int[loader.getSenonePool().size()];
        for (HMM hmm : loader.getHMMManager()) {
            String name = hmm.getUnit().getName();
            int phone = phones.indexOf(name);
            Senone[] states = ((SenoneHMM) hmm).getSenoneSequence().getSenones();
            int[] numbers = new int[STATES];
            for (int state = 0; state < STATES; state++) {
                numbers[state] = (int) states[state].getID();
                phoneOfSenone[numbers[state]] = phone;
            }
            if (hmm.getUnit().getContext() instanceof LeftRightContext around) {
                String left = around.getLeftContext()[0].getName();
                String right = around.getRightContext()[0].getName();
                senones.put(key(left, name, right, hmm.getPosition()), numbers);
                sets(name, right).get(0).set(numbers[2]);
                sets(left, name).get(1).set(numbers[0]);
                sets(left, name).get(2).set(numbers[1]);
            } else {
                senones.put(name, numbers);
                for (String other : phones) {
                    sets(name, other).get(0).set(numbers[2]);
                    sets(other, name).get(1).set(numbers[0]);
                    sets(other, name).get(2).set(numbers[1]);
                }
            }
        }
        scorer = new SenoneScorer(loader, phoneOfSenone, VARIANCE_FLOOR);
    }

    static void muteLogs() {
        LOGS.forEach(log -> log.setLevel(Level.OFF));
    }

    private static String key(String left, String phone, String right, HMMPosition position) {
        return left + " " + phone + " " + right + " " + position.name();
    }

    List<String> phones() {
        return phones;
    }

    private List<BitSet> sets(String from, String to) {
        return passages.computeIfAbsent(
                new Passage(from, to),
                unseen -> Stream.generate(BitSet::new).limit(STATES).toList());
    }

    /** The senones on the way from the middle of one phone to the middle of the next. */
    int[][] passage(String from, String to) {
        return numbers(sets(from, to));
    }

    int[][] pause() {
        return word(Set.of(SILENCE), List.of(SILENCE), Set.of(SILENCE));
    }

    /** For each state of a word, its senones between these phones of the words around it. */
    int[][] word(Set<String> before, List<String> word, Set<String> after) {
        List<BitSet> states =
                Stream.generate(BitSet::new).limit((long) STATES * word.size()).toList();
        int last = word.size() - 1;
        for (int i = 0; i <= last; i++) {
            HMMPosition position = i == 0
                    ? (last == 0 ? HMMPosition.SINGLE : HMMPosition.BEGIN)
                    : (i == last ? HMMPosition.END : HMMPosition.INTERNAL);
            for (String left : i == 0 ? before : Set.of(word.get(i - 1))) {
                for (String right : i == last ? after : Set.of(word.get(i + 1))) {
                    int[] nearest = nearest(left, word.get(i), right, position);
                    for (int state = 0; state < STATES; state++) {
                        states.get(STATES * i + state).set(nearest[state]);
                    }
                }
            }
        }
        return numbers(states);
    }

    private int[] nearest(String left, String phone, String right, HMMPosition position) {
        int[] found = senones.get(key(left, phone, right, position));
        for (HMMPosition other : HMMPosition.values()) {
            found = found == null ? senones.get(key(left, phone, right, other)) : found;
        }
        return found == null ? Objects.requireNonNull(senones.get(phone)) : found;
    }

    private static int[][] numbers(List<BitSet> states) {
        return states.stream().map(set -> set.stream().toArray()).toArray(int[][]::new);
    }

    /** For each frame, the log likelihood of every senone; {@code stride} frames in a row share the first's. */
    List<float[]> score(List<float[]> features, int stride) throws InterruptedException {
        List<float[]> scores = new ArrayList<>();
        for (float[] frame : features) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            scores.add(scores.size() % stride == 0 ? scorer.score(frame) : scores.get(scores.size() - 1));
        }
        return scores;
    }

    /** The features as they would be if the voice and the room were more like those that the model was trained on. */
    List<float[]> adapt(List<float[]> features, int[] aligned) {
        VoiceAdaptation adaptation = new VoiceAdaptation(features.get(0).length);
        int[] silence = Objects.requireNonNull(senones.get(SILENCE));
        for (int frame = 0; frame < aligned.length; frame++) {
            boolean pause = Arrays.binarySearch(silence, aligned[frame]) >= 0;
            adaptation.add(
                    features.get(frame),
                    scorer.likeliest(aligned[frame], features.get(frame)),
                    pause ? PAUSE_WEIGHT : 1);
        }
        return adaptation.apply(features);
    }

    /** The cepstrum and its changes, for each frame of 10 ms. */
    List<float[]> features(Sound speech) throws IOException {
        Random random = new Random(0);
        float[] dithered = speech.samples().clone();
        for (int i = 0; i < dithered.length; i++) {
            dithered[i] += (float) (random.nextGaussian() * DITHER);
        }
        StreamDataSource source = new StreamDataSource(Sound.SPEECH_RATE, 3200, 16, false, true);
        FrontEnd frontEnd = new FrontEnd(List.of(
                source,
                new Preemphasizer(0.97),
                new RaisedCosineWindower(0.46, 25.625f, 10),
                new DiscreteFourierTransform(-1, false),
                new AutoCepstrum(loader),
                new BatchCMN(),
                new DeltasFeatureExtractor(3)));
        frontEnd.initialize();
        source.setInputStream(new ByteArrayInputStream(new Sound(dithered, speech.rate()).pcm()));
        List<float[]> frames = new ArrayList<>();
        for (Data data = frontEnd.getData();
                data != null && !(data instanceof DataEndSignal);
                data = frontEnd.getData()) {
            if (data instanceof FloatData features) {
                frames.add(features.getValues());
            }
        }
        return frames;
    }
}
