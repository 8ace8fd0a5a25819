package merlin4j.speech.internal.recognition;

import edu.cmu.sphinx.linguist.acoustic.HMM;
import edu.cmu.sphinx.linguist.acoustic.HMMPosition;
import edu.cmu.sphinx.linguist.acoustic.LeftRightContext;
import edu.cmu.sphinx.linguist.acoustic.UnitManager;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.Senone;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.SenoneHMM;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.Sphinx3Loader;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sphinx4's English acoustic model. A phone has three states; what a state sounds like between two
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
    private static final String NOISE = "+NSN+";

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

    /** Each state is silence, or any part of a noise. */
    int[][] pause() {
        int[] noise = Objects.requireNonNull(senones.get(NOISE));
        return Arrays.stream(Objects.requireNonNull(senones.get(SILENCE)))
                .mapToObj(silence -> IntStream.concat(IntStream.of(silence), Arrays.stream(noise))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** In ascending order. */
    int[] pauseSenones() {
        return Arrays.stream(pause())
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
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
        Thread caller = Thread.currentThread();
        List<float[]> scored = IntStream.range(0, (features.size() + stride - 1) / stride)
                .parallel()
                .mapToObj(i -> caller.isInterrupted() ? new float[0] : scorer.score(features.get(i * stride)))
                .toList();
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return IntStream.range(0, features.size())
                .mapToObj(i -> scored.get(i / stride))
                .toList();
    }

    /** The features as they would be if the voice and the room were more like those that the model was trained on. */
    List<float[]> adapt(List<float[]> features, int[] aligned) {
        VoiceAdaptation adaptation = new VoiceAdaptation(features.get(0).length);
        int[] silence = pauseSenones();
        for (int frame = 0; frame < aligned.length; frame++) {
            boolean pause = Arrays.binarySearch(silence, aligned[frame]) >= 0;
            adaptation.add(
                    features.get(frame),
                    scorer.likeliest(aligned[frame], features.get(frame)),
                    pause ? PAUSE_WEIGHT : 1);
        }
        return adaptation.apply(features);
    }
}
