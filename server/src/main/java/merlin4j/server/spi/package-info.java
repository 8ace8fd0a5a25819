/** Both ends of a robot's gRPC services. Free to change in any release. */
@NullMarked
package merlin4j.server.spi;

import org.jspecify.annotations.NullMarked;
