using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>
/// A rough solution of the closed loop with one mistake in its law, in plain doubles. Each mistake keeps the form
/// ρ = ρ* + decay·(ρ0 − ρ*) + tilt·x, so two numbers are stepped in time.
/// </summary>
internal sealed class MistakenLoop
{
    private const int Steps = 120;

    private readonly Scenario scenario;
    private readonly Mistake mistake;
    private readonly Node[] nodes;
    private readonly double setPoint, gain, sigma, gamma, end;
    private readonly double? frozen;
    private readonly State[] path = new State[Steps + 1];

    public MistakenLoop(Scenario scenario, Mistake mistake, IEnumerable<Place> places, double lastTime)
    {
        (this.scenario, this.mistake, setPoint) = (scenario, mistake, scenario.SetPoint.Approximate());
        nodes = [.. places.Select(NodeOf)];
        if (scenario.Law is FixedInletLaw law)
            (sigma, gamma) = (law.Sigma.Approximate(), law.Gamma.Approximate() * GammaFactor(mistake));
        else
            gain = ((FreeInletLaw)scenario.Law).Gain.Approximate() * (mistake == Mistake.WeightSign ? -1 : 1);
        end = Math.Min(lastTime, 12 / (sigma + Math.Abs(gain * Flux(setPoint))));
        path[0] = Settled(1, 0);
        frozen = mistake is Mistake.FrozenNorm or Mistake.FrozenBottleneck ? path[0].Level : null;
        for (int i = 0; i < Steps; i++)
            path[i + 1] = Advance(path[i], Advance(path[i], path[i], end / Steps / 2), end / Steps);
    }

    /// <summary>NaN beyond the time by which the loop has settled.</summary>
    public (double Density, double Control) At(double time, Place place)
    {
        if (time > end)
            return (double.NaN, double.NaN);
        double steps = end > 0 ? time / end * Steps : 0;
        int i = Math.Min((int)steps, Steps - 1);
        double decay = Mix(path[i].Decay, path[i + 1].Decay), tilt = Mix(path[i].Tilt, path[i + 1].Tilt);
        double level = Mix(path[i].Level, path[i + 1].Level);
        (double x, double deviation, double excess) = NodeOf(place);
        double integral = (decay * excess) + (tilt * x * x / 2), density = setPoint + (decay * deviation) + (tilt * x);
        double flow = scenario.Law is FreeInletLaw
            ? level * (1 + (gain * integral))
            : Flux(setPoint) + (sigma * integral) - (gamma * x * x / 2 * level);
        return (density, flow / Flux(density));

        double Mix(double before, double after) => before + ((steps - i) * (after - before));
    }

    private static double GammaFactor(Mistake mistake) =>
        mistake switch { Mistake.NoGamma => 0, Mistake.NoHalf => 2, Mistake.GammaSign => -1, _ => 1 };

    private static double Descend(double[] values, int i)
    {
        int direction = i + 1 < values.Length && values[i + 1] <= values[i] ? 1 : -1;
        while (i + direction >= 0 && i + direction < values.Length && values[i + direction] <= values[i])
            i += direction;
        return values[i];
    }

    private Node NodeOf(Place place) => new(place.Position.Midpoint, place.Initial.Midpoint - setPoint, place.Excess.Midpoint);

    private double Flux(double density) => scenario.FluxModel.At((Plain)density).Value;

    /// <summary>(24) and (35), with the rates taken at <paramref name="slope"/>.</summary>
    private State Advance(State from, State slope, double step) => Settled(
        from.Decay - (step * (sigma + (gain * slope.Level)) * slope.Decay),
        from.Tilt + (step * ((gamma * slope.Level) - (sigma * slope.Tilt))));

    private State Settled(double decay, double tilt) =>
        new(decay, tilt, frozen ?? (scenario.Law is FreeInletLaw ? Bottleneck(decay) : Norm(decay, tilt)));

    private double Norm(double decay, double tilt) => nodes
        .Select(node => (decay * node.Deviation) + (tilt * node.Position))
        .Max(deviation => mistake == Mistake.SignedNorm ? deviation : Math.Abs(deviation));

    private double Bottleneck(double decay)
    {
        if (mistake is Mistake.Inlet or Mistake.Outlet)
            return Weighted(mistake == Mistake.Inlet ? nodes[0] : nodes[^1]);
        double[] values = Array.ConvertAll(nodes, Weighted);
        return mistake switch
        {
            Mistake.Maximum => values.Max(),
            Mistake.FirstMinimum => Descend(values, 0),
            Mistake.LastMinimum => Descend(values, values.Length - 1),
            Mistake.MiddleMinimum => Descend(values, values.Length / 2),
            _ => values.Min(),
        };

        double Weighted(Node node) => Flux(setPoint + (decay * node.Deviation)) / (1 + (gain * decay * node.Excess));
    }

    private readonly record struct Node(double Position, double Deviation, double Excess);

    /// <summary>The level is P under (16), and the norm under (20).</summary>
    private readonly record struct State(double Decay, double Tilt, double Level);
}
