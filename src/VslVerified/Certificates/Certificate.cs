using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>The sense in which a claim says that the closed loop has exactly one solution.</summary>
internal enum SolutionKind
{
    /// <summary>(1) holds at every point. This is for the smooth roads of the paper.</summary>
    Classical,

    /// <summary>The integral form of (1) holds. This is our extension to corners, jumps, sections and jam density.</summary>
    Integral,
}

/// <summary>The bounds that a certificate claims for ρ and u at one point.</summary>
internal sealed record ClaimedRow(Rational Time, Rational Position, FractionRange Density, FractionRange Control);

/// <summary>
/// Bounds on ρ and u at some points, with hints from which Coq can prove them. The bounds count only once Coq has accepted them.
/// </summary>
/// <remarks>
/// <c>Statement/</c> turns the scenario into what the claim says, and a reader of the claim checks that. Nothing else is trusted.
/// <c>Replica/</c> takes the steps of Coq's checker in slightly wider intervals, and <c>Search/</c> finds hints that pass them.
/// </remarks>
internal sealed record Certificate(
    Scenario Scenario, StatedRoad Road, SolutionKind Kind, ImmutableArray<ClaimedRow> Rows, Hints Hints)
{
    public const int MaxRows = 500;

    /// <summary>In the units of <see cref="WorkBudget"/>. It is a few seconds of work.</summary>
    private const long MaxWork = 600_000_000;

    /// <summary>Below this share, Coq's rounding takes up the margin of a window.</summary>
    private const double NarrowestMargin = 2e-12;

    /// <summary>The largest width of u and of ρ/ρmax.</summary>
    public Rational Width =>
        Rows.SelectMany(row => new[] { row.Density.Width / Scenario.Road.LargestMaxDensity, row.Control.Width }).Max();

    /// <summary>Makes one attempt and, if that misses the tolerance, a second with narrower margins.</summary>
    /// <exception cref="NotCertifiedException">No certificate was found.</exception>
    public static Certificate Of(
        Scenario scenario, IReadOnlyList<Rational> times, IReadOnlyList<Rational> positions, Rational tolerance)
    {
        var budget = new WorkBudget(MaxWork);
        var road = StatedRoad.Of(scenario.Road);
        var ranges = DensityRanges.Of(scenario, road, budget);
        double width = Math.Clamp(tolerance.Approximate(), 1e-12, 1e-3);
        Certificate Attempt(double margin) =>
            new CertificateSearch(scenario, road, ranges, margin, budget).Run(times, positions, width);

        double firstMargin = Math.Max(width / 32, NarrowestMargin);
        Certificate first = Attempt(firstMargin);
        double secondMargin = Math.Max(firstMargin * width / (4 * first.Width.Approximate()), NarrowestMargin);
        bool mayImprove = secondMargin <= firstMargin / 2 && budget.Spent < MaxWork / 2;
        if (first.Width <= tolerance || !mayImprove)
            return first;
        try
        {
            Certificate second = Attempt(secondMargin);
            return second.Width < first.Width ? second : first;
        }
        catch (NotCertifiedException)
        {
            return first;
        }
    }
}
