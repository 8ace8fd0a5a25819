/** The gRPC services of a running robot. Not API. */
@NullMarked
package merlin4j.server.internal;

import org.jspecify.annotations.NullMarked;
