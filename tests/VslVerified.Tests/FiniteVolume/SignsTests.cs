using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;

namespace VslVerified.Tests.FiniteVolume;

public class SignsTests
{
    private static readonly Scenario AtRest = Paper.Road(Paper.FreeLaw, "rho_star");
    private static readonly double Arrivals = 0.7 * Math.Exp(-0.7);

    [Theory]
    [InlineData(0.1, 0.34, 0.3)]
    [InlineData(0.1, 0.36, 0.4)]
    [InlineData(0.1, 0.01, 0.1)]
    [InlineData(0.1, -2, 0.1)]
    [InlineData(0.1, 1.7, 1)]
    [InlineData(0.3, 0.94, 0.9)]
    [InlineData(0.3, 0.96, 1)]
    [InlineData(0.4, 0.91, 1)]
    [InlineData(0, 0.375, 0.375)]
    public void A_sign_shows_the_nearest_level(double step, double asked, double shown)
    {
        var steady = new Controller((_, _, u) => u.Fill(asked));
        var settings = new SimulationSettings { Signs = new(2, Step: (decimal)step), Controller = steady };
        Assert.All(new Simulation(AtRest, settings).At(0).Control, u => Assert.Equal(shown, u));
    }

    /// <summary>The centres of ten cells fall 3, 4 and 3 into the thirds of the road.</summary>
    [Fact]
    public void A_sign_shows_the_mean_of_its_stretch()
    {
        var ramp = new Controller((_, _, u) =>
        {
            for (int i = 0; i < u.Length; i++)
                u[i] = i / 16.0;
        });
        Snapshot road = new Simulation(AtRest, new() { Cells = 10, Signs = new(3), Controller = ramp }).At(0);
        Assert.Equal([1, 1, 1, 4.5, 4.5, 4.5, 4.5, 8, 8, 8], road.Control.Select(u => 16 * u));
    }

    /// <summary>
    /// A uniform road stays so, and passes f(ρ*) times the sum of the held values 1, 0.7, 0.4 and a third of 0.1.
    /// </summary>
    [Theory]
    [InlineData(Scheme.Godunov)]
    [InlineData(Scheme.Muscl)]
    public void Signs_change_exactly_at_the_ends_of_their_period(Scheme scheme)
    {
        var settings = new SimulationSettings
        {
            Scheme = scheme,
            Cells = 8,
            Signs = new(2, Hold: 0.3m),
            Controller = new Controller((time, _, u) => u.Fill(1 - time)),
        };
        Snapshot[] roads = [.. new Simulation(AtRest, settings).Run([0.299m, 0.3m, 1])];
        Assert.Equal([1, 0.7, 0.1], roads.Select(road => Math.Round(road.Control[0], 12)));
        Assert.Equal(Arrivals * ((0.3 * 2.1) + 0.01), roads[^1].Balance.Exited, 1e-14);
    }

    /// <summary>
    /// Half the arrivals wait until t = 2. Then the queue leaves at the capacity 1/e, less the arrivals that join it.
    /// </summary>
    [Theory]
    [InlineData(Scheme.Godunov)]
    [InlineData(Scheme.Muscl)]
    public void A_limit_at_a_free_inlet_builds_a_queue_that_leaves_when_it_is_lifted(Scheme scheme)
    {
        var lifted = new Controller((time, _, u) => u.Fill(time < 2 ? 0.5 : 1));
        var settings = new SimulationSettings { Scheme = scheme, Cells = 40, Signs = new(1, Hold: 1), Controller = lifted };
        Snapshot[] roads = [.. new Simulation(AtRest, settings).Run([2, 6, 30])];
        Assert.Equal(Arrivals, roads[0].Queue, 1e-13);
        Assert.Equal((2 * 0.7) + Arrivals, roads[0].TimeSpent, 1e-13);
        Assert.Equal(Arrivals - (4 * (Math.Exp(-1) - Arrivals)), roads[1].Queue, 1e-12);
        Assert.Equal(0, roads[2].Queue, 1e-15);
        Assert.All(roads, road => Assert.Equal(Arrivals * road.Time.Approximate(), road.Balance.Entered + road.Queue, 1e-12));
    }

    /// <summary>
    /// f(ρ*) is 0.945 of the capacity, so a limit of 0.96 lets all arrivals in, and one of 0.5 only half the capacity.
    /// </summary>
    [Theory]
    [InlineData(0.96)]
    [InlineData(0.5)]
    public void A_fixed_inlet_admits_all_that_the_first_stretch_can_take(double limit)
    {
        var settings = new SimulationSettings { Signs = new(1), Controller = new Controller((_, _, u) => u.Fill(limit)) };
        Snapshot road = new Simulation(Paper.Road(Paper.FixedLaw, "rho_star"), settings).At(1);
        Assert.Equal(Math.Min(Arrivals, limit * Math.Exp(-1)), road.Balance.Entered, 1e-12);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Finer_signs_approach_the_ideal_solution_of_the_papers_example(bool freeInlet)
    {
        Solution exact = Solution.Of(Paper.Road(freeInlet ? Paper.FreeLaw : Paper.FixedLaw));
        Signs[] boards = [new(4, 0.4m, 0.1m), new(20, 0.04m, 0.001m), new(200, 0.002m)];
        double[] distances = Array.ConvertAll(boards, signs =>
            Measure.Errors(exact, new Simulation(exact.Scenario, new() { Signs = signs }).At(10)).Average());
        Assert.InRange(distances[1], 0, distances[0] / 3);
        Assert.InRange(distances[2], 0, Math.Min(2e-3, distances[1] / 3));
    }
}
