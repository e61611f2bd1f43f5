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

    /// <summary>Undefined where the row has no finite u, or the exact u may not exist or has no single value.</summary>
    public Interval ControlError => Sample.Control is { IsFinite: true } u ? u.Bounds - Control : Interval.Undefined;
}

/// <summary>Finds the exact values for rows in any order. Times and places that recur are kept, up to a fixed number.</summary>
internal sealed class Reference(Solution solution, Places places, Survey survey, CellGrid? cells)
{
    private const int MaxMoments = 1 << 17;

    private readonly Scenario scenario = solution.Scenario;
    private readonly double decayRate = DecayRate(solution.Scenario);
    private readonly Moment?[] knownMoments = new Moment?[Math.Min(Recurring(survey, survey.Times), MaxMoments)];
    private readonly Place?[] knownPlaces = new Place?[Recurring(survey, survey.Positions)];
    private Match last;

    public Match Find(in Sample sample)
    {
        int timeIndex = survey.Times.IndexOf(sample.Time.Value, last.TimeIndex);
        int positionIndex = survey.Positions.IndexOf(sample.Position.Value, last.PositionIndex);
        Moment moment = Recall(sample.Time.Value, timeIndex);
        Place place = Recall(sample.Position, positionIndex);
        Interval density = place.DensityNearest(sample.Density.Bounds, moment.Road);
        Interval control = sample.Control is null || place.HoldsJump ? Interval.Undefined : place.Control(moment.Road, scenario);
        return last = new Match(sample, timeIndex, positionIndex, moment, place, density, control);
    }

    private static int Recurring(Survey survey, Axis axis) =>
        axis.Values is { } values && values.Length < survey.Usable ? values.Length : 0;

    /// <summary>A double that is at most c of (17).</summary>
    private static double DecayRate(Scenario scenario)
    {
        if (scenario.Law is FixedInletLaw law)
            return (law.Sigma - (law.Gamma * scenario.Length)).Enclose().Lo;
        Rational gain = ((FreeInletLaw)scenario.Law).Gain;
        double rate = scenario.IsClassical ? RateOfPaper(scenario, gain) : 0;
        return rate > 0 ? rate : RateOnDensitiesThatOccur(scenario, gain.Enclose());
    }

    /// <summary>k times the right side of (30). It is 0 where f reaches 0 at ρmax.</summary>
    private static double RateOfPaper(Scenario scenario, Rational gain)
    {
        RoadSection road = scenario.Layout[0];
        Interval densities = Interval.Hull(scenario.InitialProfile.DensitiesThatOccur(road), road.MaxDensityBounds);
        Interval factor = (gain / (1 + (gain * scenario.Length * (road.MaxDensity - road.SetPoint)))).Enclose();
        return AtLeastZero(factor * road.Flux.RangeOn(densities, tolerance: 1e-6));
    }

    /// <summary>Our extension: k·min f/(1 + k·max E), with f on the densities that occur, and E ≤ L·max(ρ0 − ρ*, 0).</summary>
    private static double RateOnDensitiesThatOccur(Scenario scenario, Interval gain)
    {
        EnclosedProfile profile = scenario.InitialProfile;
        Interval excess = scenario.Length.Enclose() * Interval.Max(profile.HighestDeviation, 0);
        double flow = scenario.Layout.Min(
            section => AtLeastZero(section.Flux.RangeOn(profile.DensitiesThatOccur(section), tolerance: 1e-6)));
        return AtLeastZero(gain * flow / (1 + (gain * excess)));
    }

    /// <summary>Also for an undefined interval, since comparisons with NaN are false.</summary>
    private static double AtLeastZero(Interval value) => value.Lo > 0 ? value.Lo : 0;

    private Moment Recall(double t, int index)
    {
        if (last.Moment is not null && last.Sample.Time.Value == t)
            return last.Moment;
        return index >= 0 && index < knownMoments.Length ? knownMoments[index] ??= MomentAt(t) : MomentAt(t);
    }

    private Place Recall(Reading x, int index)
    {
        if (last.Moment is not null && last.Sample.Position.Value == x.Value)
            return last.Place;
        return index >= 0 && index < knownPlaces.Length ? knownPlaces[index] ??= PlaceAt(x) : PlaceAt(x);
    }

    private Moment MomentAt(double t)
    {
        Interval time = Reading.Around(t);
        return new Moment(solution.During(time), scenario.InitialProfile.SupNorm * Exponential.Exp(-decayRate * time));
    }

    private Place PlaceAt(Reading x)
    {
        if (cells is not null)
            return places.Over(cells.Around(x.Value) ?? throw Comparison.NoCells(x.Value));
        if (!places.HasJumps)
            return places.At(x.Bounds);
        Reading inColumn = x with { Precision = survey.Positions.Precision };
        double summed = (inColumn.IsSingle ? Survey.SingleSlack : Survey.EndSlack) * places.Length.Hi;
        return places.AtPoint(x.Bounds, Math.Max(1.001 * inColumn.Rounding, summed));
    }
}
