package merlin4j.bridge.internal;

import static merlin4j.input.spi.Shape.Scalar.TEXT;

import merlin4j.input.spi.Section;
import merlin4j.input.spi.Yaml;
import merlin4j.ros2.Interfaces;
import merlin4j.ros2.Message;
import merlin4j.ros2.MessageType;

/** A topic that says whether the robot's own stop button is pressed. */
public record StopButton(String topic, MessageType type, String field, Object pressed) {
    static final Section KEYS = Section.named("button").required("topic", TEXT).keys(TEXT, "type", "field", "equals");

    static StopButton read(Yaml value, RosProfile profile, Interfaces interfaces) {
        if (!value.isMap()) {
            return new StopButton(profile.name(value), interfaces.message("std_msgs/Bool"), "data", true);
        }
        value.allow(KEYS);
        MessageType type = value.find("type")
                .map(name -> RosYaml.at(name, () -> interfaces.message(name.text())))
                .orElseGet(() -> interfaces.message("std_msgs/Bool"));
        String field = value.find("field").map(Yaml::text).orElse("data");
        Yaml place = value.find("field").orElse(value);
        if (!(RosYaml.at(place, () -> type.create().get(field)) instanceof Boolean)
                && value.find("equals").isEmpty()) {
            throw place.error("'" + field + "' is not true or false; say with 'equals' which value means stop");
        }
        return new StopButton(
                profile.name(value.get("topic")),
                type,
                field,
                value.find("equals")
                        .map(text -> RosYaml.at(
                                text,
                                () -> type.create().with(field, text.text()).get(field)))
                        .orElse(true));
    }

    public boolean isPressed(Message message) {
        return message.get(field).equals(pressed);
    }
}
