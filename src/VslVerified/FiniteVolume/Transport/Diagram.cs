using VslVerified.FiniteVolume.Vectors;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The fundamental diagram f as the solver needs it: its values, its humps and the speed of its waves.</summary>
internal sealed class Diagram
{
    /// <summary>Densities below this share of ρmax count as an empty road.</summary>
    private const double EmptyShare = 1e-12;

    /// <summary>
    /// Densities above this share of a jam density count as a standstill. Rounding could make f negative there.
    /// </summary>
    private const double JamShare = 1 - 1e-14;

    private readonly Slopes slopes;
    private readonly WaveSpeeds speeds;

    /// <summary>The least density at which f is examined.</summary>
    private readonly double floor;
    private double[]? inflections;

    public Diagram(Road road, RoadSection section)
    {
        MaxDensity = section.MaxDensity.Approximate();
        Jams = HasJamDensity(section);
        bool mayEmpty = Jams || road.InitialProfile.Lowest.Lo <= 0;
        floor = mayEmpty ? EmptyShare * MaxDensity : Math.Min(EmptyShare * MaxDensity, LeastGivenDensity(road));
        Flow = Compile(section.Flux, mayEmpty);
        slopes = new Slopes(section);
        speeds = new WaveSpeeds(slopes, Flow, floor, MaxDensity);
        Humps = new Humps(slopes, Flow, floor, MaxDensity);
    }

    public VectorFlux Flow { get; }

    public Humps Humps { get; private set; }

    /// <summary>Where f changes between concave and convex, in order.</summary>
    public double[] Inflections => inflections ??= Transport.Inflections.Of(slopes, Humps.Reach);

    public double MaxDensity { get; }

    /// <summary>Whether ρmax is a jam density, where f = 0. Then f is taken as 0 beyond it too.</summary>
    public bool Jams { get; }

    /// <summary>
    /// Whether f(ρmax) cannot be told from 0. An undefined value counts too, since comparisons with NaN are false.
    /// </summary>
    public static bool HasJamDensity(RoadSection section) => !(section.Flux.At(section.MaxDensityBounds).Lo > 0);

    /// <summary>One diagram for each section. Sections with the same f and ρmax share theirs.</summary>
    /// <exception cref="ScenarioException">A flux has too many peaks, or no finite speed on an empty stretch.</exception>
    public static Diagram[] Of(Road road)
    {
        var diagrams = new Diagram[road.Layout.Length];
        foreach (RoadSection section in road.Layout)
        {
            RoadSection first = road.Layout.First(other => HaveSameFlux(other, section));
            diagrams[section.Index] = first == section ? new Diagram(road, section) : diagrams[first.Index];
            if (road.InitialProfile.RangeOn(section).Lo <= 0)
                diagrams[section.Index].RequireFreeSpeed(section);
        }

        return diagrams;
    }

    /// <summary>The most that a cell can send without a limit: the greatest f up to its density.</summary>
    public double Demand(double density)
    {
        double demand = Flow.At(density);
        foreach (Turn peak in Humps.Peaks)
        {
            if (peak.Density < density)
                demand = Math.Max(demand, peak.Flow);
        }

        return demand;
    }

    /// <summary>The most that a cell can take in without a limit: the greatest f from its density up to ρmax.</summary>
    public double Supply(double density)
    {
        double supply = Math.Max(Flow.At(density), Flow.At(Math.Max(density, MaxDensity)));
        foreach (Turn peak in Humps.Peaks)
        {
            if (peak.Density > density && peak.Density < MaxDensity)
                supply = Math.Max(supply, peak.Flow);
        }

        return supply;
    }

    /// <summary>
    /// Prepares for these densities, and bounds |f′| and f/ρ on them. The range is widened to the first peak and to ρmax,
    /// which a jump in u or a border can bring about at once. It is not finite if f is negative there, or has no bounded slope.
    /// </summary>
    public double Speed(double least, double greatest)
    {
        if (Jams)
            greatest = Math.Min(greatest, MaxDensity);
        if (greatest > Humps.Reach)
        {
            Humps = new Humps(slopes, Flow, floor, 1.1 * greatest);
            inflections = null;
        }

        double peak = Humps.Peaks[0].Density;
        return speeds.On(peak > 0 ? Math.Min(least, peak) : least, greatest);
    }

    private static double LeastGivenDensity(Road road) => road.Layout
        .Where(section => section.HasSetPoint)
        .Select(section => section.SetPointBounds.Lo)
        .Append(road.InitialProfile.Lowest.Lo)
        .Min();

    private static bool HaveSameFlux(RoadSection one, RoadSection other)
    {
        if (one.MaxDensity != other.MaxDensity || one.Flux.Branches.Length != other.Flux.Branches.Length)
            return false;
        return one.Flux.Branches.Zip(other.Flux.Branches).All(pair =>
            pair.First.To == pair.Second.To && pair.First.Formula.Formula.Nodes.SequenceEqual(pair.Second.Formula.Formula.Nodes));
    }

    /// <summary>No time step is short enough for vehicles that become ever faster as the road empties.</summary>
    private void RequireFreeSpeed(RoadSection section)
    {
        double light = 1e-3 * MaxDensity;
        double speed = Flow.At(floor) / floor;
        if (speed <= 1000 * Math.Max(0, Flow.At(light) / light))
            return;
        string finding = $"the speed f/ρ is {Rough(speed, 2)} at ρ = {Rough(floor, 2)}";
        const string Remedy = "let f start from f(0) = 0 with a finite slope, or raise the profile above 0";
        throw new ScenarioException(section.Field("flux"), $"the road has an empty stretch, but {finding}; {Remedy}");
    }

    /// <summary>
    /// On a road that may be empty, f is a line through the origin below the floor. That gives even Greenberg's flux a finite
    /// speed.
    /// </summary>
    private VectorFlux Compile(Flux flux, bool mayEmpty)
    {
        double top = Jams ? JamShare * MaxDensity : double.PositiveInfinity;
        List<(Instruction[] Program, double End)> ranges = [];
        foreach (FluxBranch branch in flux.Branches)
        {
            double end = branch == flux.Branches[^1] ? top : Math.Min(top, branch.To.Midpoint);
            ranges.Add((FormulaCompiler.Compile(branch.Formula.Tape(0)), end));
        }

        if (Jams)
            ranges.Add((FormulaCompiler.Line(slope: 0), double.PositiveInfinity));
        if (mayEmpty)
        {
            double freeSpeed = Math.Max(0, new VectorFlux(ranges).At(floor)) / floor;
            ranges.RemoveAll(range => range.End <= floor);
            ranges.Insert(0, (FormulaCompiler.Line(freeSpeed), floor));
        }

        return new VectorFlux(ranges);
    }
}
