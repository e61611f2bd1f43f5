using System.Runtime.InteropServices;
using VslVerified.FiniteVolume.Control;
using VslVerified.FiniteVolume.Transport;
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
    private readonly Sweep sweep;
    private readonly Traffic predicted;
    private readonly bool twoStages;
    private readonly double width;
    private Traffic traffic, next;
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
            settings.Controller is { } own
                ? new UserRegulator(own)
                : new LawRegulator(scenario, cells, sites, diagram, boundary.ImposedInlet),
            settings);
        faces = new FaceFlows(diagram, boundary, settings.Scheme);
        sweep = new Sweep(faces);
        (traffic, next, predicted) = (new(diagram, cells), new(diagram, cells), new(diagram, twoStages ? cells : 0));
        traffic.Start(CellAverages.Of(scenario, cells));
        Admit(traffic);
        highestDensity = traffic.Range.Greatest;
        ledger = new Ledger(Ledger.Vehicles(traffic.Density.Values, width), boundary.Arrivals);
    }

    public double Time { get; private set; }

    public long Steps { get; private set; }

    /// <summary>The length of the last step, before it was cut to land on a time.</summary>
    public double FullStep { get; private set; }

    /// <summary>
    /// The CFL numbers: below 1 for Euler's method, and the 1/2 that keeps Koren's limiter free of oscillations.
    /// </summary>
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

        FullStep = Math.Min(actuator.LongestStep, Courant * width / (speed * Math.Max(actuator.Control.Strength, foreseen)));
    }

    /// <summary>One step, which ends exactly on the target or on a change of the signs if it can reach either.</summary>
    public void Step(double target)
    {
        Prepare();
        Steps++;
        double stop = Math.Min(target, actuator.NextChange);
        double end = stop - Time <= FullStep ? stop : Math.Min(stop, Time + FullStep);
        double step = end - Time, strength = Math.Max(actuator.Control.Strength, foreseen);
        (double inflow, double outflow) = Stage(traffic, step, null, twoStages ? predicted : next);
        if (twoStages)
        {
            actuator.Act(end, predicted, startsStep: false);
            double later = actuator.Control.Strength;
            foreseen = later * step > 1.1 * strength * FullStep ? Math.Min(later, 4 * strength) : 0;
            if (foreseen > 0)
                return;

            // Heun's method, the SSP Runge–Kutta method of order 2: the mean of the start and of two Euler steps from it.
            (double laterInflow, double laterOutflow) = Stage(predicted, step, traffic, next);
            (inflow, outflow) = (0.5 * (inflow + laterInflow), 0.5 * (outflow + laterOutflow));
        }

        ledger.Record(step, inflow, outflow);
        (traffic, next, Time) = (next, traffic, end);
        highestDensity = Math.Max(highestDensity, traffic.Range.Greatest);
    }

    public Snapshot Snapshot(Rational time)
    {
        Prepare();
        return new Snapshot
        {
            Time = time,
            Density = [.. traffic.Density.Values],
            Control = ImmutableCollectionsMarshal.AsImmutableArray(actuator.Control.AtCentres()),
            Steps = Steps,
            Balance = ledger.Balance(Ledger.Vehicles(traffic.Density.Values, width)),
            Queue = ledger.Queue,
            TimeSpent = ledger.TimeSpent,
            LowestRequest = actuator.LowestRequest,
            HighestRequest = actuator.HighestRequest,
            HighestDensity = highestDensity,
        };
    }

    /// <summary>Returns the flows at the two ends.</summary>
    private (double In, double Out) Stage(Traffic stage, double step, Traffic? start, Traffic result)
    {
        (double In, double Out) ends = faces.Ends(stage, actuator.Control);
        ends.In = boundary.Entrance(stage.Density[0], actuator.Control.Values[0], ledger.Queue, step) ?? ends.In;
        sweep.Run(stage, actuator.Control, ends, step / width, start, result);
        Admit(result);
        return ends;
    }

    private void Admit(Traffic stage)
    {
        if (double.IsNaN(stage.Range.Least))
            throw new SimulationException(Time, "a density became negative or ceased to be a finite number");
        boundary.FillGhostCells(stage);
    }
}
