using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The fixed-inlet road at some times: ρ − ρ* = Norm·(Weight·(ρ0 − ρ*) + Tilt·x). The bracket has sup norm 1, so it stays
/// sharp however small the deviation has become.
/// </summary>
internal readonly record struct NormalizedState(Interval Weight, Interval Tilt, Interval Norm);

/// <summary>
/// (36) for all gains and all times up to infinity. With m(y) = max |ρ0 − ρ* + xy|, the equation y′ = γ·m(y) has no σ in it,
/// and γ only sets the clock. So one solution, with γL = 1, serves every pair of gains.
/// </summary>
internal sealed class Trajectory
{
    private readonly RoadFacts road;
    private readonly Interval referenceGamma;
    private readonly Window[] windows = [];
    private readonly WindowEnd end;
    private readonly bool isStraightDescent;
    private readonly bool peaksAtOutlet;

    public Trajectory(RoadFacts road)
    {
        this.road = road;
        isStraightDescent = road.IsStraightDescent;

        // A solution stops once the deviation is lost in rounding. With σ close to γL, it goes on until the shape has settled.
        var reference = new FixedInletLaw(1.25m, 1 / road.Scenario.Length);
        referenceGamma = reference.Gamma.Enclose();
        end = new(0, 0, referenceGamma * road.InitialProfile.SupNorm);
        if (isStraightDescent || road.IsAtRest)
            return;
        Scenario scenario = road.Scenario.With(law: reference);
        windows = [.. Solution.Of(scenario, 1e-7, share: 0.5).Windows];
        if (windows.Length > 0)
            end = windows[^1].End;
        peaksAtOutlet = new FixedInletLoop(scenario, reference).PeaksAtOutlet(end.Progress);
    }

    /// <summary>The loop under these gains, as a function of a range of times that may end at infinity.</summary>
    public Func<Interval, NormalizedState> Under(FixedInletLaw law)
    {
        Rational growth = law.Gamma * road.Scenario.Length;
        var rates = new Rates(law.Sigma.Enclose(), growth.Enclose(), (law.Sigma - growth).Enclose());
        return time =>
        {
            // The norm never grows, by (17), so its values at the start and at the ends of the range bound it.
            NormalizedState state = During(time, rates);
            Interval norm = state.Norm.Within(road.InitialProfile.SupNorm * Interval.UnitRange);
            if (time.Lo == time.Hi)
                return state with { Norm = norm };
            double least = double.IsFinite(time.Hi) ? During(time.Hi, rates).Norm.Lo : 0;
            return state with { Norm = norm.Within(new(least, During(time.Lo, rates).Norm.Hi)) };
        };
    }

    private static NormalizedState Hull(NormalizedState a, NormalizedState b) =>
        new(Interval.Hull(a.Weight, b.Weight), Interval.Hull(a.Tilt, b.Tilt), Interval.Hull(a.Norm, b.Norm));

    private NormalizedState During(Interval time, Rates rates)
    {
        road.Meter.Charge(200);
        if (road.IsAtRest)
            return new(0, 0, 0);

        // A straight descent keeps its shape, and (35) gives its slope the rate σ + γL.
        Interval start = road.InitialProfile.SupNorm;
        if (isStraightDescent)
            return new(1 / start, 0, start * Exp(-(rates.Sigma + rates.Growth) * time));

        Interval referenceTime = time * rates.Growth;
        NormalizedState? hull = referenceTime.Hi >= end.Time.Lo ? BeyondWindows(time, rates) : null;
        for (int i = FirstWindow(referenceTime.Lo); i < windows.Length && windows[i].Start.Lo <= referenceTime.Hi; i++)
        {
            road.Meter.Charge(400);
            if (windows[i].At(referenceTime) is not var (progress, speed))
                continue;
            Interval largest = speed / referenceGamma;
            NormalizedState inside = new(1 / largest, progress / largest, Exp(-rates.Sigma * time) * largest);
            hull = hull is { } other ? Hull(other, inside) : inside;
        }

        return hull ?? throw new InvalidOperationException("The windows and what lies beyond them cover all times.");
    }

    /// <summary>
    /// A time d after the last window, m is m₀·exp(γLd) if the maximum is at the outlet (<c>exact_beyond_windows</c>), and
    /// otherwise within that factor of m₀ (<c>bounds_beyond_windows</c>).
    /// </summary>
    private NormalizedState BeyondWindows(Interval time, Rates rates)
    {
        Interval endTime = end.Time / rates.Growth;
        Interval since = Interval.Max(0, time - endTime);
        Interval largest = end.Speed / referenceGamma;
        Interval fade = Exp(-rates.Growth * since);
        Interval greatestNorm = largest * Exp(-(rates.Decay * time) - end.Time);
        if (peaksAtOutlet)
        {
            Interval finalTilt = 1 / road.Length;
            return new(fade / largest, finalTilt + (fade * ((end.Progress / largest) - finalTilt)), greatestNorm);
        }

        Interval swell = Exp(rates.Growth * since);
        Interval weight = Interval.Hull(fade, swell) / largest;
        Interval progress = end.Progress + (Interval.UnitRange * largest * (swell - 1) / road.Length);
        return new(weight, weight * progress, Interval.Hull(greatestNorm, largest * fade * Exp(-rates.Sigma * time)));
    }

    /// <summary>The first window that may end at or after this time.</summary>
    private int FirstWindow(double referenceTime)
    {
        int first = 0;
        for (int last = windows.Length; first < last;)
        {
            int middle = (first + last) / 2;
            if (windows[middle].End.Time.Hi < referenceTime)
                first = middle + 1;
            else
                last = middle;
        }

        return first;
    }

    /// <summary>σ, γL and σ − γL.</summary>
    private readonly record struct Rates(Interval Sigma, Interval Growth, Interval Decay);
}
