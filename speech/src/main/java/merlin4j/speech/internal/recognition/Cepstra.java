package merlin4j.speech.internal.recognition;

import edu.cmu.sphinx.frontend.BaseDataProcessor;
import edu.cmu.sphinx.frontend.Data;
import edu.cmu.sphinx.frontend.DataEndSignal;
import edu.cmu.sphinx.frontend.DataProcessor;
import edu.cmu.sphinx.frontend.DoubleData;
import edu.cmu.sphinx.frontend.FrontEnd;
import edu.cmu.sphinx.frontend.denoise.Denoise;
import edu.cmu.sphinx.frontend.filter.Preemphasizer;
import edu.cmu.sphinx.frontend.frequencywarp.MelFrequencyFilterBank;
import edu.cmu.sphinx.frontend.transform.DiscreteCosineTransform2;
import edu.cmu.sphinx.frontend.transform.DiscreteFourierTransform;
import edu.cmu.sphinx.frontend.transform.Lifter;
import edu.cmu.sphinx.frontend.util.StreamDataSource;
import edu.cmu.sphinx.frontend.window.RaisedCosineWindower;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import merlin4j.speech.internal.audio.Sound;
import org.jspecify.annotations.Nullable;

/** Sphinx4's front end, set as its English model was trained, with our suppressor after the mel filters. */
final class Cepstra {
    private static final int BANDS = 25;
    private static final int SIZE = 13;

    /** The rounding noise of a real recording; digital silence has no logarithm. */
    private static final double DITHER = 2.0 / 32_768;

    private final NoiseSuppressor suppressor = new NoiseSuppressor();

    Cepstra() throws IOException {}

    /** The cepstrum, less its mean, and its changes, for each frame of 10 ms. */
    List<float[]> of(Sound speech) {
        List<double[]> spectra = spectra(speech);
        if (spectra.isEmpty()) {
            return List.of();
        }
        List<double[]> bands = drain(chain(source(spectra), new MelFrequencyFilterBank(130, 6800, BANDS)));
        List<double[]> cepstra = drain(chain(
                source(suppressor.clean(bands, spectra)),
                new Denoise(0.7, 0.995, 0.5, 0.85, 0.2, 20, 4),
                new DiscreteCosineTransform2(BANDS, SIZE),
                new Lifter(22)));
        double[] mean = IntStream.range(0, SIZE)
                .mapToDouble(i -> cepstra.stream()
                        .mapToDouble(frame -> frame[i])
                        .average()
                        .orElseThrow())
                .toArray();
        return IntStream.range(0, cepstra.size())
                .mapToObj(frame -> features(
                        offset -> cepstra.get(Math.max(0, Math.min(cepstra.size() - 1, frame + offset))), mean))
                .toList();
    }

    private static float[] features(IntFunction<double[]> at, double[] mean) {
        float[] features = new float[3 * SIZE];
        for (int i = 0; i < SIZE; i++) {
            features[i] = (float) (at.apply(0)[i] - mean[i]);
            features[SIZE + i] = (float) (at.apply(2)[i] - at.apply(-2)[i]);
            features[2 * SIZE + i] = (float) (at.apply(3)[i] - at.apply(-1)[i] - at.apply(1)[i] + at.apply(-3)[i]);
        }
        return features;
    }

    private static List<double[]> spectra(Sound speech) {
        Random random = new Random(0);
        float[] dithered = speech.samples().clone();
        for (int i = 0; i < dithered.length; i++) {
            dithered[i] += (float) (random.nextGaussian() * DITHER);
        }
        StreamDataSource source = new StreamDataSource(Sound.SPEECH_RATE, 3200, 16, false, true);
        FrontEnd frontEnd = chain(
                source,
                new Preemphasizer(0.97),
                new RaisedCosineWindower(0.46, 25.625f, 10),
                new DiscreteFourierTransform(-1, false));
        source.setInputStream(new ByteArrayInputStream(new Sound(dithered, speech.rate()).pcm()));
        return drain(frontEnd);
    }

    private static FrontEnd chain(DataProcessor... parts) {
        FrontEnd frontEnd = new FrontEnd(List.of(parts));
        frontEnd.initialize();
        return frontEnd;
    }

    private static DataProcessor source(List<double[]> frames) {
        Iterator<double[]> next = frames.iterator();
        return new BaseDataProcessor() {
            @Override
            public @Nullable Data getData() {
                return next.hasNext() ? new DoubleData(next.next(), Sound.SPEECH_RATE, 0) : null;
            }
        };
    }

    private static List<double[]> drain(FrontEnd frontEnd) {
        List<double[]> frames = new ArrayList<>();
        for (Data data = frontEnd.getData();
                data != null && !(data instanceof DataEndSignal);
                data = frontEnd.getData()) {
            if (data instanceof DoubleData frame) {
                frames.add(frame.getValues());
            }
        }
        return frames;
    }
}
