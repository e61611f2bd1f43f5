using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Riemann;

/// <summary>
/// The border of two sections whose fluxes have one peak each. It passes the lesser of the demand before it and the supply
/// after it. A side that would pass more gets the state with that flow: a queue before the border, or free traffic after it.
/// </summary>
internal sealed class Junction
{
    /// <exception cref="ScenarioException">A flux is not shown to have one peak, or no density carries the flow.</exception>
    public Junction(ConstantState before, ConstantState after)
    {
        RequirePeak(before.Section);
        RequirePeak(after.Section);

        // The demand is what would flow onto an empty road, and the supply what would flow in from a full one.
        var emptying = new Wave(before.Section.Flux, before.Density, 0);
        var filling = new Wave(after.Section.Flux, after.Section.MaxDensityBounds, after.Density);
        Demand = emptying.At(0).Passing;
        Supply = filling.At(0).Passing;
        Interval flow = -Interval.Max(-Demand, -Supply);
        Upstream = Demand.Hi <= Supply.Lo ? emptying : new Wave(before.Section.Flux, before.Density, Queue(before.Section, flow));
        Downstream = Supply.Hi <= Demand.Lo ? filling : new Wave(after.Section.Flux, Free(after.Section, flow), after.Density);
    }

    public Interval Demand { get; }

    public Interval Supply { get; }

    /// <summary>The solution before the border. It means nothing after it.</summary>
    public Wave Upstream { get; }

    /// <summary>The solution after the border. It means nothing before it.</summary>
    public Wave Downstream { get; }

    /// <summary>Contains every density at which f is greatest.</summary>
    public static Interval CriticalDensity(RoadSection section) =>
        new Wave(section.Flux, section.MaxDensityBounds, 0).At(0).Density;

    /// <exception cref="ScenarioException">The flux is not shown to have one peak.</exception>
    public static void RequirePeak(RoadSection section)
    {
        if (SinglePeak.IsShown(section))
            return;
        const string Need = "demand and supply need a flux that is defined from 0 to rho_max, and first rises and then falls";
        throw new ScenarioException(section.Field("flux"), $"{Need}. That could not be shown; use such a flux, or one section");
    }

    /// <summary>The congested density with this flow. A level top counts as its upper end, which gives the same waves.</summary>
    private static Interval Queue(RoadSection section, Interval flow)
    {
        RequireFlowAtMost(section, section.MaxDensity, flow, "the queue before the border would pass rho_max; raise rho_max");
        Interval critical = CriticalDensity(section);
        double full = section.MaxDensityBounds.Hi;
        double top = Furthest(critical.Lo, critical.Hi, density => SlopeOn(section, critical.Lo, density).Lo >= 0);
        return new Interval(
            Furthest(top, full, density => section.Flux.At((Interval)density).Lo > flow.Hi),
            Furthest(full, critical.Hi, density => section.Flux.At((Interval)density).Hi < flow.Lo));
    }

    /// <summary>The uncongested density with this flow. A level top counts as its lower end.</summary>
    private static Interval Free(RoadSection section, Interval flow)
    {
        RequireFlowAtMost(section, 0, flow, "no density after the border carries so little; use a flux with f(0) = 0");
        Interval critical = CriticalDensity(section);
        double top = Furthest(critical.Hi, critical.Lo, density => SlopeOn(section, density, critical.Hi).Hi <= 0);
        return new Interval(
            Furthest(0, critical.Lo, density => section.Flux.At((Interval)density).Hi < flow.Lo),
            Furthest(top, 0, density => section.Flux.At((Interval)density).Lo > flow.Hi));
    }

    private static Interval SlopeOn(RoadSection section, double from, double to) =>
        section.Flux.At(new Interval(from, to), derivatives: 1).Slope;

    /// <summary>Then the density that is sought exists, by the intermediate value theorem. No flow is below 0.</summary>
    private static void RequireFlowAtMost(RoadSection section, Rational end, Interval flow, string consequence)
    {
        Interval atEnd = section.Flux.At(end.Enclose());
        if (atEnd.Hi <= flow.Lo)
            return;
        (int first, int last) = section.Flux.BranchesOn(end.Enclose());
        IEnumerable<FluxBranch> branches = section.Flux.Branches[first..(last + 1)];
        if (branches.All(branch => ExactValue.Of(branch.Formula.Formula, end) is { Sign: 0 }))
            return;
        string finding = $"the border passes {Rough(flow.Midpoint)}, and f({end}) = {Rough(atEnd.Midpoint)} is not below that";
        throw new ScenarioException(section.Field("flux"), $"{finding}, so {consequence}");
    }

    /// <summary>Bisects towards the limit. The result is the start, or a density that has passed the test.</summary>
    private static double Furthest(double start, double limit, Func<double, bool> test)
    {
        for (int step = 0; step < 64; step++)
        {
            double middle = (0.5 * start) + (0.5 * limit);
            if (test(middle))
                start = middle;
            else
                limit = middle;
        }

        return start;
    }
}
