package merlin4j.runtime.spi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import merlin4j.input.spi.Diagnostics;
import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.navigation.RobotProfile;
import merlin4j.navigation.spi.ProfileReader;

/** A mission file while it is being read, and what its extensions have made of it so far. */
public final class MissionSource {
    private final Yaml root;
    private final Optional<String> member;
    private final Section profileKeys;
    private final Diagnostics diagnostics;
    private final List<Object> settings = new ArrayList<>();
    private final Set<String> performed = new HashSet<>();

    public MissionSource(Yaml root, Optional<String> member, Section profileKeys, Diagnostics diagnostics) {
        this.root = root;
        this.member = member;
        this.profileKeys = profileKeys;
        this.diagnostics = diagnostics;
    }

    public Yaml root() {
        return root;
    }

    /** The one robot of the team that the file is read for. */
    public Optional<String> member() {
        return member;
    }

    /** For noting a fault and reading on. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Reads the value of a key {@code robot}, in which extensions may have keys too. */
    public RobotProfile profile(Yaml robot) {
        return ProfileReader.read(robot, profileKeys);
    }

    /** Keeps a value, to be found in {@link Scenario#settings}. */
    public void add(Object setting) {
        settings.add(setting);
    }

    public Settings settings() {
        return new Settings(settings);
    }

    /** Says that an action needs no body in the file, since equipment will give it one. */
    public void markPerformed(String action) {
        performed.add(action);
    }

    public Set<String> performedActions() {
        return Set.copyOf(performed);
    }
}
