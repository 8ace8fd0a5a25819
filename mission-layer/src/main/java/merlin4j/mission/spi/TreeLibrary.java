package merlin4j.mission.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import merlin4j.executive.State;
import merlin4j.executive.spi.LeafKind;
import merlin4j.input.InputException;
import merlin4j.input.spi.Diagnostics;

/** The behaviour trees of one mission file, and the leaves that they may use. */
public interface TreeLibrary {
    /** The files that the mission names as trees. */
    List<Path> files();

    /** Reads other text for a tree, checked as where the mission uses that file; throws an {@link InputException}. */
    State reread(Path file, String text, Predicate<Path> mayRead, Diagnostics diagnostics);

    /** Reads the files again, for the next run of each step that names one. It gives the reason for each that keeps its old tree. */
    List<String> refresh(Predicate<Path> mayRead);

    /** The parameters that the tree may use without setting them. */
    List<String> parameters(Path file);

    /** Every leaf, by name; none for a scenario that has no mission file. */
    Map<String, LeafKind> palette();
}
