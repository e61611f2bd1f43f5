using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;
using VslVerified.Riemann;

namespace VslVerified.Testing;

/// <summary>A stretch of a <see cref="PlantCase"/>, on which the flow is <see cref="Limit"/> times <see cref="Flux"/>.</summary>
public sealed class PlantSection
{
    private readonly Flux flux;

    internal PlantSection(RoadSection section, int cells)
    {
        Junction.RequirePeak(section);
        flux = section.Flux;
        Cells = cells;
        Limit = section.Constants.TryGetValue("limit", out Rational limit) && limit.Sign > 0 ? SolverCase.Nearest(limit) : 1;
        MaxDensity = SolverCase.Nearest(section.MaxDensity);
        CriticalDensity = Junction.CriticalDensity(section).Midpoint;
        Table = [.. HermiteTable.OfFlux(section, 0, MaxDensity, 1e-9)
            .Select(node => node with { Value = node.Value / Limit, Slope = node.Slope / Limit })];
        if (!Table.All(node => double.IsFinite(node.Slope)))
            throw new ScenarioException(section.Field("flux"), $"no time step suits its infinite slope; round it off");
    }

    /// <summary>The number of cells in it.</summary>
    public int Cells { get; }

    /// <summary>u, which is constant here.</summary>
    public double Limit { get; }

    /// <summary>ρmax.</summary>
    public double MaxDensity { get; }

    /// <summary>The density up to which f rises, and from which it falls.</summary>
    public double CriticalDensity { get; }

    internal ImmutableArray<HermiteNode> Table { get; }

    /// <summary>f(ρ), without the limit.</summary>
    public double Flux(double density) => flux.At((Plain)density).Value / Limit;
}

/// <summary>What a traffic model under test is asked: to advance the means over equal cells, with open ends.</summary>
public sealed class PlantCase
{
    private const int LeastCells = 400;
    private const int MostCells = 4000;

    internal PlantCase(RiemannSolution solution, Rational time)
    {
        Rational length = solution.Road.Length;
        Rational share = solution.Junction is null ? 1 : solution.Right.Section.From / length;
        if (share.Denominator > MostCells)
            throw new ScenarioException("sections", $"the border is no edge of up to {MostCells} equal cells; round it");
        int unit = (int)share.Denominator;
        int cells = (LeastCells + unit - 1) / unit * unit;
        int before = (int)(share * cells).Numerator;
        var first = new PlantSection(solution.Left.Section, before);
        Sections = before == cells ? [first] : [first, new PlantSection(solution.Right.Section, cells - before)];
        Length = SolverCase.Nearest(length);
        Time = SolverCase.Nearest(time);
        MaxSpeed = Sections.Max(section => section.Limit * section.Table.Max(node => Math.Abs(node.Slope)));
        Rational width = length / cells;
        Initial = [.. Enumerable.Range(0, cells).Select(i => InitialMean(solution, width * i, width * (i + 1)))];
    }

    /// <summary>L.</summary>
    public double Length { get; }

    /// <summary>The time at which to report the cells.</summary>
    public double Time { get; }

    /// <summary>The greatest speed of a wave, from which to choose the time step.</summary>
    public double MaxSpeed { get; }

    /// <summary>The mean density of each cell at t = 0, from the inlet on.</summary>
    public ImmutableArray<double> Initial { get; }

    /// <summary>One section or two, from the inlet on.</summary>
    public ImmutableArray<PlantSection> Sections { get; }

    /// <summary>The section of a cell, counted from 0. A cell beyond the road has that of the nearer end.</summary>
    public PlantSection SectionOf(int cell) => cell < Sections[0].Cells ? Sections[0] : Sections[^1];

    /// <summary>A cell within one state gets the nearest double, so that a jam is exactly ρmax.</summary>
    private static double InitialMean(RiemannSolution solution, Rational from, Rational to)
    {
        Rational? jump = solution.Right.From.Exact;
        if (to <= jump && solution.Left.Exact is { } left)
            return SolverCase.Nearest(left);
        if (from >= jump && solution.Right.Exact is { } right)
            return SolverCase.Nearest(right);
        return solution.CellAverage(0, from, to).Midpoint;
    }
}
