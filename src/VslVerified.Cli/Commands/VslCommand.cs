using System.CommandLine;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

/// <summary>A command of vsl, with the arguments and checks that commands share.</summary>
internal abstract class VslCommand : Command
{
    private Action<string> warn = _ => { };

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

    /// <summary>The flags that name a file to write.</summary>
    protected virtual Option<string>[] OutputFiles => [OutputPath];

    /// <summary>Whether the arguments are a command line of their own, with flags that are not ours.</summary>
    protected virtual bool TakesCommand => false;

    /// <summary>Checks what every command must, and runs this one.</summary>
    public ExitCode Execute(ParseResult arguments, Terminal terminal)
    {
        warn = terminal.Warn;
        RefuseFlagsAsFiles(arguments);
        ProtectInputs(arguments);
        return Run(arguments, terminal);
    }

    public abstract ExitCode Run(ParseResult arguments, Terminal terminal);

    protected static Argument<string> ScenarioArgument() =>
        new("SCENARIO") { Description = "A JSON file, - for standard input, or the name of a built-in (see 'vsl example')." };

    protected static Option<string> ListOption(string name, string description) =>
        new(name) { Description = description, HelpName = "LIST" };

    protected static Option<string> ToleranceOption() =>
        new("--tol") { Description = "The width to reach, for u and for rho/rho_max. Default 1e-9.", HelpName = "WIDTH" };

    /// <summary>Whether this output is a new version of an input, and so may take its place.</summary>
    protected virtual bool ReplacesInput(Option<string> output) => false;

    /// <summary>Whether this further output may go to standard output.</summary>
    protected virtual bool MayPrint(Option<string> output) => false;

    /// <summary>The number of points that two lists make, which must be within the limit.</summary>
    public static long RequireGrid(NumberRange[] times, NumberRange[] positions, long limit)
    {
        long count = times.Sum(range => (long)range.Count) * positions.Sum(range => (long)range.Count);
        return count <= limit
            ? count
            : throw new UsageException($"--t and --x make {count} points; the limit is {limit}, so shorten a list");
    }

    /// <summary>
    /// A list of values from 0 up to an optional limit, or the default range when the flag is absent. @FILE reads it from a file.
    /// </summary>
    protected NumberRange[] List(ParseResult arguments, Option<string> option, NumberRange fallback, Rational? limit = null)
    {
        if (arguments.GetValue(option) is not { } text)
            return [fallback];
        string advice = File.Exists(text) ? $"; to read that file, write @{text}" : "";
        NumberRange[] ranges = text is ['@', .. string path]
            ? ListInFile(option, path, limit)
            : Read(option, () => NumberList.Parse(text), advice);
        foreach (Rational value in ranges.SelectMany(range => new[] { range.From, range.To }))
        {
            if (value.Sign < 0 || value > limit)
                throw new UsageException(
                    $"{option.Name}: {value} is out of range; give values from 0 {(limit is null ? "on" : $"to {limit}")}");
        }

        foreach (string warning in ranges.Select(range => NumberList.StepWarning(range, fallback.To, limit)).OfType<string>())
            warn($"{option.Name} {warning}");
        return ranges;
    }

    /// <summary>The kind of array file that the name after -o asks for, or null for text.</summary>
    protected ArrayFormat? ArraysAsked(ParseResult arguments, Option<bool> csv, NumberRange[] times)
    {
        if (ArrayWriter.FormatOf(arguments.GetValue(OutputPath)) is not { } format)
            return null;
        if (new[] { Json, csv }.FirstOrDefault(arguments.GetValue) is { } text)
            throw new UsageException($"{text.Name} writes text, but -o names a file of arrays; drop it, or change the name");
        if (times.Any(range => IsBeyondDoubles(range.From) || IsBeyondDoubles(range.To)))
            throw new UsageException("--t: a time is too large for an array of doubles; lower it, or write CSV");
        return format;

        static bool IsBeyondDoubles(Rational time) => time.BitLength > 1000 && double.IsInfinity(ArrayWriter.Nearest(time));
    }

    /// <summary>The exact decimal after a flag, which must be above 0. Null when the flag is absent.</summary>
    protected static Rational? Positive(ParseResult arguments, Option<string> option)
    {
        if (arguments.GetValue(option) is not { } text)
            return null;
        Rational value = Read(option, () => Rational.Parse(Spelling.Printable(text, 200)));
        return value.Sign > 0 ? value : throw new UsageException($"{option.Name}: {value} must be above 0");
    }

    private static T Read<T>(Option option, Func<T> parse, string advice = "")
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw new UsageException($"{option.Name}: {error.Message}{Spelling.Printable(advice, 200)}");
        }
    }

    /// <summary>A last position that was computed may pass the end of the road by rounding, and then is that end.</summary>
    private static NumberRange[] ListInFile(Option option, string path, Rational? limit)
    {
        try
        {
            using Stream file = SolutionSource.Seekable(
                File.Exists(path) ? SolutionSource.Open(path) : throw new DataException("there is no such file; check the name"));
            Rational? rounded = limit * 1.000000000001m;
            return [.. ListFile.Read(file, option.Name == "--x" ? QuantityNames.Centre : QuantityNames.Time)
                .Select(value => value > limit && value <= rounded ? limit.Value : value)
                .Select(value => new NumberRange(value, value, 1))];
        }
        catch (DataException error)
        {
            throw new UsageException($"{option.Name}: {Spelling.Printable(path, 200)}: {error.Message}");
        }
    }

    private string[] ArgumentWords(ParseResult arguments) =>
        [.. Arguments.SelectMany(argument => arguments.GetResult(argument)?.Tokens ?? []).Select(token => token.Value)];

    /// <summary>The parser takes whatever follows a flag as its value, and any misspelt flag as an argument.</summary>
    private void RefuseFlagsAsFiles(ParseResult arguments)
    {
        foreach (Option<string> option in Options.OfType<Option<string>>())
        {
            if (option.HelpName is "FILE" or "DIR" or "FOLDER" or "SCENARIO" && arguments.GetValue(option) is ['-', _, ..] flag)
            {
                string word = Spelling.Printable(flag);
                throw new UsageException(
                    $"{option.Name} needs a name, and '{word}' looks like a flag; add the name, or write ./{word} if that is it");
            }
        }

        string? stray = ArgumentWords(arguments).FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word));
        if (stray is not null && !TakesCommand)
            throw Judging.UnknownFlag(stray, this);
    }

    /// <summary>Refuses an output file that is also an input or another output, which writing would destroy.</summary>
    private void ProtectInputs(ParseResult arguments)
    {
        IEnumerable<Option<string>> options = Options.OfType<Option<string>>();
        string?[] inputs =
        [
            .. ArgumentWords(arguments),
            .. options.Where(option => option.HelpName == "SCENARIO").Select(arguments.GetValue),
            .. options.Where(option => option.HelpName == "LIST").Select(option => arguments.GetValue(option)?.TrimStart('@')),
        ];
        foreach (Option<string> option in OutputFiles)
        {
            string? target = arguments.GetValue(option);
            if (!ReplacesInput(option) && inputs.Any(input => File.Exists(input) && Outputs.IsSameFile(target, input)))
                throw new UsageException($"{option.Name} names a file which is being read; choose another");
            bool isShared = Outputs.IsSameFile(target, arguments.GetValue(OutputPath)) || (target == "-" && !MayPrint(option));
            if (option != OutputPath && isShared)
                throw new UsageException($"{option.Name} needs a file of its own; name one that is not where the result goes");
        }
    }
}
