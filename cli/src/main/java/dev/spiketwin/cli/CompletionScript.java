package dev.spiketwin.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shell completion, derived from the commands' own descriptions. The scripts never start Java. */
final class CompletionScript {
    private static final String BASH = """
            # Completion of spiketwin for bash.
            _spiketwin() {
              local command=spiketwin word=$2 previous=$3 options operands choices i
              for ((i = 1; i < COMP_CWORD; i++)); do
                case "$command ${COMP_WORDS[i]}" in
                  @COMMANDS@) command="$command ${COMP_WORDS[i]}" ;;
                esac
              done
              # Bash splits --option=value into three words.
              if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
              case $command in
            @CASES@  esac
              if [[ $word == -* ]]; then choices=$options; fi
              # Where nothing is offered, bash completes file names.
              COMPREPLY=($(compgen -W "${choices-$operands}" -- "$word"))
            }
            complete -o default -F _spiketwin spiketwin
            """;

    private static final String ZSH = """
            #compdef spiketwin
            @FUNCTIONS@
            if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
              _spiketwin "$@"
            else
              (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
              compdef _spiketwin spiketwin
            fi
            """;

    private final List<CommandSpec> commands = new ArrayList<>();

    CompletionScript(CommandSpec root) {
        add(root);
    }

    private void add(CommandSpec command) {
        commands.add(command);
        children(command).forEach(this::add);
    }

    String bash() {
        return BASH.replace("@COMMANDS@", join(commands, command -> quoted(command.qualifiedName()), " | "))
                .replace("@CASES@", join(commands, CompletionScript::bashCase, ""));
    }

    String zsh() {
        return ZSH.replace("@FUNCTIONS@", join(commands, CompletionScript::zshFunction, ""));
    }

    private static String bashCase(CommandSpec command) {
        List<String> operands = new ArrayList<>(command.subcommands().keySet());
        command.positionalParameters().forEach(operand -> operands.addAll(choices(operand)));
        List<OptionSpec> valued =
                command.options().stream().filter(CompletionScript::takesValue).toList();
        return "    " + quoted(command.qualifiedName()) + ")\n"
                + "      options=" + quoted(join(command.options(), option -> String.join(" ", option.names()), " "))
                + "\n      operands=" + quoted(String.join(" ", operands))
                + "\n      case $previous in\n"
                + join(valued, CompletionScript::bashValues, "")
                + "      esac ;;\n";
    }

    private static String bashValues(OptionSpec option) {
        return "        " + String.join(" | ", option.names()) + ") choices="
                + quoted(String.join(" ", choices(option))) + " ;;\n";
    }

    private static String zshFunction(CommandSpec command) {
        String name = "_" + command.qualifiedName("_");
        List<String> arguments = new ArrayList<>();
        command.options().forEach(option -> arguments.addAll(zshOption(option)));
        command.positionalParameters()
                .forEach(operand -> arguments.add((operand.isMultiValue() ? "*" : "") + zshValue(operand)));
        String dispatch = "";
        if (!command.subcommands().isEmpty()) {
            arguments.addAll(List.of(":command:->command", "*::argument:->argument"));
            String children = join(
                    children(command),
                    child -> quoted(
                            child.name() + ":" + firstLine(child.usageMessage().description())),
                    "\n    ");
            dispatch = " && return\n  local -a choices=(\n    " + children + ")\n  case $state in\n"
                    + "    command) _describe command choices ;;\n"
                    + "    argument) (( $+functions[" + name + "_$words[1]] )) && " + name + "_$words[1] ;;\n  esac";
        }
        return "\n" + name + "() {\n  local context state state_descr line\n  local -A opt_args\n  _arguments \\\n    "
                + join(arguments, CompletionScript::quoted, " \\\n    ") + dispatch + "\n}\n";
    }

    private static List<String> zshOption(OptionSpec option) {
        String help = "[" + firstLine(option.description()).replaceAll("[\\\\\\[\\]:]", "\\\\$0") + "]";
        return Stream.of(option.names())
                .map(name -> takesValue(option) ? name + "=" + help + zshValue(option) : name + help)
                .map(argument -> option.isMultiValue() ? "*" + argument : argument)
                .toList();
    }

    private static String zshValue(ArgSpec argument) {
        List<String> choices = choices(argument);
        boolean isFile = Arrays.asList(argument.auxiliaryTypes()).contains(Path.class)
                || argument.paramLabel().equals("F");
        String otherwise = isFile ? "_files" : " ";
        return ":" + argument.paramLabel().replace(":", "\\:") + ":"
                + (choices.isEmpty() ? otherwise : "(" + String.join(" ", choices) + ")");
    }

    private static List<String> choices(ArgSpec argument) {
        List<String> choices = new ArrayList<>();
        Iterable<String> candidates = argument.completionCandidates();
        if (candidates != null) {
            candidates.forEach(choice -> choices.add(choice.toLowerCase(Locale.ROOT)));
        }
        return choices;
    }

    private static List<CommandSpec> children(CommandSpec command) {
        return command.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .toList();
    }

    private static boolean takesValue(OptionSpec option) {
        return option.arity().max() > 0;
    }

    private static String firstLine(String[] description) {
        return description.length == 0 ? "" : description[0].replace("%%", "%").replace("%n", " ");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }

    private static <T> String join(List<T> items, Function<T, String> text, String separator) {
        return items.stream().map(text).collect(Collectors.joining(separator));
    }
}
