using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;
using VslVerified.Riemann;

namespace VslVerified.Cli.Commands;

/// <summary>The rows of <c>vsl solve --no-control</c>, and whether they are as narrow as was asked.</summary>
/// <param name="solution">The exact solution.</param>
/// <param name="tolerance">The width to reach, for ρ/ρmax.</param>
/// <param name="cells">The number of equal cells whose means are wanted, or 0 for values at points.</param>
internal sealed class RiemannSolve(RiemannSolution solution, Rational tolerance, int cells)
{
    private readonly double widest = (tolerance * solution.Road.LargestMaxDensity).Enclose().Lo;
    private string? firstWide;
    private long wide;

    public long Seen { get; private set; }

    public bool ToleranceReached => wide == 0;

    public IEnumerable<string> Warnings => ToleranceReached
        ? []
        : [$"rho is wider than --tol in {ReadingLog.Counted(wide, "row")}, first at {firstWide}. The bounds still hold. "
            + "A point that cannot be told from a shock gets both of its sides; --cell-averages has no such points."];

    /// <summary>Reads a file that needs no controller.</summary>
    public static (RoadFile File, RiemannSolution Solution) Read(string source, Terminal terminal) =>
        Inputs.Road(source, terminal, file => (file, new RiemannSolution(file.Road)));

    public IEnumerable<(Rational Time, Rational Position, PointState State)> Points(
        NumberRange[] times, NumberRange[] positions) =>
        from time in times.SelectMany(range => range.Values())
        from position in positions.SelectMany(range => range.Values())
        select (time, position, See(time, position, At(time, position)));

    /// <summary>It may be called from several threads at once.</summary>
    public PointState At(Rational time, Rational position)
    {
        PointState state = solution.At(time, position);
        if (cells > 0)
        {
            Rational half = solution.Road.Length / (2 * cells);
            state = state with { Density = solution.CellAverage(time, position - half, position + half) };
        }

        return state;
    }

    /// <summary>Counts a point towards the warnings.</summary>
    public PointState See(Rational time, Rational position, PointState state)
    {
        Seen++;
        if (!(DecimalText.PrintedWidth(state.Density) <= widest))
        {
            wide++;
            firstWide ??= $"t = {time}, x = {position}";
        }

        return state;
    }
}
