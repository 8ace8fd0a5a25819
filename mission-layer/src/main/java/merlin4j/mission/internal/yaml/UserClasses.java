package merlin4j.mission.internal.yaml;

import merlin4j.executive.BlockingAction;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.input.spi.Position;
import merlin4j.input.spi.Yaml;

/** Loads the classes that a mission file names, from our class path and from the file's {@code classpath}. */
final class UserClasses {
    private final ClassLoader loader;

    UserClasses(ClassLoader loader) {
        this.loader = loader;
    }

    State state(Yaml name) {
        return state(name.text().strip(), name.position());
    }

    /** A class is checked to be an action before any of its code runs. */
    private State state(String name, Position place) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (!State.class.isAssignableFrom(type) && !BlockingAction.class.isAssignableFrom(type)) {
                throw place.error(name + " implements neither State nor BlockingAction");
            }
            Object action = type.getConstructor().newInstance();
            return action instanceof State state ? state : States.blocking((BlockingAction) action);
        } catch (ClassNotFoundException e) {
            throw place.error("the class " + name + " was not found", "List its jar under 'classpath'.");
        } catch (java.lang.reflect.InvocationTargetException | ExceptionInInitializerError e) {
            throw place.error("making a " + name + " failed: " + e.getCause());
        } catch (ReflectiveOperationException e) {
            throw place.error(name + " must be a public class with a public constructor without parameters");
        } catch (LinkageError e) {
            throw place.error("the class " + name + " cannot be loaded: " + e);
        }
    }
}
