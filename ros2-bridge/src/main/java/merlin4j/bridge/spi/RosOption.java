package merlin4j.bridge.spi;

import merlin4j.runtime.spi.launch.Launch;

/** What may be asked of ROS 2 at the start, through {@link Launch#option}. */
public enum RosOption {
    /** Offer MERLIN2's services and actions on the graph. */
    SERVE,
    /** Wait for Nav2 and for a pose without end, as a server does that starts at boot. */
    PATIENT
}
