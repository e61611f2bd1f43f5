using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using VslVerified.Cli.Commands;
using VslVerified.Model;

namespace VslVerified.Cli;

/// <summary>Parses the command line, runs one command, and turns bad input into a message and an exit code.</summary>
internal static class App
{
    private const int BrokenPipe = 32;

    public static ExitCode Run(string[] args, Terminal terminal)
    {
        try
        {
            ExitCode code = Dispatch(args, terminal);
            terminal.Output.Flush();
            return code;
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            return ExitCode.PipeClosed;
        }
        catch (Exception error) when (error is UsageException or ScenarioException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine("error: " + error.Message);
            return ExitCode.BadInput;
        }
    }

    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Guaranteed solutions of Karafyllis and Papageorgiou's variable-speed-limit feedback.");
        VslCommand[] commands =
        [
            new SolveCommand(), new SimulateCommand(), new CompareCommand(), new TestCommand(), new CheckCommand(),
            new GainsCommand(), new ReportCommand(), new CertifyCommand(), new ExampleCommand(), new VectorsCommand(),
        ];
        foreach (VslCommand each in commands)
            root.Add(each);

        // A file may be called @name, so nothing is read as a response file.
        ParseResult parsed =
            root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var command = parsed.CommandResult.Command as VslCommand;
        if (parsed.Action is ParseErrorAction)
        {
            string problem = parsed.UnmatchedTokens is [string token, ..]
                ? Unknown(token, parsed.CommandResult.Command)
                : parsed.Errors[0].Message;
            throw new UsageException($"{problem}\nSee 'vsl {(command is null ? "" : command.Name + " ")}--help'.");
        }

        if (parsed.Action is null && command is not null)
        {
            using ProgressLine? progress = terminal.ErrorIsScreen ? new(terminal, command.Name) : null;
            return command.Execute(parsed, progress?.Shared ?? terminal);
        }

        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        if (parsed.Action is HelpAction)
        {
            IEnumerable<string> examples = command?.Examples ?? commands.Select(each => each.Examples[0]);
            terminal.Output.WriteLine("Examples:" + string.Concat(examples.Select(example => "\n  " + example)));
        }

        return ExitCode.Done;
    }

    private static string Unknown(string token, Command command) =>
        $"unexpected '{Formulas.Spelling.Printable(token)}'. "
        + Formulas.Spelling.Suggest(
            token, [.. command.Subcommands.Select(each => each.Name), .. command.Options.Select(option => option.Name)]);
}
