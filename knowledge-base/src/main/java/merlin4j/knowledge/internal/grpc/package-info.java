/** The gRPC family: the knowledge service and its client. Not API. */
@NullMarked
package merlin4j.knowledge.internal.grpc;

import org.jspecify.annotations.NullMarked;
