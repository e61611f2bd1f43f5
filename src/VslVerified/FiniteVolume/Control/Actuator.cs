using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Control;

/// <summary>Stands between the controller and the road: it records what is asked for, and caps it or puts it on signs.</summary>
internal sealed class Actuator(IRegulator regulator, SimulationSettings settings)
{
    private readonly Row asked = new(settings.Cells + (regulator.Sites == ControlSites.Faces ? 1 : 0));
    private readonly SignBoard? board = settings.Signs is { } signs ? new(signs, settings.Cells) : null;

    public ControlSites Sites => board is null ? regulator.Sites : ControlSites.Cells;

    /// <summary>The u that acts on the road.</summary>
    public Row Control => board?.Shown ?? asked;

    public double NextChange => board?.NextChange ?? double.PositiveInfinity;

    /// <summary>Held signs do not respond within a step, however quick the controller is.</summary>
    public double LongestStep => settings.Signs is { Hold.Sign: > 0 } ? double.PositiveInfinity : regulator.LongestStep;

    /// <summary>The greatest |u| that acts, or 1 if that is more.</summary>
    public double Strength { get; private set; }

    /// <summary>Whether some u that acts is negative.</summary>
    public bool Reverses { get; private set; }

    public double LowestRequest { get; private set; } = double.PositiveInfinity;

    public double HighestRequest { get; private set; } = double.NegativeInfinity;

    /// <summary>Sets <see cref="Control"/>. Only the start of a step is a state of the road, so only it is recorded.</summary>
    /// <exception cref="SimulationException">The controller gave a u that is not finite.</exception>
    public void Act(double time, Traffic traffic, bool startsStep)
    {
        if (board?.IsDue(time, startsStep) == false)
            return;
        regulator.Ask(time, traffic, asked);
        (double least, double greatest) = asked.Range();
        if (!double.IsFinite(least) || !double.IsFinite(greatest))
            throw new SimulationException(time, "the controller asks for a u that is not a finite number");
        if (startsStep)
            (LowestRequest, HighestRequest) = (Math.Min(LowestRequest, least), Math.Max(HighestRequest, greatest));
        if (settings.Caps && (least < 0 || greatest > 1))
            Cap(asked.From(0), asked.Length);
        (Strength, Reverses) = settings.Caps ? (1, false) : (Math.Max(1, Math.Max(-least, greatest)), least < 0);
        board?.Change(asked);
    }

    /// <summary>u at the centre of each cell.</summary>
    public double[] AtCentres()
    {
        double[] centres = Control.Values[..settings.Cells].ToArray();
        for (int cell = 0; Sites == ControlSites.Faces && cell < centres.Length; cell++)
            centres[cell] = (0.5 * centres[cell]) + (0.5 * Control[cell + 1]);
        return centres;
    }

    [MethodImpl(Strip.Kernel)]
    private static void Cap(Strip control, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
            control[i] = Min(Lanes.One, Max(control[i], Lanes.Zero));
    }
}
