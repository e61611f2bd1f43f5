using Function = System.Func<double, double>;

namespace VslVerified.Equations;

/// <summary>
/// The road of (1), in plain doubles. This namespace is the paper as written, to be read beside it. <b>Nothing in it carries an
/// error bound</b>, and no bound or verdict of the library rests on it. A profile is a function of x.
/// </summary>
/// <param name="Flux">f of (9).</param>
/// <param name="Length">L.</param>
/// <param name="SetPoint">ρ*.</param>
/// <param name="Cells">Integrals and extrema start from this many equal cells. A narrower feature may be missed.</param>
public sealed record UniformRoad(Function Flux, double Length, double SetPoint, int Cells = 200)
{
    /// <summary>x ↦ ∫₀ˣ (w(s) − ρ*) ds.</summary>
    public Function Excess(Function w) => Calculus.Antiderivative(s => w(s) - SetPoint, Length, Cells);

    /// <summary>The minimum of h over [0, L].</summary>
    public double Minimum(Function h) => Calculus.Minimum(h, Length, Cells);

    /// <summary>The maximum of h over [0, L].</summary>
    public double Maximum(Function h) => -Minimum(x => -h(x));

    /// <summary>‖w − ρ*‖∞.</summary>
    public double SupNorm(Function w) => Maximum(x => Math.Abs(w(x) - SetPoint));
}
