package dev.spiketwin.cli;

import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "completion",
        description = "Print a script that makes a shell complete commands, options and their values.",
        footer = {"  eval \"$(spiketwin completion bash)\"", "  spiketwin completion zsh > ~/.spiketwin.zsh"})
final class CompletionCommand extends Subcommand {
    enum Shell {
        BASH,
        ZSH
    }

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh (default: bash).")
    Shell shell = Shell.BASH;

    @Override
    public Integer call() {
        CompletionScript completion = new CompletionScript(Main.commandLine().getCommandSpec());
        String script = shell == Shell.BASH ? completion.bash() : completion.zsh();
        print(Map.of("script", script), script);
        return DONE;
    }
}
