package merlin4j.mission.internal.yaml;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import merlin4j.executive.BlockingAction;
import merlin4j.executive.State;
import merlin4j.executive.States;
import merlin4j.input.InputException;
import merlin4j.input.internal.Position;
import merlin4j.input.internal.Source;
import merlin4j.input.internal.Yaml;

/** Loads the classes that a mission file names, from our class path and from the file's {@code classpath}. */
public final class UserClasses {
    private final ClassLoader loader;

    UserClasses(List<Path> jars) {
        loader = jars.isEmpty()
                ? UserClasses.class.getClassLoader()
                : new URLClassLoader(
                        jars.stream().map(UserClasses::url).toArray(URL[]::new), UserClasses.class.getClassLoader());
    }

    private static URL url(Path jar) {
        try {
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException(jar.toString(), Source.reason(e));
        }
    }

    State state(Yaml name) {
        return state(name.text().strip(), name.position());
    }

    /** A class is checked to be an action before any of its code runs. */
    public State state(String name, Position place) {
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
