package merlin4j.speech.internal.recognition;

import java.util.List;
import java.util.stream.Stream;

/**
 * Fits a scale and an offset to each feature, so that one sentence is as likely as it can be under the model (diagonal
 * feature-space MLLR). So few numbers can make up for a voice or a microphone, but not for a wrong word.
 */
final class VoiceAdaptation {
    /** Sums over the frames for one feature, each term weighted by the precision of the frame's Gaussian. */
    private static final class Sums {
        double weight;
        double heard;
        double expected;
        double squares;
        double products;
    }

    private final List<Sums> sums;
    private double frames;

    VoiceAdaptation(int features) {
        sums = Stream.generate(Sums::new).limit(features).toList();
    }

    void add(float[] heard, SenoneScorer.Gaussian expected, double importance) {
        frames += importance;
        for (int i = 0; i < heard.length; i++) {
            Sums sum = sums.get(i);
            double weight = importance * expected.precisions()[i];
            sum.weight += weight;
            sum.heard += weight * heard[i];
            sum.expected += weight * expected.means()[i];
            sum.squares += weight * heard[i] * heard[i];
            sum.products += weight * heard[i] * expected.means()[i];
        }
    }

    List<float[]> apply(List<float[]> features) {
        List<float[]> adapted = features.stream().map(float[]::clone).toList();
        for (int i = 0; i < sums.size(); i++) {
            Sums sum = sums.get(i);
            double spread = sum.squares - sum.heard * sum.heard / sum.weight;
            double agreement = sum.products - sum.heard * sum.expected / sum.weight;
            double scale = spread > 0
                    ? (agreement + Math.sqrt(agreement * agreement + 4 * spread * frames)) / (2 * spread)
                    : 1;
            double offset = (sum.expected - scale * sum.heard) / sum.weight;
            for (float[] frame : adapted) {
                frame[i] = (float) (scale * frame[i] + offset);
            }
        }
        return adapted;
    }
}
