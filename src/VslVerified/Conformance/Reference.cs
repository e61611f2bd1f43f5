using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>The exact road at one time.</summary>
/// <param name="Road">The closed form then.</param>
/// <param name="DecayBound">The right side of (17).</param>
internal sealed record Moment(RoadState Road, Interval DecayBound);

/// <summary>A row beside the exact solution. An index is negative where its axis is not listed.</summary>
internal record struct Match(Sample Sample, int TimeIndex, int PositionIndex, Moment Moment, Place Place, Interval Density)
{
    /// <summary>A field, so that it is read without a copy.</summary>
    public readonly Sample Sample = Sample;

    /// <summary>The exact u. Undefined where the row has none, or it may not exist or has no single value.</summary>
    public Interval Control { get; set; } = Interval.Undefined;

    public readonly Interval DensityError => Sample.Density.Bounds - Density;

    /// <summary>Undefined where the row has no finite u, or <see cref="Control"/> is undefined.</summary>
    public readonly Interval ControlError => Sample.Control is { IsFinite: true } u ? u.Bounds - Control : Interval.Undefined;
}

/// <summary>Finds the exact values for rows in any order. Times and places that recur are kept, up to a fixed number.</summary>
internal sealed class Reference(Solution solution, Places places, Survey survey, CellGrid? cells)
{
    /// <summary>The most rows of one call. Their matches fit in the processor's nearest cache.</summary>
    public const int MaxRows = 128;

    private const int MaxMoments = 1 << 17;

    private readonly Scenario scenario = solution.Scenario;
    private readonly double decayRate = DecayRate(solution.Scenario);
    private readonly Moment?[] knownMoments = new Moment?[Math.Min(Recurring(survey, survey.Times), MaxMoments)];
    private readonly Place?[] knownPlaces = new Place?[Recurring(survey, survey.Positions)];
    private readonly FluxLanes flux = new();
    private readonly Match[] matches = new Match[MaxRows];

    /// <summary>For each match, the density at its centre and then f there.</summary>
    private readonly Interval[] unlimitedFlows = new Interval[MaxRows];

    private (double Value, int Index, Moment? Moment) lastTime = (double.NaN, 0, null);
    private (double Value, int Index, Place? Place) lastPosition = (double.NaN, 0, null);

    /// <summary>The matches of the rows that the survey admits, in order. They last until the next call.</summary>
    public ReadOnlySpan<Match> Find(ReadOnlySpan<Sample> rows)
    {
        int count = 0;
        bool hasControls = false;
        foreach (ref readonly Sample row in rows)
        {
            double x = survey.Admit(row);
            if (double.IsNaN(x))
                continue;
            Reading position = row.Position with { Value = x };
            Moment moment = MoveToTime(row.Time.Value);
            Place place = MoveToPosition(position);
            Interval density = place.DensityNearest(row.Density.Bounds, moment.Road);
            Sample sample = x == row.Position.Value ? row : row with { Position = position };
            matches[count++] = new Match(sample, lastTime.Index, lastPosition.Index, moment, place, density);
            hasControls |= row.Control is not null;
        }

        Span<Match> found = matches.AsSpan(0, count);
        if (hasControls)
            AddControls(found);
        return found;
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

    /// <summary><see cref="Place.Control"/> of each match, with f taken for all the neighbours in one section at once.</summary>
    private void AddControls(Span<Match> found)
    {
        int firstInSection = 0;
        for (int i = 0; i < found.Length; i++)
        {
            Place place = found[i].Place;
            bool isPoint = cells is null && !place.HoldsJump;
            unlimitedFlows[i] = isPoint ? found[i].Density : place.DensityAtCentre(found[i].Moment.Road);
            if (i + 1 < found.Length && found[i + 1].Place.Section == place.Section)
                continue;
            flux.Apply(place.Section.Flux, unlimitedFlows.AsSpan(firstInSection..(i + 1)));
            firstInSection = i + 1;
        }

        for (int i = 0; i < found.Length; i++)
        {
            ref Match match = ref found[i];
            if (match.Sample.Control is not null && !match.Place.HoldsJump)
                match.Control = scenario.Law.Control(match.Place.Flow(match.Moment.Road), unlimitedFlows[i]);
        }
    }

    private Moment MoveToTime(double t)
    {
        if (t == lastTime.Value)
            return lastTime.Moment!;
        int index = survey.Times.IndexOf(t, lastTime.Index);
        Moment moment = index >= 0 && index < knownMoments.Length ? knownMoments[index] ??= MomentAt(t) : MomentAt(t);
        lastTime = (t, index, moment);
        return moment;
    }

    private Place MoveToPosition(Reading x)
    {
        if (x.Value == lastPosition.Value)
            return lastPosition.Place!;
        int index = survey.Positions.IndexOf(x.Value, lastPosition.Index);
        Place place = index >= 0 && index < knownPlaces.Length ? knownPlaces[index] ??= PlaceAt(x) : PlaceAt(x);
        lastPosition = (x.Value, index, place);
        return place;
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
