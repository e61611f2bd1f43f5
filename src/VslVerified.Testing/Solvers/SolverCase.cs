using System.Collections.Immutable;
using System.Globalization;
using VslVerified.Formulas;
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

    /// <summary>Where each smooth piece of the profile starts.</summary>
    private readonly double[] starts;

    internal SolverCase(
        string id, Scenario scenario, IEnumerable<Rational>? times = null, IEnumerable<Rational>? positions = null)
    {
        Id = id;
        Scenario = scenario;
        HasOwnGrid = times is not null || positions is not null;
        ExactTimes = [.. (times ?? TimeShares.Select(share => share * scenario.Horizon)).Distinct().Order()];
        ExactPositions = [.. (positions ?? Enumerable.Range(0, 21).Select(i => scenario.Length * i / 20)).Distinct().Order()];
        Times = [.. ExactTimes.Select(Nearest)];
        Positions = [.. ExactPositions.Select(Nearest)];
        Length = Nearest(scenario.Length);
        SetPoint = Nearest(scenario.Layout[0].SetPoint);
        MaxDensity = Nearest(scenario.Road.LargestMaxDensity);
        Pieces pieces = scenario.InitialProfile.Pieces;
        starts = [.. Enumerable.Range(0, pieces.Count).Select(piece => Nearest(pieces[piece].From))];
        Jumps = [.. Stretch.AllOf(scenario).Skip(1).Select(stretch => starts[stretch.FirstPiece])];
        if (scenario.Law is FixedInletLaw law)
        {
            Sigma = Nearest(law.Sigma);
            Gamma = Nearest(law.Gamma);
        }
        else
        {
            Gain = Nearest(((FreeInletLaw)scenario.Law).Gain);
        }
    }

    internal SolverCase(string id, GeneratedScenario source)
        : this(id, source.Scenario) => Source = source;

    /// <summary>The scenario with its exact numbers and formulas. Its <c>Law</c> tells which law applies.</summary>
    public Scenario Scenario { get; }

    /// <summary>The times to report, in rising order.</summary>
    public ImmutableArray<double> Times { get; }

    /// <summary>The positions to report at each time, in rising order.</summary>
    public ImmutableArray<double> Positions { get; }

    /// <summary>
    /// Where the profile jumps or a section starts, in rising order. Such a position belongs to what starts there.
    /// </summary>
    public ImmutableArray<double> Jumps { get; }

    /// <summary>L.</summary>
    public double Length { get; }

    /// <summary>ρ*, of the first section if there are several.</summary>
    public double SetPoint { get; }

    /// <summary>ρmax, the largest if the sections differ.</summary>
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

    /// <summary>The simplest kind of road that includes this one.</summary>
    internal Roads Kind => this switch
    {
        { Scenario.IsClassical: true } => Roads.Smooth,
        { Jumps.IsEmpty: true } => Roads.Corners,
        { Scenario.Layout.Length: 1 } => Roads.Jumps,
        _ => Roads.All,
    };

    /// <summary>f(ρ), of the first section if there are several.</summary>
    public double Flux(double density) => Scenario.Layout[0].Flux.At((Plain)density).Value;

    /// <summary>f(ρ) of the section at a position.</summary>
    public double FluxAt(double position, double density) => PieceAt(position).Section.Flux.At((Plain)density).Value;

    /// <summary>ρ* of the section at a position.</summary>
    public double SetPointAt(double position) => PieceAt(position).Section.SetPointBounds.Midpoint;

    /// <summary>ρ0(x). A position off the road counts as the nearer end.</summary>
    public double Initial(double position)
    {
        Piece piece = PieceAt(position);
        double fraction = Math.Clamp((position - piece.From.Bounds.Midpoint) / piece.Width.Midpoint, 0, 1);
        return piece.Density((Plain)fraction, 0).Value.Value;
    }

    internal static double Nearest(Knot knot) => knot.Exact is { } exact ? Nearest(exact) : knot.Bounds.Midpoint;

    /// <summary>The double that a program gets by reading the decimal.</summary>
    internal static double Nearest(Rational value) =>
        value.DecimalPlaces() >= 0 ? double.Parse(value.ToString(), CultureInfo.InvariantCulture) : value.Approximate();

    private Piece PieceAt(double position)
    {
        int found = Array.BinarySearch(starts, position);
        return Scenario.InitialProfile.Pieces[found >= 0 ? found : Math.Max(~found - 1, 0)];
    }
}
