namespace VslVerified.FiniteVolume;

/// <summary>How (1) is discretised.</summary>
public enum Scheme
{
    /// <summary>First order: Godunov's flux between cell averages, and Euler steps.</summary>
    Godunov,

    /// <summary>Second order: Godunov's flux between limited reconstructions, and SSP Runge–Kutta steps.</summary>
    Muscl,
}

/// <summary>What lies beyond the two ends of the road.</summary>
public enum RoadEnds
{
    /// <summary>As in the paper: nothing is imposed, except ρ = ρ* at the inlet under the fixed-inlet law, by (14).</summary>
    Extrapolated,

    /// <summary>The road goes on at each end with the density that the initial profile has there.</summary>
    Held,

    /// <summary>Vehicles arrive at the rate f(ρ*) and queue if they cannot enter. Beyond the outlet the density is ρ*.</summary>
    Queued,
}

/// <summary>
/// The choices of a <see cref="Simulation"/>. The defaults run the scenario's own law on 400 cells, to second order.
/// </summary>
public sealed record SimulationSettings
{
    internal const int MinCells = 8;
    internal const int MaxCells = 1_000_000;

    /// <summary>
    /// The number of equal cells, from 8 to 1,000,000. If the border of a section falls inside one, the run takes slightly
    /// narrower cells that end on the border, and reports their averages on the equal cells.
    /// </summary>
    public int Cells { get; init; } = 400;

    /// <summary>The discretisation.</summary>
    public Scheme Scheme { get; init; } = Scheme.Muscl;

    /// <summary>A controller in place of the scenario's law, such as <see cref="NoControl"/>.</summary>
    public IController? Controller { get; init; }

    /// <summary>Real signs between the controller and the road. Null lets u vary freely in space and time.</summary>
    public Signs? Signs { get; init; }

    /// <summary>
    /// Whether <see cref="CellLaw"/> sets the signs, with the gain of the scenario's free-inlet law.
    /// It needs signs and queued ends. With a step, each limit is rounded up, but not above the next sign's.
    /// </summary>
    public bool UsesCellLaw { get; init; }

    /// <summary>A controller that sets the signs once for each hold. It needs a hold above 0, and queued ends.</summary>
    public ISignController? SignController { get; init; }

    /// <summary>Whether u is capped to [0, 1] before it acts. Signs always cap it.</summary>
    public bool Cap { get; init; }

    /// <summary>Null means queued ends with signs, held ends with another controller, and otherwise extrapolated ends.</summary>
    public RoadEnds? Ends { get; init; }

    /// <summary>Whether the controller reads and sets whole stretches, and not cells.</summary>
    internal bool ControlsStretches => UsesCellLaw || SignController is not null;

    internal bool Caps => Cap || Signs is not null;

    internal RoadEnds EndsInUse => this switch
    {
        { Ends: { } ends } => ends,
        { Signs: not null } => RoadEnds.Queued,
        { Controller: not null } => RoadEnds.Held,
        _ => RoadEnds.Extrapolated,
    };
}
