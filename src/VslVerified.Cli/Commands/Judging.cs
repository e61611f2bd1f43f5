using System.CommandLine;
using System.Globalization;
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

    public static Option<bool> JudgeJumps() =>
        new("--judge-jumps") { Description = "An error that stands out beside a jump fails. Default: it is undecided." };

    public static Option<bool> NoControl() =>
        new("--no-control") { Description = "The exact solution of a Riemann problem, with u = 1. See spec/halves.md." };

    /// <summary>Refuses the first of these flags that was given.</summary>
    public static void RefuseWith(string mode, ParseResult arguments, params Option[] options)
    {
        if (options.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } stray)
            throw new UsageException($"{stray.Name} does not go with {mode}; leave it out");
    }

    /// <summary>The whole number after a flag, or the fallback when the flag is absent.</summary>
    public static ulong Whole(ParseResult arguments, Option<string> option, ulong least, ulong most, ulong fallback)
    {
        if (arguments.GetValue(option) is not { } text)
            return fallback;
        bool isWhole = ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong value);
        if (isWhole && value >= least && value <= most)
            return value;
        throw new UsageException($"{option.Name}: '{Spelling.Printable(text)}' is not a whole number from {least} to {most}");
    }

    /// <summary>A list of arguments takes in a misspelt flag too, so the parser does not see it.</summary>
    public static UsageException UnknownFlag(string flag, Command command) =>
        new($"unexpected '{Spelling.Printable(flag)}'. {Spelling.Suggest(flag, command.Options.Select(option => option.Name))}");

    public static ExitCode CodeOf(Outcome outcome) =>
        outcome switch { Outcome.Pass => ExitCode.Done, Outcome.Fail => ExitCode.Failed, _ => ExitCode.Undecided };
}
