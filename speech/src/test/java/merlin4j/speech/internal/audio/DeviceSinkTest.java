package merlin4j.speech.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;

class DeviceSinkTest {
    @Test
    void aLoudspeakerThatStopsTakingSoundFailsThePhrase() throws Exception {
        Sound second = Sound.silence(Duration.ofSeconds(1), Sound.SPEECH_RATE);
        AtomicInteger room = new AtomicInteger(second.pcm().length + 100);
        // A line that has failed throws nothing, but takes fewer bytes than it is given.
        InvocationHandler failing = (proxy, method, arguments) -> switch (method.getName()) {
            case "getFormat" -> SoundFiles.format(Sound.SPEECH_RATE, 1);
            case "write" -> {
                int taken = Math.min((int) arguments[2], room.get());
                room.addAndGet(-taken);
                yield taken;
            }
            default -> throw new UnsupportedOperationException(method.getName());
        };
        DeviceSink sink = new DeviceSink(rate -> (SourceDataLine)
                Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {SourceDataLine.class}, failing));

        sink.play(second);
        assertThat(room).hasValue(100);
        assertThatIOException().isThrownBy(() -> sink.play(second)).withMessage("the sound device has stopped");
    }
}
