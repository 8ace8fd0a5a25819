package merlin4j.runtime.spi;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What may be asked of speech at the start.
 *
 * @param audible whether a simulation really speaks, and synthesises and recognises each reply
 * @param recording where the robot's voice goes, in place of the sound device
 * @param voskModel in place of the mission file's
 */
public record AudioOptions(boolean audible, Optional<Path> recording, Optional<Path> voskModel) {
    public static final AudioOptions NONE = new AudioOptions(false, Optional.empty(), Optional.empty());
}
