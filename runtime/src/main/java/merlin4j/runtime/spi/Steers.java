package merlin4j.runtime.spi;

/** Among the settings of a mission, once for each step that uses the laser, the wheels or the person tracker. */
public record Steers(boolean seeksPerson) {}
