package merlin4j.dashboard.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.knowledge.spi.AccessToken;

/**
 * Authenticates requests to the dashboard. Without a token it answers only to loopback's own names, so that no web page can
 * reach it under a name of its own. A request from a page must come from the dashboard's own origin.
 */
record AccessControl(Optional<String> token) {
    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern COOKIE = Pattern.compile("(?:^|;\\s*)merlin=([^;]*)");

    /** Why the request is refused; empty if it is let in. */
    Optional<String> objection(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        String host = Objects.requireNonNullElse(headers.getFirst("Host"), "");
        String origin = headers.getFirst("Origin");
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            return Optional.of("requests from other sites are refused");
        } else if (token.isEmpty()) {
            return LOOPBACK.matcher(host).matches()
                    ? Optional.empty()
                    : Optional.of("use the address that merlin printed");
        }
        String encoded = java.net.URLEncoder.encode(token.get(), UTF_8);
        Matcher cookie = COOKIE.matcher(Objects.requireNonNullElse(headers.getFirst("Cookie"), ""));
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        if (AccessToken.matches("token=" + encoded, query) || AccessToken.matches("token=" + token.get(), query)) {
            exchange.getResponseHeaders()
                    .add("Set-Cookie", "merlin=" + encoded + "; Path=/; HttpOnly; SameSite=Strict");
            return Optional.empty();
        }
        return AccessToken.matches("Bearer " + token.get(), headers.getFirst("Authorization"))
                        || (cookie.find() && AccessToken.matches(encoded, cookie.group(1)))
                ? Optional.empty()
                : Optional.of("add ?token= and the server's token to the address");
    }
}
