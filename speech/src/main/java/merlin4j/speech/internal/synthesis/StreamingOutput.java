package merlin4j.speech.internal.synthesis;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import merlin4j.reactive.Done;
import merlin4j.speech.internal.Preloaded;
import merlin4j.speech.internal.audio.Sound;
import merlin4j.speech.internal.audio.SoundSink;

/** Plays each sentence as it is synthesised, while the next is prepared, and remembers the latest ones. */
public final class StreamingOutput implements SpeechOutput {
    /** About three minutes of MaryTTS, in 32 MB. */
    private static final long CACHED_SAMPLES = 8_000_000;

    /** A sentence in the making; an empty piece ends it. */
    private record Take(Future<?> work, BlockingQueue<Optional<Sound>> pieces) {}

    private final Preloaded<Synthesizer> engine;
    private final SoundSink sink;
    private final double volume;
    private final ReentrantLock talking = new ReentrantLock();
    private final ExecutorService studio = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "merlin-synthesis");
        thread.setDaemon(true);
        return thread;
    });
    /** Least recently said first. It belongs to the studio's thread. */
    private final Map<String, Sound> cache = new LinkedHashMap<>(16, 0.75f, true);

    private volatile Future<?> warmUp = CompletableFuture.completedFuture(Done.DONE);
    private boolean sinkFound;

    public StreamingOutput(Preloaded<Synthesizer> engine, SoundSink sink, double volume) {
        this.engine = engine;
        this.sink = sink;
        this.volume = volume;
    }

    @Override
    public void prepare() {
        warmUp = studio.submit(() -> {
            if (sink.isPresent()) {
                engine.get().warmUp();
            }
            return Done.DONE;
        });
    }

    @Override
    public Optional<Duration> say(String text) throws IOException, InterruptedException {
        Deque<Take> takes = new ArrayDeque<>();
        talking.lockInterruptibly();
        try {
            sinkFound = sinkFound || sink.isPresent();
            if (!sinkFound) {
                return Optional.empty();
            }
            warmUp.cancel(true);
            Iterator<String> sentences = Sentences.of(text).iterator();
            Duration length = Duration.ZERO;
            while (sentences.hasNext() || !takes.isEmpty()) {
                while (sentences.hasNext() && takes.size() < 2) {
                    takes.add(start(sentences.next()));
                }
                length = length.plus(play(takes.element()));
                takes.remove();
            }
            sink.finish();
            return Optional.of(length);
        } finally {
            sink.stop();
            takes.descendingIterator().forEachRemaining(take -> take.work.cancel(true));
            talking.unlock();
        }
    }

    private Take start(String sentence) {
        BlockingQueue<Optional<Sound>> pieces = new LinkedBlockingQueue<>();
        Callable<Done> work = () -> {
            try {
                produce(sentence, piece -> pieces.add(Optional.of(piece)));
                return Done.DONE;
            } finally {
                pieces.add(Optional.empty());
            }
        };
        return new Take(studio.submit(work), pieces);
    }

    private void produce(String sentence, Consumer<Sound> pieces) throws IOException, InterruptedException {
        Sound known = cache.get(sentence);
        if (known != null) {
            pieces.accept(known);
            return;
        }
        List<Sound> made = new ArrayList<>();
        engine.get().synthesize(sentence, pieces.andThen(made::add));
        cache.put(sentence, Sound.joined(made));
        while (cache.values().stream()
                        .mapToLong(sound -> sound.samples().length)
                        .sum()
                > CACHED_SAMPLES) {
            cache.remove(cache.keySet().iterator().next());
        }
    }

    private Duration play(Take take) throws IOException, InterruptedException {
        Duration length = Duration.ZERO;
        for (Optional<Sound> piece = take.pieces.take(); piece.isPresent(); piece = take.pieces.take()) {
            sink.play(piece.get().scaled(volume));
            length = length.plus(piece.get().duration());
        }
        try {
            take.work.get();
            return length;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure
                    ? failure
                    : new IOException("synthesis failed: " + e.getCause(), e);
        }
    }

    @Override
    public void close() {
        studio.shutdownNow();
    }
}
