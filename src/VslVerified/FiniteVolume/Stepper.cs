using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using VslVerified.FiniteVolume.Control;
using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume;

/// <summary>One run of (1) in conservation form. It allocates its rows once, and nothing in a step.</summary>
internal sealed class Stepper
{
    private readonly Diagram diagram;
    private readonly Boundary boundary;
    private readonly Actuator actuator;
    private readonly FaceFlows faces;
    private readonly Ledger ledger;
    private readonly Row flows, laterFlows;
    private readonly bool twoStages;
    private readonly double width;
    private Traffic traffic, spare;
    private double highestDensity;

    /// <summary>The greatest |u| of a second stage that proved too fast for its step.</summary>
    private double foreseen;

    public Stepper(Scenario scenario, SimulationSettings settings)
    {
        int cells = settings.Cells;
        (twoStages, width) = (settings.Scheme == Scheme.Muscl, (scenario.Length / cells).Approximate());
        diagram = new Diagram(scenario);
        boundary = new Boundary(scenario, settings.EndsInUse, diagram);
        ControlSites sites = twoStages && settings.Signs is null ? ControlSites.Faces : ControlSites.Cells;
        actuator = new Actuator(
            settings.Controller is { } own ? new UserRegulator(own) : new LawRegulator(scenario, cells, sites, diagram, boundary.ImposedInlet),
            settings);
        faces = new FaceFlows(diagram, boundary, settings.Scheme, actuator.Sites);
        (traffic, spare, flows, laterFlows) = (new(diagram, cells), new(diagram, cells), new(cells + 1), new(twoStages ? cells + 1 : 0));
        traffic.Start(CellAverages.Of(scenario, cells));
        Admit(traffic);
        highestDensity = traffic.Range.Greatest;
        ledger = new Ledger(Ledger.Vehicles(traffic.Density.Values, width), boundary.Arrivals);
    }

    public double Time { get; private set; }

    public long Steps { get; private set; }

    /// <summary>The length of the last step, before it was cut to land on a time.</summary>
    public double FullStep { get; private set; }

    /// <summary>The CFL numbers: below 1 for Euler's method, and the 1/2 that keeps Koren's limiter free of oscillations.</summary>
    private double Courant => twoStages ? 0.5 : 0.9;

    /// <summary>Asks the controller for u, and sets <see cref="FullStep"/> for it.</summary>
    public void Prepare()
    {
        actuator.Act(Time, traffic, startsStep: true);
        double speed = diagram.Speed(Math.Min(traffic.Range.Least, boundary.LeastGiven), traffic.Range.Greatest);
        if (!(speed > 0 && double.IsFinite(speed)))
        {
            string range = $"{DecimalText.Rough(traffic.Range.Least)} and {DecimalText.Rough(traffic.Range.Greatest)}";
            throw new SimulationException(Time, $"f is negative, undefined or infinitely steep between the densities {range}");
        }

        FullStep = Math.Min(actuator.LongestStep, Courant * width / (speed * Math.Max(actuator.Strength, foreseen)));
    }

    /// <summary>One step, which ends exactly on the target or on a change of the signs if it can reach either.</summary>
    public void Step(double target)
    {
        Prepare();
        Steps++;
        double stop = Math.Min(target, actuator.NextChange), end = stop - Time <= FullStep ? stop : Math.Min(stop, Time + FullStep);
        double step = end - Time, strength = Math.Max(actuator.Strength, foreseen);
        Transport(traffic, step, flows);
        spare.Update(traffic, flows, step / width);
        Admit(spare);
        if (twoStages)
        {
            actuator.Act(end, spare, startsStep: false);
            foreseen = actuator.Strength * step > 1.1 * strength * FullStep ? Math.Min(actuator.Strength, 4 * strength) : 0;
            if (foreseen > 0)
                return;

            // Heun's method, the SSP Runge–Kutta method of order 2, is an Euler step with the mean of the two stages' flows.
            Transport(spare, step, laterFlows);
            Average(flows.From(0), laterFlows.From(0), flows.Length);
            spare.Update(traffic, flows, step / width);
            Admit(spare);
        }

        ledger.Record(step, flows[0], flows[flows.Length - 1]);
        (traffic, spare, Time) = (spare, traffic, end);
        highestDensity = Math.Max(highestDensity, traffic.Range.Greatest);
    }

    public Snapshot Snapshot(Rational time)
    {
        Prepare();
        return new Snapshot
        {
            Time = time,
            Density = [.. traffic.Density.Values],
            Control = ImmutableCollectionsMarshal.AsImmutableArray(actuator.AtCentres()),
            Steps = Steps,
            Balance = ledger.Balance(Ledger.Vehicles(traffic.Density.Values, width)),
            Queue = ledger.Queue,
            TimeSpent = ledger.TimeSpent,
            LowestRequest = actuator.LowestRequest,
            HighestRequest = actuator.HighestRequest,
            HighestDensity = highestDensity,
        };
    }

    [MethodImpl(Strip.Kernel)]
    private static void Average(Strip first, Strip second, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
            first[i] = (first[i] + second[i]) * 0.5;
    }

    private void Transport(Traffic stage, double step, Row result)
    {
        faces.Compute(stage, actuator.Control, actuator.Reverses, result);
        result[0] = boundary.Entrance(stage.Density[0], actuator.Control[0], ledger.Queue, step) ?? result[0];
    }

    private void Admit(Traffic stage)
    {
        if (double.IsNaN(stage.Range.Least))
            throw new SimulationException(Time, "a density became negative or ceased to be a finite number");
        boundary.FillGhostCells(stage);
    }
}
