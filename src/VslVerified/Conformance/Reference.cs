using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>The exact road at one time.</summary>
/// <param name="Road">The closed form then.</param>
/// <param name="DecayBound">The right side of (17).</param>
internal sealed record Moment(RoadState Road, Interval DecayBound);

/// <summary>A row beside the exact solution. An index is negative where its axis is not listed.</summary>
internal readonly record struct Match(
    Sample Sample, int TimeIndex, int PositionIndex, Moment Moment, Place Place, Interval Density, Interval Control)
{
    public Interval DensityError => Sample.Density.Bounds - Density;

    /// <summary>Undefined where the row has no finite u, or the exact u may not exist.</summary>
    public Interval ControlError => Sample.Control is { IsFinite: true } u ? u.Bounds - Control : Interval.Undefined;
}

/// <summary>Finds the exact values for rows in any order. Times and places that recur are kept, up to a fixed number.</summary>
internal sealed class Reference(Solution solution, Survey survey, CellGrid? cells)
{
    private const int MaxMoments = 1 << 17;

    private readonly Scenario scenario = solution.Scenario;
    private readonly Places places = new(solution.Scenario);
    private readonly double decayRate = DecayRate(solution.Scenario);
    private readonly Moment?[] knownMoments = new Moment?[Math.Min(Recurring(survey, survey.Times), MaxMoments)];
    private readonly Place?[] knownPlaces = new Place?[Recurring(survey, survey.Positions)];
    private Match last;

    public Match Find(in Sample sample)
    {
        double t = sample.Time.Value, x = sample.Position.Value;
        int i = survey.Times.IndexOf(t, last.TimeIndex), j = survey.Positions.IndexOf(x, last.PositionIndex);
        Moment moment = last.Moment is not null && last.Sample.Time.Value == t ? last.Moment
            : i >= 0 && i < knownMoments.Length ? knownMoments[i] ??= MomentAt(t)
            : MomentAt(t);
        Place place = last.Moment is not null && last.Sample.Position.Value == x ? last.Place
            : j >= 0 && j < knownPlaces.Length ? knownPlaces[j] ??= PlaceAt(sample)
            : PlaceAt(sample);
        Interval control = sample.Control is null ? Interval.Undefined : place.Control(moment.Road, scenario);
        return last = new Match(sample, i, j, moment, place, place.Density(moment.Road), control);
    }

    private static int Recurring(Survey survey, Axis axis) =>
        axis.Values is { } values && values.Length < survey.Usable ? values.Length : 0;

    /// <summary>A double that is at most c of (17): σ − γL, or k times the right side of (30).</summary>
    private static double DecayRate(Scenario scenario)
    {
        if (scenario.Law is FixedInletLaw law)
            return (law.Sigma - (law.Gamma * scenario.Length)).Enclose().Lo;
        Rational gain = ((FreeInletLaw)scenario.Law).Gain;
        Curve curve = scenario.InitialCurve;
        Interval densities = Interval.Hull(Interval.Hull(curve.Range, curve.SetPoint), scenario.MaxDensityBounds);
        Interval factor = (gain / (1 + (gain * scenario.Length * (scenario.MaxDensity - scenario.SetPoint)))).Enclose();
        return Interval.NonNegative.Within(factor * scenario.FluxModel.RangeOn(densities, tolerance: 1e-6)).Lo;
    }

    private Moment MomentAt(double t)
    {
        Interval time = Reading.Around(t);
        return new Moment(solution.During(time), scenario.InitialCurve.SupNorm * Exponential.Exp(-decayRate * time));
    }

    private Place PlaceAt(in Sample sample) => cells is null
        ? places.At(sample.Position.Bounds)
        : places.Over(cells.Around(sample.Position.Value) ?? throw Comparison.NoCells(sample.Position.Value));
}
