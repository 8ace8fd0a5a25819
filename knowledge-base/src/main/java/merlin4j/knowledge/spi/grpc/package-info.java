/** Both ends of a gRPC connection, which other services share. Free to change in any release. */
@NullMarked
package merlin4j.knowledge.spi.grpc;

import org.jspecify.annotations.NullMarked;
