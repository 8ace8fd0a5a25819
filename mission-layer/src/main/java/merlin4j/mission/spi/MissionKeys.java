package merlin4j.mission.spi;

import static merlin4j.input.spi.Shape.Scalar.NOTHING;
import static merlin4j.input.spi.Shape.anyOf;
import static merlin4j.input.spi.Shape.listOf;

import merlin4j.input.spi.Section;
import merlin4j.input.spi.Shape;
import merlin4j.mission.internal.yaml.DefinitionReader;
import merlin4j.mission.internal.yaml.SceneReader;
import merlin4j.mission.internal.yaml.StepKeys;

/** The keys of a mission file that the mission layer reads. */
public final class MissionKeys {
    /** A step, or a list of bodies. */
    public static final Shape.Reference BODY = StepKeys.BODY;

    /** At the top of the file. */
    public static final Section TOP = DefinitionReader.KEYS;

    /** Under {@code world}. */
    public static final Section WORLD = SceneReader.WORLD_KEYS;

    private MissionKeys() {}

    /** All that a step may have, given the steps that other modules add. */
    public static Section step(Section moreSteps) {
        return StepKeys.anywhere(moreSteps);
    }

    /** What {@link #BODY} stands for. */
    public static Shape body(Section moreSteps) {
        return anyOf(NOTHING, step(moreSteps), listOf(BODY));
    }
}
