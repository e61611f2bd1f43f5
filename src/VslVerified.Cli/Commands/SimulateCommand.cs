using System.CommandLine;
using System.CommandLine.Parsing;
using VslVerified.FiniteVolume;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

internal sealed class SimulateCommand : VslCommand
{
    private const long MaxRows = 100_000_000;

    private readonly Argument<string> source = ScenarioArgument();
    private readonly Argument<string[]> command = new("COMMAND")
    {
        Description = "After --, your controller. At each hold it reads t and the densities, and prints the limits.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> times = ListOption("--t", "Times, as 0,0.5,2 or from:to:count. Default 0:horizon:5.");
    private readonly Option<string> cells = Valued("--cells", "N", "Equal cells, from 8 to 1000000. Default 400.");
    private readonly Option<string> scheme = Valued("--scheme", "godunov|muscl", "First or second order. Default muscl.");
    private readonly Option<bool> noControl = new("--no-control") { Description = "Run with u = 1. It needs no controller." };
    private readonly Option<bool> cap = new("--cap") { Description = "Cap u to [0, 1]. Otherwise it acts as the law asks." };
    private readonly Option<string> signs = Valued("--signs", "N", "Real signs: keep u constant on N equal stretches.");
    private readonly Option<string> hold =
        Valued("--hold", "T", "Change the signs only every T, in the scenario's unit of time.");
    private readonly Option<string> step = Valued("--step", "S", "Round the signs' u to multiples of S, such as 0.1.");
    private readonly Option<bool> cellLaw = new("--cell-law") { Description = "Set the signs by the law for cells." };
    private readonly Option<string> timeout = Valued("--timeout", "SECONDS", "The wait for each answer of COMMAND. Default 20.");
    private readonly Option<string> ends = Valued(
        "--ends",
        "extrapolated|held|queued",
        "Beyond the road. Default extrapolated; held with --no-control; queued with --signs.");

    private readonly Option<bool> csv = new("--csv") { Description = "Print CSV on a terminal too." };

    public SimulateCommand()
        : base(
            "simulate",
            "The finite-volume solution: an independent check, with no error bound.",
            "vsl simulate paper-free-inlet --cells 800 --t 0,10,40",
            "vsl simulate paper-free-inlet --no-control --t 0:4:5",
            "vsl simulate paper-free-inlet --t 0:40:201 -o run.mat",
            "vsl simulate i880 --signs 8 --hold 0.005 --step 0.1 -o signs.csv",
            "vsl simulate i880 --cell-law --signs 16 --hold 0.005")
    {
        Add(source);
        Add(command);
        Option[] options = [times, cells, scheme, noControl, cap, signs, hold, step, cellLaw, timeout, ends, csv];
        foreach (Option option in options)
            Add(option);
    }

    protected override bool TakesCommand => true;

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        if (arguments.GetValue(Json) && arguments.GetValue(csv))
            throw new UsageException("--json and --csv exclude each other; keep one");
        using ProgramController? program = OwnController(arguments);
        SimulationSettings settings = Settings(arguments) with { SignController = program };
        RequireFittingSigns(settings);
        SimulateInput input = SimulateInput.Read(arguments.GetRequiredValue(source), settings, terminal);
        Simulation simulation = input.Simulation;
        NumberRange[] when = Times(arguments, input.Horizon);
        long stops = when.Sum(range => (long)range.Count);
        if (stops * settings.Cells > MaxRows)
            throw new UsageException($"--t and --cells make {stops * settings.Cells} rows; the limit is {MaxRows}, so lower one");

        ArrayFormat? arrays = ArraysAsked(arguments, csv, when);
        var summary = new SimulationSummary(simulation);
        var screen = new SimulateScreen(terminal, input.Units);
        Rational end = when.SelectMany(range => new[] { range.From, range.To }).Max();
        using var watch = new SimulateWatch(terminal, end.Approximate(), screen.TimeUnit);
        program?.Cancellation = watch.Cancellation;
        try
        {
            if (simulation.Refusal(end, stops) is { } refusal)
                throw new UsageException(refusal);
            IEnumerable<Snapshot> snapshots =
                simulation.Run(when.SelectMany(range => range.Values()), watch.Report, watch.Cancellation).Select(watch.See);
            if (IsForTheScreen(arguments, terminal))
            {
                screen.Summarise(simulation, summary, snapshots);
            }
            else if (arrays is { } format)
            {
                Outputs.WriteArrays(
                    arguments.GetRequiredValue(OutputPath),
                    stream => SimulationArrays.Write(stream, format, simulation, summary, [.. snapshots]));
                screen.NoteTotals(summary, watch.Last!);
            }
            else if (arguments.GetValue(Json))
            {
                Write(output => SimulationOutput.WriteJson(output, input.Name, simulation, summary, snapshots));
            }
            else
            {
                Write(output => SimulationOutput.WriteCsv(output, simulation, snapshots));
                screen.NoteTotals(summary, watch.Last!);
            }
        }
        catch (SimulationException failure) when (program is { HasFailed: true })
        {
            screen.Note($"error: {failure.Message}.");
            foreach (string line in program.Log)
                terminal.Error.WriteLine("  | " + line);
            return ExitCode.Failed;
        }
        catch (SimulationException breakdown)
        {
            screen.Warn(summary, watch.Last);
            screen.Note($"error: {breakdown.Message}. {Remedy(breakdown, settings)}");
            return ExitCode.Failed;
        }
        catch (Exception) when (watch.Cancellation.IsCancellationRequested)
        {
            screen.Warn(summary, watch.Last);
            screen.Note("interrupted");
            return ExitCode.Interrupted;
        }

        screen.Warn(summary, watch.Last);
        return ExitCode.Done;

        void Write(Action<TextWriter> write) => Outputs.Write(arguments.GetValue(OutputPath), terminal, write);
    }

    private static Option<string> Valued(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static string Remedy(SimulationException breakdown, SimulationSettings settings)
    {
        if (settings.Controller is not null && breakdown.Time == 0)
            return "Give f a finite slope there, or keep the profile away from where it has none.";
        return settings.Caps || settings.Controller is not null
            ? "Try more cells, and check that the flux makes sense above rho_max."
            : "Try more cells or --cap; 'vsl solve' shows whether the exact solution has the same trouble.";
    }

    private static void RequireFittingSigns(SimulationSettings settings)
    {
        string name = settings.UsesCellLaw ? "--cell-law" : "a controller after --";
        string? fault = settings switch
        {
            { ControlsStretches: false } => null,
            { UsesCellLaw: true, SignController: not null } => "and a controller after -- exclude each other; keep one",
            { Controller: not null } => "and --no-control exclude each other; keep one",
            { Signs: null } => "sets signs; add --signs N and --hold T",
            { UsesCellLaw: false, Signs.Hold.Sign: 0 } => "is asked once for each hold; add --hold T, with T above 0",
            { EndsInUse: not RoadEnds.Queued } => "meters a queue at the inlet; leave out --ends",
            _ => null,
        };
        if (fault is not null)
            throw new UsageException($"{name} {fault}");
    }

    private static int? Count(ParseResult arguments, Option<string> option, int least, int most)
    {
        if (Positive(arguments, option) is not { } count)
            return null;
        return count.IsInteger && count >= least && count <= most
            ? (int)count.Numerator
            : throw new UsageException($"{option.Name}: {count} is out of range; give a whole number from {least} to {most}");
    }

    private static T? Choice<T>(ParseResult arguments, Option<string> option)
        where T : struct, Enum
    {
        if (arguments.GetValue(option) is not { } text)
            return null;
        string[] names = [.. Enum.GetValues<T>().Select(SimulationOutput.Name)];
        return names.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw new UsageException(
                $"{option.Name}: '{Spelling.Printable(text)}' is unknown; choose {string.Join(" or ", names)}");
    }

    /// <summary>A setting of the signs. 0 switches it off, as leaving it out does.</summary>
    private static Rational OrZero(ParseResult arguments, Option<string> option) =>
        Rational.TryParse(arguments.GetValue(option), out Rational value) && value.Sign == 0
            ? 0
            : Positive(arguments, option) ?? 0;

    /// <summary>A person gets a summary, unless a format or a file is asked for.</summary>
    private bool IsForTheScreen(ParseResult arguments, Terminal terminal)
    {
        bool namesFormat = arguments.GetValue(Json) || arguments.GetValue(csv);
        return terminal.OutputIsScreen && !namesFormat && arguments.GetValue(OutputPath) is null;
    }

    /// <summary>The program after --, if there is one. A stray word before -- must not be run.</summary>
    private ProgramController? OwnController(ParseResult arguments)
    {
        string[] words = arguments.GetValue(command) ?? [];
        string[] all = [arguments.GetRequiredValue(source), .. words];
        int afterDashes = arguments.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        if (all.SkipLast(afterDashes).FirstOrDefault(word => word is ['-', _, ..] && !Path.Exists(word)) is { } flag)
            throw Judging.UnknownFlag(flag, this);
        if (words.Length > afterDashes)
            throw new UsageException($"unexpected '{Spelling.Printable(words[0])}'. A controller goes after --");
        Rational? seconds = Positive(arguments, timeout);
        if (words.Length == 0)
            return seconds is null ? null : throw new UsageException("--timeout is for a controller; name the program after --");
        if (afterDashes > words.Length)
            throw new UsageException("name the scenario before --, as in: vsl simulate i880 --signs 8 --hold 0.005 -- ./mine");
        if (seconds > 1_000_000)
            throw new UsageException("--timeout: the limit is 1000000 seconds; give less");
        return new ProgramController(words, seconds ?? 20);
    }

    private NumberRange[] Times(ParseResult arguments, Rational? horizon)
    {
        if (horizon is null && arguments.GetValue(times) is null)
            throw new UsageException("the scenario has no horizon; add the key \"horizon\", or give the times with --t");
        return List(arguments, times, new(0, horizon ?? 0, 5));
    }

    private SimulationSettings Settings(ParseResult arguments)
    {
        var defaults = new SimulationSettings();
        Signs? board = Board(arguments);
        int stretches = board?.Count ?? 1;
        int cellsOfAStretch = (defaults.Cells + stretches - 1) / stretches;
        int count =
            Count(arguments, cells, SimulationSettings.MinCells, SimulationSettings.MaxCells) ?? stretches * cellsOfAStretch;
        if (stretches > count)
            throw new UsageException($"--signs: {stretches} signs need at least as many cells, but --cells is {count}; raise it");
        return new()
        {
            Cells = count,
            Scheme = Choice<Scheme>(arguments, scheme) ?? defaults.Scheme,
            Controller = arguments.GetValue(noControl) ? new NoControl() : null,
            Signs = board,
            UsesCellLaw = arguments.GetValue(cellLaw),
            Cap = arguments.GetValue(cap),
            Ends = Choice<RoadEnds>(arguments, ends),
        };
    }

    private Signs? Board(ParseResult arguments)
    {
        if (Count(arguments, signs, 1, SimulationSettings.MaxCells) is not { } count)
        {
            if (arguments.GetValue(hold) is not null || arguments.GetValue(step) is not null)
                throw new UsageException("--hold and --step describe signs; add --signs N");
            return null;
        }

        if (arguments.GetValue(noControl))
            throw new UsageException("--signs and --no-control exclude each other; to compare, run --no-control --ends queued");
        Rational size = OrZero(arguments, step);
        return size.Sign == 0 || (size >= Signs.FinestStep && size <= 1)
            ? new Signs(count, OrZero(arguments, hold), size)
            : throw new UsageException(
                $"--step: {size} is out of range; give a share of the free speed from 1e-9 to 1, such as 0.1");
    }
}
