using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Claims.Search;

/// <summary>
/// The closed form (36) in doubles on a coarse grid, for a uniform road. A profile is its deviation at each place.
/// </summary>
internal sealed class CoarseLoop
{
    private const int Points = 96;
    private const int FluxSteps = 2000;

    private readonly double sigma;
    private readonly double gamma;
    private readonly double length;

    /// <summary>f at densities on both sides of ρ*, so that the cost does not depend on the formula.</summary>
    private readonly double[] flux;

    public CoarseLoop(Scenario scenario, FixedInletLaw law)
    {
        RoadSection section = scenario.Layout[0];
        sigma = law.Sigma.Approximate();
        gamma = law.Gamma.Approximate();
        length = scenario.Length.Approximate();
        SetPoint = section.SetPoint.Approximate();
        Room = (section.MaxDensity - section.SetPoint).Approximate();
        flux = [.. Enumerable.Range(-FluxSteps, (2 * FluxSteps) + 1).Select(i => section.Flux.At((Plain)DensityOfNode(i)).Value)];
    }

    /// <summary>The places, as fractions of the length. They are denser beside the inlet.</summary>
    public double[] Places { get; } =
        [.. Enumerable.Range(0, Points + 1).Select(i => (double)i / Points * Math.Sqrt((double)i / Points))];

    public double SetPoint { get; }

    /// <summary>ρmax − ρ*.</summary>
    public double Room { get; }

    public bool IsInStateSpace(double[] deviation)
    {
        bool isInRange = deviation.Min() > -0.99 * SetPoint && deviation.Max() <= 0.999 * Room;
        return isInRange && Overshoot(deviation, progress: 0, decay: 1, stopsEarly: true).Most <= 0;
    }

    /// <summary>The largest u − 1 to come. Short of a violation, a negative measure of how near the loop gets to one.</summary>
    public double Score(double[] deviation)
    {
        double most = 0;
        double nearest = double.NegativeInfinity;
        double time = 0;
        double progress = 0;
        double start = Norm(deviation, 0);
        double norm = start;
        for (double step = 0.03 / sigma; !HasSettled(time, norm / start); step *= 1.3)
        {
            step = Math.Min(step, 0.5 / (gamma * length));
            progress += step * gamma * Norm(deviation, progress + (0.5 * step * gamma * norm));
            time += step;
            norm = Norm(deviation, progress);
            (double excess, double relative) = Overshoot(deviation, progress, Approximate(-sigma * time), stopsEarly: false);
            most = Math.Max(most, excess);
            nearest = Math.Max(nearest, relative);
        }

        return most > 0 ? Math.Min(most, 0.2) : Math.Min(nearest, 0);
    }

    private bool HasSettled(double time, double relativeNorm) =>
        !(Approximate(-sigma * time) * relativeNorm > 1e-6) || sigma * time >= 300 || gamma * length * time > 12;

    private double DensityOfNode(int node) => SetPoint + ((node < 0 ? 0.999 * SetPoint : Room) * node / FluxSteps);

    private double Flux(double deviation)
    {
        double place = FluxSteps * (1 + (deviation <= 0 ? deviation / (0.999 * SetPoint) : deviation / Room));
        int node = Math.Clamp((int)place, 0, (2 * FluxSteps) - 1);
        return flux[node] + ((place - node) * (flux[node + 1] - flux[node]));
    }

    private double Norm(double[] deviation, double progress)
    {
        double norm = 0;
        for (int i = 0; i <= Points; i++)
            norm = Math.Max(norm, Math.Abs(deviation[i] + (Places[i] * length * progress)));
        return norm;
    }

    /// <summary>
    /// The largest of u − 1 and ρ/ρmax − 1 on the profile (36), and the same per unit of deviation and of position.
    /// </summary>
    private (double Most, double Relative) Overshoot(double[] deviation, double progress, double decay, bool stopsEarly)
    {
        double norm = decay * Norm(deviation, progress);
        double most = double.NegativeInfinity;
        double relative = double.NegativeInfinity;
        double excess = 0;
        double before = 0;
        for (int i = 1; i <= Points && !(stopsEarly && most > 0); i++)
        {
            double x = Places[i] * length;
            double here = decay * (deviation[i] + (x * progress));
            excess += 0.5 * (before + here) * (Places[i] - Places[i - 1]) * length;
            before = here;
            double flow = flux[FluxSteps] + (sigma * excess) - (0.5 * gamma * x * x * norm);
            double over = here > Room ? (here - Room) / (SetPoint + Room) : (flow / Flux(here)) - 1;
            most = Math.Max(most, over);
            relative = Math.Max(relative, over / (norm * Places[i]));
        }

        return (most, relative);
    }
}
