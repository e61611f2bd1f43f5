using VslVerified.Equations;
using VslVerified.Model;
using Function = System.Func<double, double>;

namespace VslVerified.Conformance;

/// <summary>
/// A rough solution of the closed loop with one mistake in its law. Each mistake changes a gain, or what g measures of the
/// profile. So (25) or (36) still holds, and the same iteration finds g.
/// </summary>
internal sealed class MistakenLoop
{
    private const int Steps = 40;
    private const double Tolerance = 1e-4;

    /// <summary>After this many time scales a loop has settled.</summary>
    private const double TimeScales = 12;

    private readonly PlainScenario scenario;
    private readonly MistakenLaw law;
    private readonly double end;
    private readonly Function g;
    private readonly Dictionary<double, Function> controls = [];

    public MistakenLoop(PlainScenario scenario, Mistake mistake, double lastTime)
    {
        this.scenario = scenario;
        law = scenario.Law is FreeInletLaw ? FreeInlet(scenario, mistake) : FixedInlet(scenario, mistake);
        end = Math.Min(lastTime, TimeScales / law.Rate);
        double start = law.Measure(scenario.Initial);
        bool isFrozen = mistake is Mistake.FrozenNorm or Mistake.FrozenBottleneck;
        g = isFrozen || !(end > 0) ? _ => start : Banach.Iterate(Map, start, end, Steps, Tolerance).Value;
    }

    /// <summary>NaN beyond the time by which the loop has settled.</summary>
    public double Density(double time, Place place) =>
        time <= end ? law.Density(_ => place.Initial.Midpoint, g, time)(place.Position.Midpoint) : double.NaN;

    /// <summary>NaN beyond the time by which the loop has settled.</summary>
    public double Control(double time, Place place)
    {
        if (!(time <= end))
            return double.NaN;
        if (!controls.TryGetValue(time, out Function? control))
            controls[time] = control = law.Control(law.Density(scenario.Initial, g, time), g(time));
        return control(place.Position.Midpoint);
    }

    private static MistakenLaw FixedInlet(PlainScenario scenario, Mistake mistake)
    {
        UniformRoad road = scenario.Road;
        FixedInletEquations paper = scenario.FixedInlet(gammaFactor: mistake switch
        {
            Mistake.NoGamma => 0,
            Mistake.NoHalf => 2,
            Mistake.GammaSign => -1,
            _ => 1,
        });
        Func<Function, double> norm = mistake == Mistake.SignedNorm ? w => road.Maximum(w) - road.SetPoint : road.SupNorm;
        return new(paper.Density, paper.Control, norm, paper.Sigma);
    }

    private static MistakenLaw FreeInlet(PlainScenario scenario, Mistake mistake)
    {
        UniformRoad road = scenario.Road;
        double[] nodes = scenario.Nodes;
        FreeInletEquations paper = scenario.FreeInlet(gainFactor: mistake == Mistake.WeightSign ? -1 : 1);
        Func<Function, double> pick = mistake switch
        {
            Mistake.Maximum => road.Maximum,
            Mistake.Inlet => weighted => weighted(0),
            Mistake.Outlet => weighted => weighted(road.Length),
            Mistake.FirstMinimum => weighted => Descend(weighted, nodes, 0),
            Mistake.LastMinimum => weighted => Descend(weighted, nodes, nodes.Length - 1),
            Mistake.MiddleMinimum => weighted => Descend(weighted, nodes, nodes.Length / 2),
            _ => road.Minimum,
        };
        return new(paper.Density, paper.Control, w => pick(paper.WeightedFlow(w)), Math.Abs(paper.K * road.Flux(road.SetPoint)));
    }

    /// <summary>The local minimum that a walk downhill from one node reaches.</summary>
    private static double Descend(Function height, double[] nodes, int start)
    {
        double least = height(nodes[start]);
        int direction = start + 1 < nodes.Length && height(nodes[start + 1]) <= least ? 1 : -1;
        for (int i = start + direction; i >= 0 && i < nodes.Length; i += direction)
        {
            double next = height(nodes[i]);
            if (!(next <= least))
                break;
            least = next;
        }

        return least;
    }

    /// <summary>(27) or (38), with the mistake.</summary>
    private Function Map(Function guess) => t => law.Measure(law.Density(scenario.Initial, guess, t));

    /// <summary>A law with a mistake in it.</summary>
    /// <param name="Density">ρ[t] from ρ0, g and t.</param>
    /// <param name="Control">u from a profile and the value of g.</param>
    /// <param name="Measure">What stands for P, or for the sup norm, of a profile.</param>
    /// <param name="Rate">Roughly the rate at which the deviation decays.</param>
    private sealed record MistakenLaw(
        Func<Function, Function, double, Function> Density,
        Func<Function, double, Function> Control,
        Func<Function, double> Measure,
        double Rate);
}
