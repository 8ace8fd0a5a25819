package merlin4j.reactive;

/** A part of the robot that does one thing at a time. */
public enum Port {
    BASE,
    /** Speaking and listening, so that the robot never hears itself. */
    VOICE
}
