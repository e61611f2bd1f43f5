namespace VslVerified.Testing.Tests;

public enum Bug
{
    None,
    NoGamma,
    NoHalf,
    GammaSign,
    SignedNorm,
    FrozenNorm,
    ClippedControl,
    MaxForMin,
    OutletBottleneck,
    InletBottleneck,
    LocalMinimum,
    WeightSign,
    FrozenBottleneck,
    HalfCellShift,
    NotConservative,
}

/// <summary>
/// A finite-volume solver of (1) as a user might write it, with one bug or none. It applies (16) or (20) to its cells and
/// uses no closed form, so it shares nothing with the reference or with the models behind the hints.
/// </summary>
internal sealed class GridSolver(SolverCase road, Bug bug, int cells)
{
    private readonly double h = road.Length / cells;
    private readonly bool isFree = road.Scenario.Law is FreeInletLaw;
    private readonly double k = bug == Bug.WeightSign ? -road.Gain : road.Gain;
    private double? frozen;

    public static Func<SolverCase, IEnumerable<SolverRow>> With(Bug bug, int cells = 400) =>
        road => new GridSolver(road, bug, cells).Solve();

    private IEnumerable<SolverRow> Solve()
    {
        double shift = bug == Bug.HalfCellShift ? 0 : 0.5, gauss = 0.5 / Math.Sqrt(3), now = 0;
        double[] rho = Each(i => (road.Initial((i + shift - gauss) * h) + road.Initial((i + shift + gauss) * h)) / 2);
        double scale = isFree ? 1 / (road.Gain * road.Flux(road.SetPoint)) : 1 / road.Sigma;
        foreach (double time in road.Times)
        {
            for (int steps = 0; now < time && steps < 2000; steps++)
            {
                double[] first = Rate(rho);
                double step = Math.Min(
                    time - now, Math.Min((scale / 20) + (now / 100), 0.02 / Each(i => Math.Abs(first[i] / rho[i])).Max()));
                step = Math.Min(step, bug == Bug.NotConservative ? 3 * h : scale / 2);
                double[] second = Rate(Each(i => rho[i] + (step / 2 * first[i])));
                rho = Each(i => rho[i] + (step * second[i]));
                now = step == time - now ? time : now + step;
            }

            double[] control = Law(rho).Control;
            for (int i = 0; i < cells; i++)
                yield return new SolverRow(
                    time, (i + 0.5) * h, rho[i], bug == Bug.ClippedControl ? Math.Min(control[i], 1) : control[i]);
        }
    }

    private double[] Each(Func<int, double> value)
    {
        double[] values = new double[cells];
        for (int i = 0; i < cells; i++)
            values[i] = value(i);
        return values;
    }

    private double[] Rate(double[] rho)
    {
        (double[] flows, double[] u) = Law(rho);

        // The wrong form takes u out of the derivative, and so drops the term f·∂u/∂x.
        return bug == Bug.NotConservative
            ? Each(i => i == 0 ? 0 : -u[i] * (road.Flux(rho[i]) - road.Flux(rho[i - 1])) / h)
            : Each(i => -(flows[i + 1] - flows[i]) / h);
    }

    /// <summary>The flow at each face, and u at each centre.</summary>
    private (double[] Flows, double[] Control) Law(double[] rho)
    {
        double[] integral = new double[cells + 1], f = Each(i => road.Flux(rho[i]));
        for (int i = 0; i < cells; i++)
            integral[i + 1] = integral[i] + (h * (rho[i] - road.SetPoint));
        double level = frozen ?? (isFree
            ? Bottleneck(Each(i => f[i] / (1 + (k * (integral[i] + integral[i + 1]) / 2))))
            : rho.Max(value => bug == Bug.SignedNorm ? value - road.SetPoint : Math.Abs(value - road.SetPoint)));
        frozen = bug is Bug.FrozenNorm or Bug.FrozenBottleneck ? level : null;
        double share = bug switch { Bug.NoGamma => 0, Bug.NoHalf => 1, Bug.GammaSign => -0.5, _ => 0.5 };
        double inflow = road.Flux(road.SetPoint);
        double[] flows = [.. integral.Select((excess, i) => isFree
            ? level * (1 + (k * excess))
            : inflow + (road.Sigma * excess) - (road.Gamma * share * i * h * i * h * level))];
        return (flows, Each(i => (flows[i] + flows[i + 1]) / 2 / f[i]));
    }

    private double Bottleneck(double[] weighted) => bug switch
    {
        Bug.MaxForMin => weighted.Max(),
        Bug.OutletBottleneck => weighted[^1],
        Bug.InletBottleneck => weighted[0],
        Bug.LocalMinimum => weighted.Where((value, i) => i == cells - 1 || value < weighted[i + 1]).FirstOrDefault(double.NaN),
        _ => weighted.Min(),
    };
}
