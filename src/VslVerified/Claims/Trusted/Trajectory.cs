using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The fixed-inlet road at some times: ρ − ρ* = Norm·(Weight·(ρ0 − ρ*) + Tilt·x). The bracket has sup norm 1, so it stays
/// sharp however small the deviation has become.
/// </summary>
internal readonly record struct Moment(Interval Weight, Interval Tilt, Interval Norm);

/// <summary>
/// (36) for all gains and all times up to infinity. With m(y) = max |ρ0 − ρ* + xy|, the equation y′ = γ·m(y) has no σ in it,
/// and γ only sets the clock. So one solution serves every pair of gains.
/// </summary>
internal sealed class Trajectory
{
    private readonly Road road;
    private readonly Rational clock;
    private readonly Window[] windows = [];
    private readonly Milestone end;
    private readonly bool isRamp;
    private readonly bool peaksAtOutlet;

    public Trajectory(Road road)
    {
        (this.road, Scenario scenario) = (road, road.Scenario);
        clock = ((FixedInletLaw)scenario.Law).Gamma;
        end = new(0, 0, clock.Enclose() * road.Curve.SupNorm);
        isRamp = road.InletSlope.Hi < 0 && road.IsStraight;
        if (!isRamp && road.Curve.SteepestDescent > 0)
        {
            // The iteration stops once the deviation is lost in rounding. A small σ makes it go on until the shape has settled.
            Rational sigma = 2 * clock * scenario.Length;
            bool slower = sigma < ((FixedInletLaw)scenario.Law).Sigma && sigma.Approximate() > 1e-49;
            Scenario slow = slower ? scenario.With(law: new FixedInletLaw(sigma, clock)) : scenario;
            windows = [.. Solution.Of(slow, 1e-7).Windows];
            end = windows.Length > 0 ? windows[^1].End : end;
        }

        peaksAtOutlet = end.Progress >= road.Curve.SteepestDescent;
    }

    /// <summary>The loop under these gains, as a function of a range of times that may end at infinity.</summary>
    public Func<Interval, Moment> Under(FixedInletLaw law)
    {
        Interval sigma = law.Sigma.Enclose(), growth = (law.Gamma * road.Scenario.Length).Enclose();
        Interval pace = (law.Gamma / clock).Enclose();
        Interval rate = (law.Sigma - (law.Gamma * road.Scenario.Length)).Enclose(), gamma = clock.Enclose();
        Interval start = road.Curve.SupNorm;
        return time =>
        {
            // The norm never grows, by (17), so the ends of the range bound it.
            Moment moment = During(time);
            Interval ends = time.Lo == time.Hi ? start * Interval.UnitRange
                : new(double.IsFinite(time.Hi) ? During(time.Hi).Norm.Lo : 0, During(time.Lo).Norm.Hi);
            return moment with { Norm = moment.Norm.Within(ends).Within(start * Interval.UnitRange) };
        };

        Moment During(Interval time)
        {
            // A straight descent keeps its shape, and (35) gives its slope the rate σ + γL.
            if (isRamp)
                return new(1 / start, 0, start * Exp(-(sigma + growth) * time));
            Interval own = time * pace;
            Moment? moment = own.Hi >= end.Time.Lo ? Beyond(time) : null;
            for (int i = FirstWindow(own.Lo); i < windows.Length && windows[i].Start.Lo <= own.Hi; i++)
            {
                if (windows[i].At(own) is not var (progress, speed))
                    continue;
                Interval norm = speed / gamma;
                Moment inside = new(1 / norm, progress / norm, Exp(-sigma * time) * norm);
                moment = moment is { } other ? Hull(other, inside) : inside;
            }

            return moment ?? throw new InvalidOperationException("The windows and what lies beyond them cover all times.");
        }

        // From the last window on, m is m₀·exp(γLd) (exact_beyond_windows), or within that factor of m₀ (bounds_beyond_windows).
        Moment Beyond(Interval time)
        {
            Interval left = end.Time / pace, since = Interval.Max(0, time - left), norm = end.Speed / gamma;
            Interval fade = Exp(-growth * since), most = norm * Exp(-(rate * time) - (growth * left));
            if (peaksAtOutlet)
                return new(fade / norm, (1 / road.Length) + (fade * ((end.Progress / norm) - (1 / road.Length))), most);
            Interval swell = Exp(growth * since), weight = Interval.Hull(fade, swell) / norm;
            Interval progress = end.Progress + (Interval.UnitRange * norm * (swell - 1) / road.Length);
            return new(weight, weight * progress, Interval.Hull(most, norm * fade * Exp(-sigma * time)));
        }
    }

    private static Moment Hull(Moment a, Moment b) =>
        new(Interval.Hull(a.Weight, b.Weight), Interval.Hull(a.Tilt, b.Tilt), Interval.Hull(a.Norm, b.Norm));

    private int FirstWindow(double time)
    {
        int first = 0;
        for (int last = windows.Length; first < last;)
        {
            int middle = (first + last) / 2;
            (first, last) = windows[middle].End.Time.Hi < time ? (middle + 1, last) : (first, middle);
        }

        return first;
    }
}
