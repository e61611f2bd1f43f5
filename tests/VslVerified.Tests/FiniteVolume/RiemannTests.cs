using VslVerified.FiniteVolume;
using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using VslVerified.Riemann;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>Jumps at x = 1/2, with solutions worked out by hand for f = ρ(1 − ρ), or enclosed by Osher's formula.</summary>
public class RiemannTests
{
    private const string Greenshields = "rho*(1 - rho)", Humped = "rho*(1 - rho)*(1 + 0.6*sin(20*rho))";
    private const int Cells = 400;
    private const double End = 0.4;

    public static TheoryData<Scheme> Schemes => [Scheme.Godunov, Scheme.Muscl];

    /// <summary>Rankine–Hugoniot gives the speed 1 − ρ⁻ − ρ⁺.</summary>
    [Theory]
    [InlineData(0.1, 0.4)]
    [InlineData(0.6, 0.9)]
    [InlineData(0.3, 0.9)]
    [InlineData(0.2, 0.8)]
    public void A_shock_moves_at_its_speed_without_oscillation(double left, double right)
    {
        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Snapshot road = Run(Greenshields, scheme, left, right, new NoControl());
            Assert.InRange(Errors(road, speed => speed < 1 - left - right ? left : right).Average(), 0, (right - left) / Cells);
            Assert.All(road.Density.Zip(road.Density.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-14));
        }
    }

    /// <summary>In the fan f′(ρ) = x/t. The last two cases are transonic.</summary>
    [Theory]
    [InlineData(0.4, 0.1)]
    [InlineData(0.9, 0.6)]
    [InlineData(0.9, 0.1)]
    [InlineData(0.7, 0.2)]
    public void A_rarefaction_spreads(double left, double right)
    {
        foreach ((Scheme scheme, double tolerance) in new[] { (Scheme.Godunov, 3e-3), (Scheme.Muscl, 6e-4) })
        {
            Snapshot road = Run(Greenshields, scheme, left, right, new NoControl());
            Assert.InRange(Errors(road, speed => Math.Clamp((1 - speed) / 2, right, left)).Average(), 0, tolerance);
        }
    }

    /// <summary>
    /// The fan falls by h/(2t) from cell to cell. A flux that misses the sonic point keeps a jump of fixed size there. Godunov's
    /// first-order scheme is known to double the step or so, and MUSCL leaves no trace.
    /// </summary>
    [Theory]
    [InlineData(Scheme.Godunov, 4)]
    [InlineData(Scheme.Muscl, 1.1)]
    public void The_sonic_point_has_no_glitch(Scheme scheme, double mostSteps)
    {
        Snapshot road = Run(Greenshields, scheme, 0.9, 0.1, new NoControl());
        Assert.All(Enumerable.Range((Cells / 2) - 10, 20), i =>
            Assert.InRange((road.Density[i - 1] - road.Density[i]) * 2 * End * Cells, 0.8, mostSteps));
    }

    /// <summary>
    /// u falls from 1 to 0.5 in traffic at 0.4. The sign passes 0.5·f(0.5) = 0.125, so a queue with f = 0.125 grows before it
    /// and a fan starts from 0.5 after it.
    /// </summary>
    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_lower_limit_builds_a_queue_and_loses_no_vehicle(Scheme scheme)
    {
        double queue = (1 + Math.Sqrt(0.5)) / 2;
        Snapshot road = Run(Greenshields, scheme, 0.4, 0.4, Jump(1, 0.5));
        double[] errors = Errors(road, speed => speed < 0.6 - queue ? 0.4 : speed < 0 ? queue : Math.Max(0.4, 0.5 - speed));
        Assert.InRange(errors.Average(), 0, 1.2e-3);
        Assert.InRange(errors[((Cells / 2) - 10)..(Cells / 2)].Max(), 0, 1e-9);
        Assert.Equal(0.4 + (End * 0.12), road.Density.Average(), 1e-13);
    }

    /// <summary>u falls from 1 to 0.5 in traffic at 0.1. The flow 0.09 fits, so no cell before the sign may notice it.</summary>
    [Theory]
    [MemberData(nameof(Schemes))]
    public void Light_traffic_passes_a_lower_limit_with_a_sharp_edge(Scheme scheme)
    {
        double dense = (1 - Math.Sqrt(1 - 0.72)) / 2;
        Snapshot road = Run(Greenshields, scheme, 0.1, 0.1, Jump(1, 0.5));
        double[] errors = Errors(road, speed => speed < 0 ? 0.1 : Math.Clamp(0.5 - speed, 0.1, dense));
        Assert.InRange(errors.Average(), 0, 1.2e-3);
        Assert.InRange(errors[..((Cells / 2) + 3)].Max(), 0, 1e-9);
    }

    /// <summary>u rises from 0.5 to 1 in traffic at 0.3. The flow 0.105 goes on at a lower density, behind a shock.</summary>
    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_higher_limit_thins_the_traffic_with_a_sharp_edge(Scheme scheme)
    {
        double thin = (1 - Math.Sqrt(1 - 0.42)) / 2;
        Snapshot road = Run(Greenshields, scheme, 0.3, 0.3, Jump(0.5, 1));
        double[] errors = Errors(road, speed => speed > 0 && speed < 0.7 - thin ? thin : 0.3);
        Assert.InRange(errors.Average(), 0, 1e-3);
        Assert.InRange(errors[((Cells / 2) - 10)..((Cells / 2) + 10)].Max(), 0, 1e-9);
        Assert.Equal(0.3 - (End * 0.105), road.Density.Average(), 1e-13);
    }

    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_negative_u_gives_the_mirror_image(Scheme scheme)
    {
        Snapshot forward = Run(Greenshields, scheme, 0.8, 0.1, Jump(1, 0.5));
        Snapshot back = Run(Greenshields, scheme, 0.1, 0.8, Jump(-0.5, -1));
        Assert.All(forward.Density.Zip(back.Density.Reverse()), pair => Assert.Equal(pair.First, pair.Second, 1e-12));
    }

    [Theory]
    [InlineData(0.1, 0.9)]
    [InlineData(0.9, 0.1)]
    [InlineData(0.45, 0.65)]
    public void Several_humps_give_the_entropy_solution(double left, double right)
    {
        var exact = new Wave(Road(Humped, left, right).Layout[0].Flux, left, right);
        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Snapshot road = Run(Humped, scheme, left, right, new NoControl(), 0.15m);
            double[] errors = Errors(road, speed => exact.At(speed).Density.Midpoint);
            Assert.InRange(errors.Average(), 0, 2e-3);
        }
    }

    /// <summary>
    /// Across a jump in u, the flow is where u⁻·G(ρ⁻, p) meets u⁺·G(p, ρ⁺) as the density p at the face varies, with G the least
    /// or greatest f between its arguments. Here G is a running extreme on a grid, and no peak is known.
    /// </summary>
    [Theory]
    [InlineData(20, 4, 1e-7)]
    [InlineData(150, 23, 2e-6)]
    public void The_flux_of_several_humps_matches_a_search(int frequency, int peaks, double tolerance)
    {
        const int Grid = 19_000;
        double[] f = [.. Enumerable.Range(0, Grid + 1).Select(i => HumpedFlow(0.95 * i / Grid, frequency))];
        string flux = FormattableString.Invariant($"rho*(1 - rho)*(1 + 0.6*sin({frequency}*rho))");
        Humps humps = Diagram.Of(Road(flux, 0.5, 0.5).Road)[0].Humps;
        Assert.Equal(peaks, humps.Peaks.Count(peak => double.IsFinite(peak.Density)));
        var random = new Random(2019);
        for (int trial = 0; trial < 400; trial++)
        {
            (int left, int right) = (random.Next(1, Grid), random.Next(1, Grid));
            (double before, double after) = trial % 2 == 0 ? (1, 1) : (0.2 + random.NextDouble(), 0.2 + random.NextDouble());
            double expected =
                Running(left, sign: 1).Zip(Running(right, sign: -1), (a, b) => Math.Min(before * a, after * b)).Max();
            var result = new Row(1);
            Godunov.Flows(humps, SideOf(left, before), SideOf(right, after), reverses: false, result.From(0), 1);
            Assert.Equal(expected, result[0], tolerance);
            Godunov.Flows(humps, SideOf(right, -after), SideOf(left, -before), reverses: true, result.From(0), 1);
            Assert.Equal(-expected, result[0], tolerance);
        }

        double[] Running(int from, int sign)
        {
            double[] g = [.. f];
            for (int p = from + 1; p <= Grid; p++)
                g[p] = sign * Math.Min(sign * g[p - 1], sign * f[p]);
            for (int p = from - 1; p >= 0; p--)
                g[p] = sign * Math.Max(sign * g[p + 1], sign * f[p]);
            return g;
        }

        Side SideOf(int index, double u)
        {
            var row = new Row(3) { [0] = 0.95 * index / Grid, [1] = f[index], [2] = u };
            return new(row.From(0), row.From(1), row.From(2));
        }
    }

    /// <summary>A jump that is a shock keeps its size as the cells shrink, and one in a smooth profile halves.</summary>
    [Fact]
    public void The_feedback_prevents_the_shock_of_the_papers_example()
    {
        Assert.InRange(Steepest(new NoControl(), 800) / Steepest(new NoControl(), 400), 0.7, 1.4);
        Assert.InRange(Steepest(null, 800) / Steepest(null, 400), 0.49, 0.51);

        static double Steepest(IController? controller, int cells)
        {
            Snapshot road = new Simulation(Paper.Road(Paper.FreeLaw), new() { Controller = controller, Cells = cells }).At(4);
            return road.Density.Zip(road.Density.Skip(2), (a, b) => b - a).Max();
        }
    }

    private static double HumpedFlow(double rho, int frequency) => rho * (1 - rho) * (1 + (0.6 * Math.Sin(frequency * rho)));

    private static Controller Jump(double before, double after) => new((_, _, u) =>
    {
        u[..(Cells / 2)].Fill(before);
        u[(Cells / 2)..].Fill(after);
    });

    private static Scenario Road(string flux, double left, double right)
    {
        Rational before = (decimal)left, after = (decimal)right;
        var jump = new TableProfile([0, 0.5m - 1e-15m, 0.5m + 1e-15m, 1], [before, before, after, after]);
        return new(flux, 0.95m, 1, 0.3m, Paper.FreeLaw, jump, 1);
    }

    private static Snapshot Run(
        string flux, Scheme scheme, double left, double right, IController controller, decimal end = (decimal)End)
    {
        Snapshot road =
            new Simulation(Road(flux, left, right), new() { Scheme = scheme, Cells = Cells, Controller = controller }).At(end);
        Measure.Conserves(road);
        return road;
    }

    /// <summary>The exact solution is a function of (x − 1/2)/t.</summary>
    private static double[] Errors(Snapshot road, Func<double, double> exact) =>
        [.. road.Density.Select((rho, i) => Math.Abs(rho - exact((((i + 0.5) / Cells) - 0.5) / road.Time.Approximate())))];
}
