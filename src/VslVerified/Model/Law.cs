using System.Runtime.CompilerServices;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// A feedback law: <see cref="FreeInletLaw"/> or <see cref="FixedInletLaw"/>. Each prescribes the flow u·f(ρ) along the
/// road. <see cref="Scenario.Feedback"/> applies it to a profile.
/// </summary>
public abstract record Law
{
    private protected Law()
    {
    }

    /// <summary>u·f(ρ) at x, given the inlet flow, the integral of ρ − ρ* up to x, and ‖ρ − ρ*‖∞.</summary>
    internal T Flow<T>(Interval inletFlow, T position, T excess, Interval supNorm)
        where T : struct, IArithmetic<T> => this is FreeInletLaw free
            ? free.Flow(inletFlow, excess)
            : ((FixedInletLaw)this).Bracket(inletFlow, position, excess, supNorm);

    /// <summary>
    /// u for a prescribed flow, where the flow without a limit would be f(ρ). (16) divides the least of some positive
    /// values by one of them, so it lies in [0, 1].
    /// </summary>
    internal T Control<T>(T flow, T unlimited)
        where T : struct, IArithmetic<T> =>
        this is FreeInletLaw ? T.Sharper(T.From(Interval.UnitRange), flow / unlimited) : flow / unlimited;
}

/// <summary>The law (15)–(16), which may limit the speed at the inlet too.</summary>
/// <param name="Gain">k, above 0 and below 1/(L·ρ*).</param>
public sealed record FreeInletLaw(Rational Gain) : Law
{
    private readonly Interval gain = Gain.Enclose();

    /// <summary>k, above 0 and below 1/(L·ρ*).</summary>
    public Rational Gain { get; } = Gain;

    /// <summary>1/M of (15).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal T InverseWeight<T>(T excess)
        where T : struct, IArithmetic<T> => T.From(1) + (T.From(gain) * excess);

    /// <summary>(23), where the inlet flow is the bottleneck value P of (22).</summary>
    internal T Flow<T>(Interval inletFlow, T excess)
        where T : struct, IArithmetic<T> => T.From(inletFlow) * InverseWeight(excess);
}

/// <summary>The law (20), which leaves the inlet without a speed limit.</summary>
/// <param name="Sigma">σ, above γ·L.</param>
/// <param name="Gamma">γ, above 0.</param>
public sealed record FixedInletLaw(Rational Sigma, Rational Gamma) : Law
{
    private readonly Interval sigma = Sigma.Enclose();
    private readonly Interval gamma = Gamma.Enclose();

    /// <summary>σ, above γ·L.</summary>
    public Rational Sigma { get; } = Sigma;

    /// <summary>γ, above 0.</summary>
    public Rational Gamma { get; } = Gamma;

    /// <summary>The bracket of (20), where the inlet flow is f(ρ*).</summary>
    internal T Bracket<T>(Interval inletFlow, T position, T excess, Interval supNorm)
        where T : struct, IArithmetic<T> =>
        T.From(inletFlow) + ((T.From(sigma) * excess) - (T.From(0.5 * gamma) * T.IntegerPower(position, 2) * T.From(supNorm)));
}
