package merlin4j.speech.internal.recognition;

import edu.cmu.sphinx.linguist.acoustic.tiedstate.GaussianWeights;
import edu.cmu.sphinx.linguist.acoustic.tiedstate.Loader;
import edu.cmu.sphinx.util.LogMath;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Scores every senone of a model whose senones share their phone's Gaussians. Rejection needs all of them in every
 * frame, so the model is laid out here in flat arrays, which the compiler turns into vector code.
 */
final class SenoneScorer {
    /** Only the nearest few Gaussians add anything. */
    private static final int NEAREST = 4;

    /** One phone's Gaussians for one third of the features: means and precisions by feature, weights by Gaussian. */
    private record Codebook(float[][] means, float[][] precisions, float[] norms, float[][] weights) {}

    /** A Gaussian over all features. A precision is the inverse of a variance. */
    record Gaussian(float[] means, float[] precisions) {}

    private final int[] phoneOfSenone;
    private final int senones;
    private final int[][] members;
    private final Codebook[][] codebooks;

    SenoneScorer(Loader loader, int[] phoneOfSenone, float varianceFloor) {
        this.phoneOfSenone = phoneOfSenone;
        senones = phoneOfSenone.length;
        members = new int[loader.getContextIndependentUnits().size()][];
        Arrays.setAll(
                members,
                phone -> IntStream.range(0, senones)
                        .filter(senone -> phoneOfSenone[senone] == phone)
                        .toArray());
        codebooks = new Codebook[members.length][loader.getMixtureWeights().getStreamsNum()];
        for (int phone = 0; phone < members.length; phone++) {
            for (int stream = 0; stream < codebooks[phone].length; stream++) {
                codebooks[phone][stream] = codebook(loader, phone, stream, members[phone], varianceFloor);
            }
        }
    }

    private static Codebook codebook(Loader loader, int phone, int stream, int[] members, float varianceFloor) {
        GaussianWeights mixture = loader.getMixtureWeights();
        int size = mixture.getGauPerState();
        int first = (phone * mixture.getStreamsNum() + stream) * size;
        int features = loader.getMeansPool().get(first).length;
        Codebook book = new Codebook(
                new float[features][size], new float[features][size], new float[size], new float[size][members.length]);
        for (int gaussian = 0; gaussian < size; gaussian++) {
            for (int feature = 0; feature < features; feature++) {
                float variance =
                        Math.max(varianceFloor, loader.getVariancePool().get(first + gaussian)[feature]);
                book.means[feature][gaussian] = loader.getMeansPool().get(first + gaussian)[feature];
                book.precisions[feature][gaussian] = 0.5f / variance;
                book.norms[gaussian] -= (float) (0.5 * Math.log(2 * Math.PI * variance));
            }
            for (int i = 0; i < members.length; i++) {
                book.weights[gaussian][i] =
                        (float) LogMath.getLogMath().logToLinear(mixture.get(members[i], stream, gaussian));
            }
        }
        return book;
    }

    float[] score(float[] features) {
        float[] scores = new float[senones];
        for (int phone = 0; phone < members.length; phone++) {
            float[] product = new float[members[phone].length];
            Arrays.fill(product, 1);
            float scale = 0;
            for (int stream = 0; stream < codebooks[phone].length; stream++) {
                Codebook book = codebooks[phone][stream];
                scale += mix(book, densities(book, features, stream * book.means.length), product);
            }
            for (int i = 0; i < product.length; i++) {
                scores[members[phone][i]] = scale + log(product[i]);
            }
        }
        return scores;
    }

    /** Right to 0.002, and far quicker than {@link Math#log}, of which a frame would need five thousand. */
    private static float log(float value) {
        int bits = Float.floatToRawIntBits(value);
        float fraction = Float.intBitsToFloat((bits & 0x7FFFFF) | 0x3F800000) - 1;
        return 0.6931472f * ((bits >> 23) - 127)
                + fraction * (0.9874554f + fraction * (-0.4084119f + fraction * 0.1146364f));
    }

    /** The part of the senone's mixture that explains these features best. */
    Gaussian likeliest(int senone, float[] features) {
        int phone = phoneOfSenone[senone];
        int member = Arrays.binarySearch(members[phone], senone);
        Gaussian found = new Gaussian(new float[features.length], new float[features.length]);
        int offset = 0;
        for (Codebook book : codebooks[phone]) {
            float[] densities = densities(book, features, offset);
            int best = 0;
            for (int i = 0; i < densities.length; i++) {
                densities[i] += (float) Math.log(book.weights[i][member]);
                best = densities[i] > densities[best] ? i : best;
            }
            for (int feature = 0; feature < book.means.length; feature++) {
                found.means[offset + feature] = book.means[feature][best];
                found.precisions[offset + feature] = 2 * book.precisions[feature][best];
            }
            offset += book.means.length;
        }
        return found;
    }

    private static float[] densities(Codebook book, float[] features, int offset) {
        float[] densities = book.norms.clone();
        for (int feature = 0; feature < book.means.length; feature++) {
            float value = features[offset + feature];
            float[] means = book.means[feature];
            float[] precisions = book.precisions[feature];
            for (int i = 0; i < densities.length; i++) {
                float distance = value - means[i];
                densities[i] -= distance * distance * precisions[i];
            }
        }
        return densities;
    }

    /** Multiplies in each senone's mixture, divided by the best density, whose logarithm is returned. */
    private static float mix(Codebook book, float[] densities, float[] product) {
        float[] sums = new float[product.length];
        float top = 0;
        for (int rank = 0; rank < NEAREST; rank++) {
            int best = 0;
            float density = densities[0];
            for (int i = 1; i < densities.length; i++) {
                if (densities[i] > density) {
                    density = densities[i];
                    best = i;
                }
            }
            top = rank == 0 ? density : top;
            densities[best] = Float.NEGATIVE_INFINITY;
            float share = (float) Math.exp(density - top);
            float[] weights = book.weights[best];
            for (int i = 0; i < sums.length; i++) {
                sums[i] += share * weights[i];
            }
        }
        for (int i = 0; i < sums.length; i++) {
            product[i] *= sums[i];
        }
        return top;
    }
}
