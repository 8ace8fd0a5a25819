package merlin4j.runtime.spi;

/** What a mission runs on. */
public enum Target {
    SIMULATION,
    ROBOT
}
