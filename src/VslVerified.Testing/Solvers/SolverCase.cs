using System.Collections.Immutable;
using System.Globalization;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>One row of a solver's answer.</summary>
/// <param name="Time">t.</param>
/// <param name="Position">x, or the centre of a cell.</param>
/// <param name="Density">ρ.</param>
/// <param name="Control">u, which is judged where it is given.</param>
public readonly record struct SolverRow(double Time, double Position, double Density, double? Control = null);

/// <summary>What a solver under test is asked: a scenario in plain doubles, and where to report the solution.</summary>
public sealed class SolverCase
{
    private static readonly decimal[] TimeShares = [0, 0.05m, 0.25m, 0.5m, 1];

    internal SolverCase(
        string id, Scenario scenario, IEnumerable<Rational>? times = null, IEnumerable<Rational>? positions = null)
    {
        (Id, Scenario, HasOwnGrid) = (id, scenario, times is not null || positions is not null);
        ExactTimes = [.. (times ?? TimeShares.Select(share => share * scenario.Horizon)).Distinct().Order()];
        ExactPositions = [.. (positions ?? Enumerable.Range(0, 21).Select(i => scenario.Length * i / 20)).Distinct().Order()];
        (Times, Positions) = ([.. ExactTimes.Select(Nearest)], [.. ExactPositions.Select(Nearest)]);
        (Length, SetPoint, MaxDensity) = (Nearest(scenario.Length), Nearest(scenario.SetPoint), Nearest(scenario.MaxDensity));
        if (scenario.Law is FixedInletLaw law)
            (Sigma, Gamma) = (Nearest(law.Sigma), Nearest(law.Gamma));
        else
            Gain = Nearest(((FreeInletLaw)scenario.Law).Gain);
    }

    internal SolverCase(string id, GeneratedScenario source)
        : this(id, source.Scenario) => Source = source;

    /// <summary>The scenario with its exact numbers and formulas. Its <c>Law</c> tells which law applies.</summary>
    public Scenario Scenario { get; }

    /// <summary>The times to report, in rising order.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>The positions to report at each time, in rising order.</summary>
    public ImmutableArray<double> Positions { get; }

    /// <summary>L.</summary>
    public double Length { get; }

    /// <summary>ρ*.</summary>
    public double SetPoint { get; }

    /// <summary>ρmax.</summary>
    public double MaxDensity { get; }

    /// <summary>k of (15), or 0 under the other law.</summary>
    public double Gain { get; }

    /// <summary>σ of (20), or 0 under the other law.</summary>
    public double Sigma { get; }

    /// <summary>γ of (20), or 0 under the other law.</summary>
    public double Gamma { get; }

    internal string Id { get; }

    internal ImmutableArray<Rational> ExactTimes { get; }

    internal ImmutableArray<Rational> ExactPositions { get; }

    /// <summary>Whether a replay must be given the times and positions.</summary>
    internal bool HasOwnGrid { get; }

    /// <summary>Null unless the scenario was generated, and can be shrunk.</summary>
    internal GeneratedScenario? Source { get; }

    /// <summary>f(ρ).</summary>
    public double Flux(double density) => Scenario.FluxModel.At((Plain)density).Value;

    /// <summary>ρ0(x). A position off the road counts as the nearer end.</summary>
    public double Initial(double position)
    {
        Pieces pieces = Scenario.InitialCurve.Pieces;
        int piece = 0;
        for (int last = pieces.Count - 1; piece < last;)
        {
            int middle = (piece + last + 1) / 2;
            (piece, last) = position < Start(middle) ? (piece, middle - 1) : (middle, last);
        }

        double fraction = Math.Clamp((position - Start(piece)) / pieces.Width(piece).Midpoint, 0, 1);
        return pieces.Density(piece, (Plain)fraction, 0).Value.Value;

        double Start(int index) => pieces.Position(index, (Plain)0).Value;
    }

    /// <summary>The double that a program gets by reading the decimal.</summary>
    internal static double Nearest(Rational value) =>
        value.DecimalPlaces() >= 0 ? double.Parse(value.ToString(), CultureInfo.InvariantCulture) : value.Approximate();
}
