using System.CommandLine;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

/// <summary>A command of vsl, with the arguments and checks that commands share.</summary>
internal abstract class VslCommand : Command
{
    protected VslCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Add(Json);
        Add(OutputPath);
    }

    /// <summary>Command lines for --help. The first is also shown in the overview.</summary>
    public string[] Examples { get; }

    protected Option<bool> Json { get; } = new("--json") { Description = "Print JSON." };

    protected Option<string> OutputPath { get; } =
        new("--output", "-o") { Description = "Write to this file, whole or not at all.", HelpName = "FILE" };

    protected virtual Option<string>[] OutputFiles => [OutputPath];

    public abstract ExitCode Run(ParseResult arguments, Terminal terminal);

    /// <summary>Refuses an output file that is also named as an input, which writing would destroy.</summary>
    public void ProtectInputs(ParseResult arguments)
    {
        string[] inputs =
            [.. Arguments.SelectMany(argument => arguments.GetResult(argument)?.Tokens ?? []).Select(token => token.Value)];
        foreach (Option<string> option in OutputFiles)
        {
            string? target = arguments.GetValue(option);
            if (inputs.Any(input => File.Exists(input) && Outputs.IsSameFile(target, input)))
                throw new UsageException($"{option.Name} names a file which is being read; choose another");
        }
    }

    protected static Argument<string> ScenarioArgument() =>
        new("SCENARIO") { Description = "A JSON file, - for standard input, or the name of a built-in (see 'vsl example')." };

    protected static Option<string> ListOption(string name, string description) =>
        new(name) { Description = description, HelpName = "LIST" };

    protected static Option<string> ToleranceOption() =>
        new("--tol") { Description = "The width to reach, for u and for rho/rho_max. Default 1e-9.", HelpName = "WIDTH" };

    /// <summary>The number of points that two lists make, which must be within the limit.</summary>
    protected static long RequireGrid(NumberRange[] times, NumberRange[] positions, long limit)
    {
        long count = times.Sum(range => (long)range.Count) * positions.Sum(range => (long)range.Count);
        return count <= limit
            ? count
            : throw new UsageException($"--t and --x make {count} points; the limit is {limit}, so shorten a list");
    }

    /// <summary>A list of values from 0 up to an optional limit, or the default range when the flag is absent.</summary>
    protected static NumberRange[] List(
        ParseResult arguments, Option<string> option, NumberRange fallback, Rational? limit = null)
    {
        NumberRange[] ranges = arguments.GetValue(option) is { } text ? Read(option, () => NumberList.Parse(text)) : [fallback];
        foreach (Rational value in ranges.SelectMany(range => new[] { range.From, range.To }))
        {
            if (value.Sign < 0 || value > limit)
                throw new UsageException(
                    $"{option.Name}: {value} is out of range; give values from 0 {(limit is null ? "on" : $"to {limit}")}");
        }

        return ranges;
    }

    /// <summary>The exact decimal after a flag, which must be above 0. Null when the flag is absent.</summary>
    protected static Rational? Positive(ParseResult arguments, Option<string> option)
    {
        if (arguments.GetValue(option) is not { } text)
            return null;
        Rational value = Read(option, () => Rational.Parse(Spelling.Printable(text, 200)));
        return value.Sign > 0 ? value : throw new UsageException($"{option.Name}: {value} must be above 0");
    }

    private static T Read<T>(Option option, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw new UsageException($"{option.Name}: {error.Message}");
        }
    }
}
