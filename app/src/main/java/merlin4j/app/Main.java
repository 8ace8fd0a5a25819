package merlin4j.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import merlin4j.app.options.RosArguments;
import merlin4j.app.output.ExitStatus;
import merlin4j.app.output.Terminal;
import merlin4j.input.InputException;
import merlin4j.input.spi.UsageException;

/** The entry point of {@code merlin}. */
public final class Main {
    private static final long SECONDS_TO_STOP = 20;

    private Main() {}

    public static void main(String[] arguments) {
        if (StopShortcut.attempt(arguments)) {
            return;
        }
        // With a class that configures nothing, libraries that use java.util.logging print nothing.
        System.getProperties().putIfAbsent("java.util.logging.config.class", Object.class.getName());
        // Otherwise each reply of the dashboard waits 40 ms for the browser's acknowledgement of its headers.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        Thread main = Thread.currentThread();
        CountDownLatch finished = new CountDownLatch(1);
        // Ctrl-C and SIGTERM become an interrupt, and the process waits for the robot to stop and say so.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            main.interrupt();
            try {
                finished.await(SECONDS_TO_STOP, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        int status;
        try {
            Terminal terminal = new Terminal(
                    writer(FileDescriptor.out), writer(FileDescriptor.err), Boolean.getBoolean("merlin.terminal"));
            status = run(terminal, arguments);
            if (terminal.out().checkError() && isOutputAFile()) {
                terminal.complain("standard output could not be written, so the results are incomplete");
                status = ExitStatus.GAVE_UP;
            }
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    /** A pipe fails when its reader has had enough, which is no fault. Unlike a file, it has no position. */
    private static boolean isOutputAFile() {
        // An interrupt would close the channel.
        Thread.interrupted();
        try {
            return new FileOutputStream(FileDescriptor.out).getChannel().position() >= 0;
        } catch (IOException e) {
            return false;
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
    }

    /** Runs one command and returns its exit status. */
    public static int run(Terminal terminal, String... arguments) {
        try {
            String[] plain = RosArguments.translated(arguments);
            return MerlinCommand.parser(terminal, plain).execute(plain);
        } catch (Error | UsageException | InputException e) {
            return MerlinCommand.failed(e, terminal);
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }
}
