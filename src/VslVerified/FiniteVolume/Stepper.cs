using System.Runtime.InteropServices;
using VslVerified.FiniteVolume.Control;
using VslVerified.FiniteVolume.Transport;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume;

/// <summary>
/// One run of (1) in conservation form. It allocates its rows once, and nothing in a step. Each array has one entry for each
/// section.
/// </summary>
internal sealed class Stepper
{
    private readonly Grid grid;
    private readonly Boundary boundary;
    private readonly Actuator actuator;
    private readonly EndFlows endFlows;
    private readonly Sweep sweep;
    private readonly Ledger ledger;
    private readonly bool twoStages;
    private readonly Traffic[] predicted;
    private readonly double[] highestDensities;

    /// <summary>The flow into each section, and last the flow out of the road.</summary>
    private readonly double[] ends;
    private Traffic[] traffic;
    private Traffic[] next;

    /// <summary>The greatest |u| of a second stage that proved too fast for its step.</summary>
    private double foreseen;

    /// <summary>Without a scenario, the settings must name a controller.</summary>
    public Stepper(Road road, Scenario? scenario, SimulationSettings settings)
    {
        grid = new Grid(road, settings.Cells);
        twoStages = settings.Scheme == Scheme.Muscl;
        Diagram[] diagrams = Diagram.Of(road);
        boundary = new Boundary(road, settings.ControlsStretches ? null : scenario?.Law, settings.EndsInUse, diagrams[0]);
        actuator = new Actuator(Regulator(road, scenario, settings, diagrams), settings, grid);
        endFlows = new EndFlows(boundary, settings);
        sweep = new Sweep(new FaceFlows(settings.Scheme));
        ends = new double[diagrams.Length + 1];

        bool limited = road.InitialProfile.Pieces.WeakestJoin != Join.Smooth || diagrams[0].Jams;
        traffic = NewTraffic();
        next = NewTraffic();
        predicted = twoStages ? NewTraffic() : [];
        for (int i = 0; i < traffic.Length; i++)
            traffic[i].Start(CellAverages.Of(road.InitialProfile, grid.Sections[i]));
        Admit(traffic);
        highestDensities = Array.ConvertAll(traffic, section => section.Range.Greatest);
        ledger = new Ledger(Vehicles(), boundary.Arrivals);

        Traffic[] NewTraffic() => [.. grid.Sections.Zip(diagrams, (section, f) => new Traffic(f, section.Cells, limited))];
    }

    public double Time { get; private set; }

    public long Steps { get; private set; }

    /// <summary>The length of the last step, before it was cut to land on a time.</summary>
    public double FullStep { get; private set; }

    /// <summary>
    /// The CFL numbers: below 1 for Euler's method, and the 1/2 that keeps Koren's limiter free of oscillations.
    /// </summary>
    private double Courant => twoStages ? 0.5 : 0.9;

    /// <summary>The greatest |u| that the step must allow for.</summary>
    private double Strength => Math.Max(actuator.Strength, foreseen);

    /// <summary>Asks the controller for u, and sets <see cref="FullStep"/> for it.</summary>
    public void Prepare()
    {
        actuator.Act(Time, traffic, startsStep: true);
        FullStep = actuator.LongestStep;
        for (int i = 0; i < traffic.Length; i++)
            FullStep = Math.Min(FullStep, Courant * grid.Sections[i].Width / (SpeedOn(i) * Strength));
    }

    /// <summary>One step, which ends exactly on the target or on a change of the signs if it can reach either.</summary>
    public void Step(double target)
    {
        Prepare();
        Steps++;
        double stop = Math.Min(target, actuator.NextChange);
        double end = stop - Time <= FullStep ? stop : Math.Min(stop, Time + FullStep);
        double step = end - Time;
        double strength = Strength;
        Stage(traffic, step, start: null, twoStages ? predicted : next);
        double inflow = ends[0];
        double outflow = ends[^1];
        if (twoStages)
        {
            actuator.Act(end, predicted, startsStep: false);
            bool tooFast = actuator.Strength * step > 1.1 * strength * FullStep;
            foreseen = tooFast ? Math.Min(actuator.Strength, 4 * strength) : 0;
            if (tooFast)
                return;

            // Heun's method, the SSP Runge–Kutta method of order 2: the mean of the start and of two Euler steps from it.
            Stage(predicted, step, start: traffic, next);
            inflow = 0.5 * (inflow + ends[0]);
            outflow = 0.5 * (outflow + ends[^1]);
        }

        ledger.Record(step, inflow, outflow);
        (traffic, next) = (next, traffic);
        Time = end;
        for (int i = 0; i < traffic.Length; i++)
            highestDensities[i] = Math.Max(highestDensities[i], traffic[i].Range.Greatest);
    }

    public Snapshot Snapshot(Rational time)
    {
        Prepare();
        double[] averages = new double[grid.OutputCells];
        grid.Average(traffic, averages);
        return new Snapshot
        {
            Time = time,
            Density = [.. averages.Select(Traffic.WithoutVacuum)],
            Control = ImmutableCollectionsMarshal.AsImmutableArray(grid.AtCentres(actuator.Control)),
            Steps = Steps,
            Balance = ledger.Balance(Vehicles()),
            Queue = ledger.Queue,
            TimeSpent = ledger.TimeSpent,
            LowestRequest = actuator.LowestRequest,
            HighestRequest = actuator.HighestRequest,
            HighestInSections = [.. highestDensities.Select(Traffic.WithoutVacuum)],
        };
    }

    /// <summary>
    /// With u in the cells, a face passes the flow that the law prescribes half a cell upwind. Beside a jump or a border that
    /// leaves one cell wrong however fine the grid is, and the law may take that cell for its bottleneck.
    /// </summary>
    private static ControlSites SitesOfLaw(Road road, SimulationSettings settings)
    {
        if (settings.Signs is not null)
            return ControlSites.Cells;
        bool hasJumpOrBorder = road.InitialProfile.Pieces.WeakestJoin == Join.Jump;
        return settings.Scheme == Scheme.Muscl || hasJumpOrBorder ? ControlSites.Faces : ControlSites.Cells;
    }

    private IRegulator Regulator(Road road, Scenario? scenario, SimulationSettings settings, Diagram[] diagrams)
    {
        if (settings.Controller is { } own)
            return new UserRegulator(own, grid);
        if (!settings.ControlsStretches)
            return new LawRegulator(scenario!, grid, SitesOfLaw(road, settings), diagrams, boundary.ImposedInlet);
        CellRun[][] stretches = SignLayout.Stretches(settings.Signs!.Count, grid);
        ISignController controller = settings.SignController
            ?? new CellLawController(((FreeInletLaw)scenario!.Law).Gain.Approximate(), stretches, grid, diagrams);
        return new StretchRegulator(controller, stretches, settings.Signs.Hold);
    }

    /// <summary>Waves from a density that is given beyond the road enter it, so that density counts too.</summary>
    private double SpeedOn(int section)
    {
        (double least, double greatest) = traffic[section].Range;
        double inlet = boundary.Given(End.Upstream) ?? least;
        double outlet = boundary.Given(End.Downstream) ?? least;
        double leastGiven = Math.Min(section == 0 ? inlet : least, section == traffic.Length - 1 ? outlet : least);
        double speed = traffic[section].Diagram.Speed(Math.Min(least, leastGiven), greatest);
        if (speed >= 0 && double.IsFinite(speed))
            return speed;
        string range = $"{DecimalText.Rough(Traffic.WithoutVacuum(least))} and {DecimalText.Rough(greatest)}";
        throw new SimulationException(Time, $"f is negative, undefined or infinitely steep between the densities {range}");
    }

    /// <summary>An Euler step from the stage, or its mean with the start. It leaves the flows in <see cref="ends"/>.</summary>
    private void Stage(Traffic[] stage, double step, Traffic[]? start, Traffic[] result)
    {
        Applied[] control = actuator.Control;
        endFlows.Find(stage, control, ends);
        double firstLimit = control[0].At(End.Upstream);
        ends[0] = boundary.Entrance(stage[0], firstLimit, actuator.InletMeter, ledger.Queue, step) ?? ends[0];
        for (int i = 0; i < stage.Length; i++)
            sweep.Run(stage[i], control[i], (ends[i], ends[i + 1]), step / grid.Sections[i].Width, start?[i], result[i]);
        Admit(result);
    }

    /// <summary>Checks the new averages, and fills the ghost cells.</summary>
    private void Admit(Traffic[] stage)
    {
        foreach (Traffic section in stage)
        {
            if (double.IsNaN(section.Range.Least))
                throw new SimulationException(Time, "a density became negative or ceased to be a finite number");
        }

        boundary.FillGhostCells(stage[0], End.Upstream);
        boundary.FillGhostCells(stage[^1], End.Downstream);
        for (int i = 1; i < stage.Length; i++)
        {
            FillAtBorder(stage[i - 1], End.Downstream);
            FillAtBorder(stage[i], End.Upstream);
        }
    }

    /// <summary>ρ may jump at a border, so each side is continued from its own section alone.</summary>
    private void FillAtBorder(Traffic section, End end)
    {
        if (actuator.Control[0].Sites == ControlSites.Faces)
            section.Extrapolate(end);
        else
            section.Repeat(end);
    }

    private double Vehicles() =>
        traffic.Zip(grid.Sections, (section, cells) => Ledger.Vehicles(section.Density.Values, cells.Width)).Sum();
}
