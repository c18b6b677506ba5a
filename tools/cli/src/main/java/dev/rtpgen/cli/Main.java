package dev.rtpgen.cli;

import dev.rtpgen.analysis.print.TerminalText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command, runs it, and turns whatever goes wrong into a message and a status. */
@Command(
    name = "rtpgen",
    description = "Declare an RTP payload format once; get its codec, validator and SDP mapper.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Exit status: 0 fine or warnings only, 1 the input has errors,",
      "2 wrong usage or an unreadable file."
    })
public final class Main implements Callable<Integer> {
  /** The order of the help. Commands that are not here follow by name. */
  private static final List<String> ORDER =
      List.of(
          ("check generate decode encode inspect extract replay sdp send receive link probe devices"
                  + " init lsp docs wireshark compat fmt import")
              .split(" ", -1));

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final Streams streams;

  private Main(Streams streams) {
    this.streams = streams;
  }

  /** Runs one command, and exits. */
  public static void main(String[] arguments) {
    System.exit(run(Streams.ofProcess(), arguments));
  }

  static int run(Streams streams, String... arguments) {
    Main main = new Main(streams);
    int status;
    try {
      status = main.execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError e) {
      status =
          e instanceof OutOfMemoryError
              ? main.failed(CommandFailure.outOfMemory("running " + String.join(" ", arguments)))
              : main.fail(ExitStatus.CANNOT_RUN, "the input is too deeply nested");
    }
    if (streams.out().checkError() && status == ExitStatus.OK) {
      status = main.fail(ExitStatus.CANNOT_RUN, "cannot write to standard output");
    }
    streams.err().flush();
    return status;
  }

  private int execute(String[] arguments) {
    String[] ordered = withSharedOptionsAfterCommand(arguments);
    return commandLine(ordered).execute(ordered);
  }

  /** Runs when no command is named. */
  @Override
  public Integer call() {
    commandLine(new String[0]).usage(streams.err());
    return ExitStatus.CANNOT_RUN;
  }

  static Streams streamsOf(CommandSpec command) {
    return ((Main) command.root().userObject()).streams;
  }

  /** Lets {@code --json} and {@code --schema} stand before the command too. */
  private static String[] withSharedOptionsAfterCommand(String[] arguments) {
    List<String> all = List.of(arguments);
    int command = 0;
    while (command < all.size() && all.get(command).matches("--json|--schema(=.*)?")) {
      command += all.get(command).equals("--schema") ? 2 : 1;
    }
    if (command == 0 || command >= all.size()) {
      return arguments;
    }
    List<String> ordered = new ArrayList<>(all.subList(command, all.size()));
    int endOfOptions = ordered.contains("--") ? ordered.indexOf("--") : ordered.size();
    ordered.addAll(endOfOptions, all.subList(0, command));
    return ordered.toArray(String[]::new);
  }

  private CommandLine commandLine(String[] arguments) {
    // No option uses picocli's converters for these types, and it would load them all.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandLine line = new CommandLine(this);
    String release = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("rtpgen " + Objects.requireNonNullElse(release, "(unpackaged)"));
    commands(arguments.length == 0 ? "" : arguments[0])
        .forEach(command -> line.addSubcommand(command.get()));
    return line.setOut(streams.out())
        .setErr(streams.err())
        .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, unused) -> wrongUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(e));
  }

  /** The named command alone if it exists, since reading each one's options takes time. */
  private static List<ServiceLoader.Provider<Subcommand>> commands(String wanted) {
    List<ServiceLoader.Provider<Subcommand>> all =
        ServiceLoader.load(Subcommand.class).stream().toList();
    List<ServiceLoader.Provider<Subcommand>> named =
        all.stream().filter(c -> name(c).equals(wanted)).toList();
    return named.isEmpty()
        ? all.stream()
            .sorted(Comparator.comparingInt(Main::rank).thenComparing(Main::name))
            .toList()
        : named;
  }

  private static String name(ServiceLoader.Provider<Subcommand> command) {
    return command.type().getAnnotation(Command.class).name();
  }

  private static int rank(ServiceLoader.Provider<Subcommand> command) {
    int rank = ORDER.indexOf(name(command));
    return rank < 0 ? ORDER.size() : rank;
  }

  private int wrongUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException stray
        && !stray.isUnknownOption()
        && !command.getSubcommands().isEmpty()) {
      message = "unknown command " + stray.getUnmatched().get(0);
    }
    int status = fail(ExitStatus.CANNOT_RUN, message);
    UnmatchedArgumentException.printSuggestions(e, streams.err());
    streams.err().println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return status;
  }

  private int failed(Exception e) {
    if (e instanceof CommandFailure failure) {
      return fail(failure.status(), String.valueOf(failure.getMessage()));
    }
    Throwable cause = e instanceof UncheckedIOException ? e.getCause() : e;
    if (cause instanceof IOException io) {
      return fail(ExitStatus.CANNOT_RUN, IoErrors.describe(io));
    }
    if (System.getenv("RTPGEN_DEBUG") != null) {
      e.printStackTrace(streams.err());
    }
    return fail(ExitStatus.CANNOT_RUN, "internal error: " + e + " (RTPGEN_DEBUG=1 shows where)");
  }

  private int fail(int status, String message) {
    streams.out().flush();
    streams.err().println("rtpgen: " + TerminalText.safeLines(message));
    return status;
  }
}
