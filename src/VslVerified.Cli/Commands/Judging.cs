using System.CommandLine;
using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Cli.Commands;

/// <summary>What <c>vsl compare</c> and <c>vsl test</c> share.</summary>
internal static class Judging
{
    public static Option<string> Flag(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    public static Option<string> Choice(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(values);

    /// <summary>A list of arguments takes in a misspelt flag too, so the parser does not see it.</summary>
    public static UsageException UnknownFlag(string flag, Command command) =>
        new($"unexpected '{Spelling.Printable(flag)}'. {Spelling.Suggest(flag, command.Options.Select(option => option.Name))}");

    public static ExitCode CodeOf(Outcome outcome) =>
        outcome switch { Outcome.Pass => ExitCode.Done, Outcome.Fail => ExitCode.Failed, _ => ExitCode.Undecided };
}
