using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Control;

/// <summary>Stands between the controller and the road: it records what is asked for, and caps it or puts it on signs.</summary>
internal sealed class Actuator
{
    private readonly IRegulator regulator;
    private readonly Row[] asked;
    private readonly SignBoard? board;
    private readonly bool caps;

    public Actuator(IRegulator regulator, SimulationSettings settings, Grid grid)
    {
        this.regulator = regulator;
        caps = settings.Caps;
        int extraSites = regulator.Sites == ControlSites.Faces ? 1 : 0;
        asked = Array.ConvertAll(grid.Sections, section => new Row(section.Cells + extraSites));
        board = settings.Signs is { } signs ? new SignBoard(signs, settings, grid) : null;
        ControlSites sites = board is null ? regulator.Sites : ControlSites.Cells;
        Control = Array.ConvertAll(board?.Shown ?? asked, row => new Applied(row, sites));

        // Held signs do not respond within a step, however quick the controller is.
        LongestStep = settings.Signs is { Hold.Sign: > 0 } ? double.PositiveInfinity : regulator.LongestStep;
    }

    /// <summary>The u that acts on each section.</summary>
    public Applied[] Control { get; }

    /// <summary>The greatest |u| that acts, or 1 if that is more.</summary>
    public double Strength { get; private set; } = 1;

    public double LongestStep { get; }

    public double? InletMeter => regulator.InletMeter;

    public double NextChange => board?.NextChange ?? double.PositiveInfinity;

    public double LowestRequest { get; private set; } = double.PositiveInfinity;

    public double HighestRequest { get; private set; } = double.NegativeInfinity;

    /// <summary>Sets <see cref="Control"/>. Only the start of a step is a state of the road, so only it is recorded.</summary>
    /// <exception cref="SimulationException">The controller gave a u that is not finite.</exception>
    public void Act(double time, Traffic[] traffic, bool startsStep)
    {
        if (board?.IsDue(time, startsStep) == false)
            return;
        (double least, double greatest) = regulator.Ask(time, traffic, asked);
        if (!double.IsFinite(least) || !double.IsFinite(greatest))
            throw new SimulationException(time, "the controller asks for a u that is not a finite number");
        if (startsStep)
        {
            LowestRequest = Math.Min(LowestRequest, least);
            HighestRequest = Math.Max(HighestRequest, greatest);
        }

        if (!caps)
        {
            Strength = Math.Max(1, Math.Max(-least, greatest));
            foreach (Applied section in Control)
                section.Reverses = least < 0;
        }
        else if (least < 0 || greatest > 1)
        {
            foreach (Row section in asked)
                Cap(section.From(0), section.Length);
        }

        board?.Change(asked);
    }

    [MethodImpl(Strip.Kernel)]
    private static void Cap(Strip control, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
            control[i] = Min(Lanes.One, Max(control[i], Lanes.Zero));
    }
}
