package dev.rtpgen.cli.sdp;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.Subcommand;
import picocli.CommandLine.Command;

/** {@code rtpgen sdp}, which only holds its subcommands. */
@AutoService(Subcommand.class)
@Command(
    name = "sdp",
    description = "Check a session description, or answer an offer.",
    subcommands = {SdpCheckCommand.class, SdpAnswerCommand.class})
public final class SdpCommand extends BaseCommand {
  /** For the service loader. */
  public SdpCommand() {}

  @Override
  public Integer call() {
    throw CommandFailure.usage("say what to do: sdp check FILE, or sdp answer OFFER");
  }
}
