using static VslVerified.Equations.Calculus;
using Function = System.Func<double, double>;

namespace VslVerified.Equations;

/// <summary>Theorem 3.1 and its proof, equation by equation. The results carry no error bound.</summary>
/// <param name="Road">f, L and ρ*.</param>
/// <param name="K">The gain k.</param>
public sealed record FreeInletEquations(UniformRoad Road, double K)
{
    /// <summary>(15): M(w, x) = 1 / (1 + k ∫₀ˣ (w(s) − ρ*) ds).</summary>
    public Function M(Function w)
    {
        Function excess = Road.Excess(w);
        return x => 1 / (1 + (K * excess(x)));
    }

    /// <summary>z ↦ f(w(z)) M(w, z), which (16) and (22) minimise.</summary>
    public Function WeightedFlow(Function w)
    {
        Function weight = M(w);
        return z => Road.Flux(w(z)) * weight(z);
    }

    /// <summary>(22): P(w) = min f(w(z)) M(w, z).</summary>
    public double P(Function w) => Road.Minimum(WeightedFlow(w));

    /// <summary>(16): u(x) = P(w) / (f(w(x)) M(w, x)).</summary>
    public Function Control(Function w) => Control(w, P(w));

    /// <summary>(25): ρ(t, x) = ρ* + (ρ0(x) − ρ*) exp(−k ∫₀ᵗ g(s) ds).</summary>
    public Function Density(Function initial, Function g, double t)
    {
        double decay = Exp(-K * Integral(g, t));
        return x => Road.SetPoint + ((initial(x) - Road.SetPoint) * decay);
    }

    /// <summary>(27): (Gg)(t) = P(ρ[t]), with ρ from (25).</summary>
    public Function G(Function initial, Function g) => t => P(Density(initial, g, t));

    /// <summary>(26): the g with g = Gg on [0, horizon]. <see cref="Density"/> turns it into the solution.</summary>
    public FixedPoint Solve(Function initial, double horizon, int steps = 200) =>
        Banach.Iterate(g => G(initial, g), P(initial), horizon, steps);

    /// <summary>(16), with a given value for P(w).</summary>
    internal Function Control(Function w, double bottleneck)
    {
        Function weightedFlow = WeightedFlow(w);
        return x => bottleneck / weightedFlow(x);
    }
}
