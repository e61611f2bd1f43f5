using System.CommandLine;
using VslVerified.ClosedForm;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;
using VslVerified.Riemann;
using Points = System.Collections.Generic.IEnumerable<(
    VslVerified.Intervals.Rational Time, VslVerified.Intervals.Rational Position, VslVerified.Model.PointState State)>;

namespace VslVerified.Cli.Commands;

internal sealed class SolveCommand : VslCommand
{
    private const long MaxPoints = 10_000_000;
    private const long MaxScreenRows = 2000;

    private readonly Argument<string> source = ScenarioArgument();
    private readonly Option<string> times =
        ListOption("--t", "Times, as 0,0.5,2 or from:to:count or @FILE. Default 0:horizon:5.");
    private readonly Option<string> positions = ListOption("--x", "Positions, in the same form. Default 0:length:11.");
    private readonly Option<string> cells =
        Judging.Flag("--cell-averages", "N", "rho is the mean over each of N equal cells, and x is its centre.");
    private readonly Option<string> tolerance = ToleranceOption();
    private readonly Option<bool> trace =
        new("--trace") { Description = "Show the Banach iteration: on standard error, or inside the JSON." };
    private readonly Option<bool> csv = new("--csv") { Description = "Print CSV on a terminal too." };
    private readonly Option<bool> noControl = Judging.NoControl();
    private readonly Option<bool> noRatio =
        new("--no-ratio") { Description = "Leave l out of a .npz or .mat file. It takes most of the time." };

    public SolveCommand()
        : base(
            "solve",
            "The exact solution, with guaranteed bounds.",
            "vsl solve paper-free-inlet --t 0,10,40 --x 0:1:5",
            "vsl solve i880 --tol 1e-12 -o i880.csv",
            "vsl solve i880 --t 0:0.5:501 --x 0:2.69:270 -o i880.npz",
            "vsl solve mine.json --trace")
    {
        Add(source);
        foreach (Option option in (Option[])[times, positions, cells, tolerance, trace, csv, noControl, noRatio])
            Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        if (arguments.GetValue(Json) && arguments.GetValue(csv))
            throw new UsageException("--json and --csv exclude each other; keep one");
        Rational width = Positive(arguments, tolerance) ?? 1e-9m;
        if (arguments.GetValue(noControl))
            return RunWithoutControl(arguments, terminal, width);
        ScenarioFile file = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        Scenario scenario = file.Scenario;
        NumberRange[] when = List(arguments, times, new(0, scenario.Horizon, 5));
        (NumberRange[] where, int cellCount) = Positions(arguments, scenario.Length);
        long count = RequireGrid(when, where, MaxPoints);
        ArrayFormat? arrays = ArraysAsked(arguments, when);

        terminal.Doing("solving");
        Solution solution = Solution.Of(scenario, Math.Max(width.Enclose().Lo, double.Epsilon));
        var watch = new SolveWatch(solution);
        terminal.Doing(() => $"{watch.Seen} of {count} points");
        if (arguments.GetValue(trace) && !arguments.GetValue(Json))
            TraceOutput.WriteText(terminal.Error, solution.Trace());
        if (arrays is { } format)
        {
            var grid = new ClosedLoopGrid(solution, Axes(arguments, scenario.Road, when, where), cellCount, watch);
            Outputs.WriteArrays(arguments.GetRequiredValue(OutputPath), stream => SolutionArrays.Write(stream, format, grid));
        }
        else
        {
            Outputs.Write(arguments.GetValue(OutputPath), terminal, WriteText);
        }

        foreach (string warning in watch.Warnings(width))
            terminal.Warn(warning);
        return watch.ToleranceReached ? ExitCode.Done : ExitCode.Undecided;

        void WriteText(TextWriter output)
        {
            IEnumerable<Rational> instants = when.SelectMany(range => range.Values());
            Points points = solution.Grid(instants, where.SelectMany(range => range.Values()));
            points = (cellCount > 0 ? CellMeans.Of(solution, points, cellCount) : points).Select(watch.See);
            if (arguments.GetValue(Json))
                WriteJson(output, file, solution, instants, points, watch, width, arguments.GetValue(trace));
            else if (FitsScreen(arguments, terminal, count))
                WriteScreen(output, scenario.Road, points);
            else
                SolutionCsv.Write(output, scenario, points);
        }
    }

    private ExitCode RunWithoutControl(ParseResult arguments, Terminal terminal, Rational width)
    {
        Judging.RefuseWith(noControl.Name, arguments, trace);
        (RoadFile file, RiemannSolution solution) = RiemannSolve.Read(arguments.GetRequiredValue(source), terminal);
        if (arguments.GetValue(times) is null && file.Horizon is not { Sign: > 0 })
            throw new UsageException("the scenario has no horizon above 0; add one, or give the times with --t");
        NumberRange[] when = List(arguments, times, new(0, file.Horizon ?? 0, 5));
        (NumberRange[] where, int cellCount) = Positions(arguments, file.Road.Length);
        long count = RequireGrid(when, where, MaxPoints);
        var rows = new RiemannSolve(solution, width, cellCount);
        terminal.Doing(() => $"{rows.Seen} of {count} points");
        if (ArraysAsked(arguments, when) is { } format)
        {
            var grid = new RiemannGrid(rows, Axes(arguments, file.Road, when, where));
            Outputs.WriteArrays(arguments.GetRequiredValue(OutputPath), stream => SolutionArrays.Write(stream, format, grid));
        }
        else
        {
            Outputs.Write(arguments.GetValue(OutputPath), terminal, WriteText);
        }

        foreach (string warning in rows.Warnings)
            terminal.Warn(warning);
        return rows.ToleranceReached ? ExitCode.Done : ExitCode.Undecided;

        void WriteText(TextWriter output)
        {
            Points points = rows.Points(when, where);
            if (arguments.GetValue(Json))
                WriteJson(output, file, points, rows, width);
            else if (FitsScreen(arguments, terminal, count))
                WriteScreen(output, file.Road, points);
            else
                SolutionCsv.Write(output, file.Road, points);
        }
    }

    private ArrayFormat? ArraysAsked(ParseResult arguments, NumberRange[] when)
    {
        ArrayFormat? format = ArraysAsked(arguments, csv, when);
        if (format is null && arguments.GetValue(noRatio))
            throw new UsageException("--no-ratio is for arrays; leave it out, or add -o FILE.npz or -o FILE.mat");
        return format;
    }

    private GridAxes Axes(ParseResult arguments, Road road, NumberRange[] when, NumberRange[] where) => new(
        [.. when.SelectMany(range => range.Values())],
        [.. where.SelectMany(range => range.Values())],
        HasRatio: road.HasSpeedLimitRatio && !arguments.GetValue(noRatio));

    /// <summary>The positions, and the number of cells if they are centres. Otherwise that is 0.</summary>
    private (NumberRange[] Positions, int Cells) Positions(ParseResult arguments, Rational length)
    {
        NumberRange[] where = List(arguments, positions, new(0, length, 11), length);
        int cellCount = (int)Judging.Whole(arguments, cells, 1, NumberList.MaxCount, fallback: 0);
        if (cellCount > 0 && arguments.GetValue(positions) is not null)
            throw new UsageException("--cell-averages sets the positions itself; leave out --x");
        return (cellCount > 0 ? [CellMeans.Centres(length, cellCount)] : where, cellCount);
    }

    private bool FitsScreen(ParseResult arguments, Terminal terminal, long count) =>
        terminal.OutputIsScreen && arguments.GetValue(OutputPath) is null && count <= MaxScreenRows && !arguments.GetValue(csv);

    private static void WriteJson(TextWriter output, RoadFile file, Points points, RiemannSolve rows, Rational width)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("name", file.Name);
        json.Exact("tolerance", width);
        WritePoints(json, file.Road, points);
        json.Writer.WriteBoolean("tolerance_reached", rows.ToleranceReached);
        json.Objects("warnings", rows.Warnings, warning => json.Writer.WriteString("message", warning));
        json.Finish();
    }

    private static void WritePoints(JsonOutput json, Road road, Points points)
    {
        var quantities = SolutionCsv.Quantities(road);
        json.Objects("points", points, point =>
        {
            json.Exact("t", point.Time);
            json.Exact("x", point.Position);
            foreach (var quantity in quantities)
                json.Columns(quantity.Name, quantity.Of(point.State));
        });
    }

    private static void WriteScreen(TextWriter output, Road road, Points points)
    {
        var quantities = SolutionCsv.Quantities(road);
        ScreenTable.Draw(
            output,
            ["t", "x", .. quantities.Select(quantity => quantity.Name)],
            points.Select(point => quantities.Select(quantity => Figures.Certain(quantity.Of(point.State)))
                .Prepend($"{point.Position}").Prepend($"{point.Time}")));
        output.WriteLine("Each figure is within one unit in its last digit of the true value.\nFor the bounds themselves, add "
            + "--csv or --json.");
    }

    private static void WriteJson(
        TextWriter output, ScenarioFile file, Solution solution, IEnumerable<Rational> instants, Points points, SolveWatch watch,
        Rational width, bool withTrace)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("name", file.Name);
        json.Exact("tolerance", width);
        WritePoints(json, file.Scenario.Road, points);
        json.Objects("times", instants, time =>
        {
            RoadState road = solution.At(time);
            json.Exact("t", time);
            json.Columns("sup_norm", road.SupNorm);
            json.Columns("bottleneck", road.Bottleneck);
        });
        json.Writer.WriteBoolean("tolerance_reached", watch.ToleranceReached);
        json.Objects("warnings", watch.Warnings(width), warning => json.Writer.WriteString("message", warning));
        if (withTrace)
            TraceOutput.WriteJson(json, solution.Trace());
        json.Finish();
    }
}
