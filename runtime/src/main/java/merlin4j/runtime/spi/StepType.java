package merlin4j.runtime.spi;

import merlin4j.executive.State;
import merlin4j.input.InputException;
import merlin4j.input.spi.Shape;
import merlin4j.input.spi.Yaml;
import merlin4j.mission.spi.StepReader;

/**
 * A step that an extension adds.
 *
 * @param shape that of the value under its key
 * @param description a sentence that an editor shows
 */
public record StepType(String key, Shape shape, String description, StepType.Factory factory) {
    /** Makes the state for one use of the step, or throws an {@link InputException} that points at the fault. */
    @FunctionalInterface
    public interface Factory {
        State create(Yaml value, StepReader reader, MissionSource source);
    }
}
