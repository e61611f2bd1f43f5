using MathNet.Numerics;
using MathNet.Numerics.Integration;
using MathNet.Numerics.Optimization;
using Function = System.Func<double, double>;

namespace VslVerified.Equations;

/// <summary>The integrals and minima of the paper, by Math.NET. Each works on [0, end], cut into equal cells.</summary>
internal static class Calculus
{
    private const int GaussPoints = 3;
    private const int TimeCells = 64;

    /// <summary>The platform's own exp, whose last bit may differ between machines. Only this namespace may use it.</summary>
#pragma warning disable RS0030
    public static double Exp(double x) => Math.Exp(x);
#pragma warning restore RS0030

    /// <summary>∫₀ᵗ h.</summary>
    public static double Integral(Function h, double t) => t == 0 ? 0 : Antiderivative(h, t, TimeCells)(t);

    /// <summary>x ↦ ∫₀ˣ h, by the Gauss–Legendre rule on each cell.</summary>
    public static Function Antiderivative(Function h, double end, int cells)
    {
        double[] edges = Edges(end, cells);
        double[] upTo = new double[edges.Length];
        for (int i = 0; i < cells; i++)
            upTo[i + 1] = upTo[i] + GaussLegendreRule.Integrate(h, edges[i], edges[i + 1], GaussPoints);
        return x =>
        {
            int i = Math.Clamp((int)Math.Round(x / end * cells), 0, cells);
            return x == edges[i] ? upTo[i] : upTo[i] + GaussLegendreRule.Integrate(h, edges[i], x, GaussPoints);
        };
    }

    /// <summary>The least of the values at the edges, and of a search around each that is below its neighbours.</summary>
    public static double Minimum(Function h, double end, int cells)
    {
        double[] edges = Edges(end, cells);
        double[] samples = Generate.Map(edges, h);
        double least = samples.Min();
        for (int i = 0; i <= cells; i++)
        {
            int left = Math.Max(i - 1, 0);
            int right = Math.Min(i + 1, cells);
            if ((i == 0 || samples[i] < samples[left]) && samples[i] <= samples[right])
                least = Math.Min(least, GoldenSection(h, edges[left], edges[right]));
        }

        return least;
    }

    private static double[] Edges(double end, int cells)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(cells);
        return Generate.LinearSpaced(cells + 1, 0, end);
    }

    /// <summary>Math.NET asks for finite values, and for ends that are higher than the inside.</summary>
    private static double GoldenSection(Function h, double from, double to)
    {
        IScalarObjectiveFunction objective = ObjectiveFunction.ScalarValue(Walled);
        return GoldenSectionMinimizer.Minimum(objective, from, to, xTolerance: 1e-5 * (to - from)).FunctionInfoAtMinimum.Value;

        double Walled(double x)
        {
            double value = from < x && x < to ? h(x) : double.NaN;
            return double.IsFinite(value) ? value : double.MaxValue;
        }
    }
}
