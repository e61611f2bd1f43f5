using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>
/// A rough solution of ∂ρ/∂t = −u·∂f(ρ)/∂x, in plain doubles. That is (1) with u taken out of the derivative, the commonest
/// update that is not conservative. Differences are taken upwind, on evenly spaced places.
/// </summary>
internal sealed class AdvectedLoop
{
    private const int MaxSteps = 3000;

    private readonly Scenario scenario;
    private readonly double spacing;
    private readonly List<double> times = [0];
    private readonly List<double[]> profiles;

    public AdvectedLoop(Scenario scenario, Place[] places, double lastTime)
    {
        (this.scenario, spacing) = (scenario, scenario.Length.Approximate() / (places.Length - 1));
        profiles = [Array.ConvertAll(places, place => place.Initial.Midpoint)];
        while (times[^1] < lastTime && times.Count < MaxSteps)
            Advance(profiles[^1], lastTime / 100);
    }

    /// <summary>NaN beyond the time that the steps reached.</summary>
    public double Density(double time, double position)
    {
        int found = times.BinarySearch(time), step = found >= 0 ? found : ~found;
        if (step == times.Count)
            return double.NaN;
        double share = found >= 0 ? 0 : (times[step] - time) / (times[step] - times[step - 1]);
        return Along(profiles[step]) + (share * (Along(profiles[Math.Max(step - 1, 0)]) - Along(profiles[step])));

        double Along(double[] profile)
        {
            int i = Math.Clamp((int)(position / spacing), 0, profile.Length - 2);
            return profile[i] + (((position / spacing) - i) * (profile[i + 1] - profile[i]));
        }
    }

    private void Advance(double[] density, double longestStep)
    {
        Jet<Plain>[] flux = Array.ConvertAll(density, value => scenario.FluxModel.Unlimited.At(1, (Plain)value));
        double[] flows = Flows(density, Array.ConvertAll(flux, f => f.Value.Value));
        double[] speeds = [.. flux.Select((f, i) => flows[i] / f.Value.Value * f.Slope.Value)];
        double step = Math.Min(longestStep, 0.9 * spacing / speeds.Max(Math.Abs));
        times.Add(times[^1] + step);
        profiles.Add([.. density.Select((value, i) =>
            value - (step * Math.Abs(speeds[i]) / spacing * (value - density[Upwind(i)])))]);

        int Upwind(int i) => Math.Clamp(speeds[i] > 0 ? i - 1 : i + 1, 0, density.Length - 1);
    }

    /// <summary>u·f(ρ) at each place, by the law.</summary>
    private double[] Flows(double[] density, double[] flux)
    {
        double setPoint = scenario.InitialCurve.SetPoint.Midpoint, norm = density.Max(value => Math.Abs(value - setPoint));
        double[] excess = new double[density.Length];
        for (int i = 1; i < density.Length; i++)
            excess[i] = excess[i - 1] + (spacing * (((density[i - 1] + density[i]) / 2) - setPoint));
        double inflow = scenario.Law is FreeInletLaw law
            ? flux.Select((f, i) => f / law.InverseWeight((Plain)excess[i]).Value).Min()
            : scenario.FluxModel.At((Plain)setPoint).Value;
        return [.. excess.Select((integral, i) => scenario.Law.Flow<Interval>(inflow, i * spacing, integral, norm).Midpoint)];
    }
}
