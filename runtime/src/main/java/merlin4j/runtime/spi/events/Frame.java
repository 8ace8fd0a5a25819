package merlin4j.runtime.spi.events;

import java.util.LinkedHashMap;
import java.util.Map;

/** One JSON line of a trace or a dashboard's feed: an event, or a picture of how things stand. */
public record Frame(String kind, String robot, double time, String json) {

    /** A picture replaces the last of its kind for its robot. */
    public static Frame picture(String kind, String robot, double time, Map<String, ?> fields) {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("event", kind);
        all.put("time", time);
        if (!robot.isEmpty()) {
            all.put("robot", robot);
        }
        all.putAll(fields);
        return new Frame(kind, robot, time, EventJson.text(all));
    }
}
