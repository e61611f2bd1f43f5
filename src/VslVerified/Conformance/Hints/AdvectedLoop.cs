using VslVerified.Model;
using Function = System.Func<double, double>;

namespace VslVerified.Conformance;

/// <summary>
/// A rough solution of ∂ρ/∂t = −u·∂f(ρ)/∂x, in plain doubles. That is (1) with u taken out of the derivative, the commonest
/// update that is not conservative. Differences are taken upwind, on evenly spaced places.
/// </summary>
internal sealed class AdvectedLoop
{
    private const int MaxSteps = 3000;

    private readonly PlainScenario scenario;
    private readonly Func<Function, Function> law;
    private readonly List<double> times = [0];
    private readonly List<Function> profiles;

    public AdvectedLoop(PlainScenario scenario, double lastTime)
    {
        this.scenario = scenario;
        law = scenario.Law is FreeInletLaw ? scenario.FreeInlet().Control : scenario.FixedInlet().Control;
        profiles = [scenario.Initial];
        while (times[^1] < lastTime && times.Count < MaxSteps)
            Advance(profiles[^1], lastTime / 100);
    }

    /// <summary>NaN beyond the time that the steps reached.</summary>
    public double Density(double time, double position)
    {
        int step = times.FindIndex(reached => reached >= time);
        if (step <= 0)
            return step == 0 ? profiles[0](position) : double.NaN;
        double share = (times[step] - time) / (times[step] - times[step - 1]);
        return (share * profiles[step - 1](position)) + ((1 - share) * profiles[step](position));
    }

    private void Advance(Function profile, double longestStep)
    {
        Function control = law(profile);
        double spacing = scenario.Nodes[1];
        double[] density = [.. scenario.Nodes.Select(profile)];
        double[] speeds = [.. scenario.Nodes.Zip(density, (x, rho) => control(x) * scenario.FluxSlope(rho))];
        double step = Math.Min(longestStep, 0.9 * spacing / speeds.Max(Math.Abs));
        times.Add(times[^1] + step);
        profiles.Add(scenario.Through([.. density.Select((rho, i) => rho - (step * Math.Abs(speeds[i]) * UpwindSlope(i)))]));

        double UpwindSlope(int i)
        {
            int upwind = Math.Clamp(speeds[i] > 0 ? i - 1 : i + 1, 0, density.Length - 1);
            return (density[i] - density[upwind]) / spacing;
        }
    }
}
