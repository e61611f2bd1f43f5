using System.Collections.Immutable;

namespace VslVerified.FiniteVolume;

/// <summary>The part of a road that one sign governs. Each may have its own length, set point and diagram.</summary>
/// <param name="Length">h, above 0.</param>
/// <param name="SetPoint">ρ*, above 0.</param>
/// <param name="Demand">D(ρ), the most that it can send without a limit: f up to its peak, and the capacity beyond.</param>
/// <param name="Supply">S(ρ), the most that it can take in: the capacity up to the peak of f, and f beyond.</param>
public sealed record SignStretch(double Length, double SetPoint, Func<double, double> Demand, Func<double, double> Supply);

/// <summary>
/// Our extension of (16) to N stretches with one sign each. Face j lies after stretch j, and face 0 is the inlet:
/// <code>
/// Wⱼ = 1 + k Σ_{i ≤ j} hᵢ (ρᵢ − ρ*ᵢ)      P = minⱼ min(Dⱼ, Sⱼ₊₁) / Wⱼ      uⱼ = P Wⱼ / Dⱼ
/// </code>
/// proofs/Cells proves it on the cell transmission model, for time steps with k D₀ Δt ≤ 1. This code is in plain doubles.
/// </summary>
public static class CellLaw
{
    /// <summary>The N + 1 limits in [0, 1]: first the share of the arrivals that may enter, then u for each stretch.</summary>
    /// <param name="stretches">The stretches, from the inlet to the outlet.</param>
    /// <param name="density">The mean density on each. An empty or standing stretch makes P = 0, which stops all traffic.</param>
    /// <param name="gain">k, with 0 &lt; k Σ hᵢ ρ*ᵢ &lt; 1.</param>
    /// <param name="arrivals">D₀, the flow that comes to the inlet. It may be infinite.</param>
    /// <param name="outletSupply">The flow that the road beyond the outlet can take. It may be infinite.</param>
    /// <exception cref="ArgumentException">A value is out of its range, or a demand or supply is negative or NaN.</exception>
    public static ImmutableArray<double> Control(
        IReadOnlyList<SignStretch> stretches, ReadOnlySpan<double> density, double gain, double arrivals, double outletSupply)
    {
        Validate(stretches, density, gain);
        int count = stretches.Count;
        double[] weight = new double[count + 1];
        double[] demand = new double[count + 1];
        double[] supplyAfter = new double[count + 1];
        weight[0] = 1;
        demand[0] = arrivals;
        supplyAfter[count] = outletSupply;
        for (int i = 0; i < count; i++)
        {
            SignStretch stretch = stretches[i];
            weight[i + 1] = weight[i] + (gain * stretch.Length * (density[i] - stretch.SetPoint));
            demand[i + 1] = stretch.Demand(density[i]);
            supplyAfter[i] = stretch.Supply(density[i]);
        }

        double bottleneck = double.PositiveInfinity;
        for (int face = 0; face <= count; face++)
            bottleneck = Math.Min(bottleneck, Math.Min(demand[face], supplyAfter[face]) / weight[face]);
        if (!double.IsFinite(bottleneck) || bottleneck < 0)
            throw new ArgumentException("Each demand and supply must be a number from 0 on, and one must be finite.");

        // The quotient can pass 1 by rounding alone. Where nothing is sent, there is nothing to limit.
        return [.. weight.Zip(demand, (w, d) => d > 0 ? Math.Min(1, bottleneck * w / d) : 1)];
    }

    /// <summary>The comparisons are written so that NaN fails them.</summary>
    private static void Validate(IReadOnlyList<SignStretch> stretches, ReadOnlySpan<double> density, double gain)
    {
        ArgumentNullException.ThrowIfNull(stretches);
        if (stretches.Count == 0 || !stretches.All(stretch => stretch is { Length: > 0, SetPoint: > 0 }))
            throw new ArgumentException("Give stretches, each with a length and a set point above 0.", nameof(stretches));
        if (density.Length != stretches.Count)
            throw new ArgumentException("Give one density for each stretch.", nameof(density));
        foreach (double value in density)
        {
            if (!double.IsFinite(value) || value < 0)
                throw new ArgumentException("Each density must be a finite number from 0 on.", nameof(density));
        }

        if (gain * stretches.Sum(stretch => stretch.Length * stretch.SetPoint) is not (> 0 and < 1))
            throw new ArgumentException("The gain times the vehicles at the set points must lie in (0, 1).", nameof(gain));
    }
}
