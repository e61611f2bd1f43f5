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
    private readonly Row asked;
    private readonly SignBoard? board;
    private readonly bool caps;

    public Actuator(IRegulator regulator, SimulationSettings settings)
    {
        (this.regulator, caps) = (regulator, settings.Caps);
        asked = new(settings.Cells + (regulator.Sites == ControlSites.Faces ? 1 : 0));
        board = settings.Signs is { } signs ? new(signs, settings.Cells) : null;
        Control = board is null ? new(asked, regulator.Sites) : new(board.Shown, ControlSites.Cells);

        // Held signs do not respond within a step, however quick the controller is.
        LongestStep = settings.Signs is { Hold.Sign: > 0 } ? double.PositiveInfinity : regulator.LongestStep;
    }

    public Applied Control { get; }

    public double LongestStep { get; }

    public double NextChange => board?.NextChange ?? double.PositiveInfinity;

    public double LowestRequest { get; private set; } = double.PositiveInfinity;

    public double HighestRequest { get; private set; } = double.NegativeInfinity;

    /// <summary>Sets <see cref="Control"/>. Only the start of a step is a state of the road, so only it is recorded.</summary>
    /// <exception cref="SimulationException">The controller gave a u that is not finite.</exception>
    public void Act(double time, Traffic traffic, bool startsStep)
    {
        if (board?.IsDue(time, startsStep) == false)
            return;
        (double least, double greatest) = regulator.Ask(time, traffic, asked);
        if (!double.IsFinite(least) || !double.IsFinite(greatest))
            throw new SimulationException(time, "the controller asks for a u that is not a finite number");
        if (startsStep)
            (LowestRequest, HighestRequest) = (Math.Min(LowestRequest, least), Math.Max(HighestRequest, greatest));
        if (!caps)
            (Control.Strength, Control.Reverses) = (Math.Max(1, Math.Max(-least, greatest)), least < 0);
        else if (least < 0 || greatest > 1)
            Cap(asked.From(0), asked.Length);
        board?.Change(asked);
    }

    [MethodImpl(Strip.Kernel)]
    private static void Cap(Strip control, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
            control[i] = Min(Lanes.One, Max(control[i], Lanes.Zero));
    }
}
