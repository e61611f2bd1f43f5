using static VslVerified.Equations.Calculus;
using Function = System.Func<double, double>;

namespace VslVerified.Equations;

/// <summary>Theorem 3.2 and its proof, equation by equation. The results carry no error bound.</summary>
/// <param name="Road">f, L and ρ*.</param>
/// <param name="Sigma">The gain σ.</param>
/// <param name="Gamma">The gain γ.</param>
public sealed record FixedInletEquations(UniformRoad Road, double Sigma, double Gamma)
{
    /// <summary>The left side of (19), which is the bracket of (20): f(ρ*) + σ ∫₀ˣ (w(s) − ρ*) ds − γ x²/2 ‖w − ρ*‖∞.</summary>
    public Function Flow(Function w) => Flow(w, Road.SupNorm(w));

    /// <summary>(19), as its right side less its left side. The profile is in X if this is nowhere negative.</summary>
    public Function Margin(Function w)
    {
        Function flow = Flow(w);
        return x => Road.Flux(w(x)) - flow(x);
    }

    /// <summary>(20): u(x) is the bracket, divided by f(w(x)).</summary>
    public Function Control(Function w) => Control(w, Road.SupNorm(w));

    /// <summary>(36): ρ(t, x) = ρ* + exp(−σt) (ρ0(x) − ρ*) + γx ∫₀ᵗ exp(−σ(t − s)) g(s) ds.</summary>
    public Function Density(Function initial, Function g, double t)
    {
        double decay = Exp(-Sigma * t);
        double memory = Integral(s => Exp(-Sigma * (t - s)) * g(s), t);
        return x => Road.SetPoint + (decay * (initial(x) - Road.SetPoint)) + (Gamma * x * memory);
    }

    /// <summary>(38): (Gg)(t) = exp(−σt) max |ρ0(x) − ρ* + γx ∫₀ᵗ exp(σs) g(s) ds|.</summary>
    public Function G(Function initial, Function g) => t =>
    {
        double integral = Integral(s => Exp(Sigma * s) * g(s), t);
        return Exp(-Sigma * t) * Road.Maximum(x => Math.Abs(initial(x) - Road.SetPoint + (Gamma * x * integral)));
    };

    /// <summary>
    /// (37): the g with g = Gg on [0, horizon], which is ‖ρ[t] − ρ*‖∞. <see cref="Density"/> turns it into the solution.
    /// exp(σs) overflows unless σ·horizon is below 700.
    /// </summary>
    public FixedPoint Solve(Function initial, double horizon, int steps = 200) =>
        Banach.Iterate(g => G(initial, g), Road.SupNorm(initial), horizon, steps);

    /// <summary>(20), with a given value for ‖w − ρ*‖∞.</summary>
    internal Function Control(Function w, double norm)
    {
        Function flow = Flow(w, norm);
        return x => flow(x) / Road.Flux(w(x));
    }

    private Function Flow(Function w, double norm)
    {
        double inletFlow = Road.Flux(Road.SetPoint);
        Function excess = Road.Excess(w);
        return x => inletFlow + (Sigma * excess(x)) - (Gamma * x * x / 2 * norm);
    }
}
